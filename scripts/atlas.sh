#!/bin/bash
# Regenerates data/atlas.csv, the levels that are fitted to it and its picture, after `npm run build`.
# Run it again to resume; remove build/atlas to start afresh.
# Its arguments go to `qsc sweep`, such as --workers 8.
set -euo pipefail
cd "$(dirname "$0")/.."

mkdir -p build/atlas
node dist/cli/main.js sweep --Delta0 2..6 --g 0.1,0.25,0.5,1,2,3,5,7,10,14,20,30,50,70,100 --digits 15 \
  --no-cache --out build/atlas/atlas.csv "$@"
cp build/atlas/atlas.csv data/atlas.csv
npx tsx scripts/atlas-levels.ts
node dist/cli/main.js plot data/atlas.csv --axes root --x-range 0..8 --out docs/atlas.svg
