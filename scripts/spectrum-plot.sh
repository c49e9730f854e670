#!/bin/bash
# Redraws the README's picture, docs/spectrum.svg, from data/spectrum.csv, after `npm run build`.
set -euo pipefail
cd "$(dirname "$0")/.."

# Δ* and S = 4 are left out: at this scale they hide the states with S = 2 that share their string level.
grep -v star data/spectrum.csv | node dist/cli/main.js plot - --S 2 --out docs/spectrum.svg
