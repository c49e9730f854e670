#!/bin/bash
# Regenerates data/spectrum.csv, after `npm run build`. Run it again to resume; remove build/spectrum to start afresh.
# Its arguments go to `qsc sweep`, such as --workers 8.
set -euo pipefail
cd "$(dirname "$0")/.."

work=build/spectrum
options=("$@")
tables=()
incomplete=0

# part NAME STATES...   Failed points (exit code 1) do not hold up the other parts.
part() {
  local table=$work/$1.csv began=$SECONDS
  node dist/cli/main.js sweep "${@:2}" --g 2..100:2 --digits 25 --no-cache --out "$table" ${options[@]+"${options[@]}"} ||
    { (($? == 1)) && incomplete=1 || exit 2; }
  echo "$1: $((SECONDS - began)) s in this run"
  tables+=("$table")
}

mkdir -p "$work" data
part spin-2 --L 2..10 --n 1..3
part spin-4 --L 2..10 --S 4 --n 1,2
part star --L 4..10 --star

if ((incomplete)); then
  echo "Points are missing, so data/spectrum.csv is left as it is." >&2
  exit 1
fi
awk 'NR == 1 || FNR > 1' "${tables[@]}" >"$work/spectrum.csv"
mv "$work/spectrum.csv" data/spectrum.csv
echo "data/spectrum.csv: $(($(wc -l <data/spectrum.csv) - 1)) points, $SECONDS s in this run"
