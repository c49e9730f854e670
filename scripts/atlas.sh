#!/bin/bash
# Regenerates data/atlas*.csv and the README's picture, after `npm run build`.
# Run it again to resume; remove build/atlas to start afresh. Its arguments go to `qsc sweep`, such as --workers 8.
set -euo pipefail
cd "$(dirname "$0")/.."

work=build/atlas
mkdir -p $work
node dist/cli/main.js sweep --Delta0 2..6 --g 0.1,0.25,0.5,1,2,3,5,7,10,14,20,30,50,70,100 --digits 15 \
  --no-cache --out $work/atlas.csv "$@"
cp $work/atlas.csv data
node dist/cli/main.js plot data/atlas.csv --axes root --x-range 0..8 --out docs/atlas.svg

# A few of the further points are very slow. After Ctrl-C or a failure, the fit takes those that there are.
npx tsx scripts/atlas-levels.ts jobs $work/atlas.csv >$work/jobs.csv
trap : INT
node dist/cli/main.js sweep --jobs $work/jobs.csv --no-cache --out $work/atlas-strong.csv "$@" || (($? != 2))
trap - INT
npx tsx scripts/atlas-levels.ts levels $work/atlas.csv $work/atlas-strong.csv >$work/atlas-levels.csv
cp $work/atlas-{strong,levels}.csv data
