#!/usr/bin/env bash
# Times the build of one project with and without our analyzers, in turns, and prints the medians.
# Usage: tests/analyzer-cost.sh [project] [options of `dotnet build`]. The default is the showcase.
set -euo pipefail
shopt -s inherit_errexit
cd "$(dirname "$0")/.."
project=${1:-src/Host}
options=(--configuration Release --verbosity quiet "${@:2}")

# With the SDK's default checks, as a user has them. This repository's stricter ones would flatter the result.
milliseconds() {
  local start
  start=$(date +%s%N)
  dotnet build "$project" "${options[@]}" --no-restore --no-dependencies --no-incremental \
    -p:AnalysisLevel=latest -p:EnforceCodeStyleInBuild=false -p:SkipReactiveAnalyzers="$1" >&2
  echo $((($(date +%s%N) - start) / 1000000))
}

# The first turn warms up.
summary() { shift; printf '%s\n' "$@" | sort -n | xargs | awk '{ print $3 " ms (" $1 " to " $5 ")" }'; }

dotnet build "$project" "${options[@]}" -p:RunAnalyzers=false >&2
with=() without=()
for _ in {0..5}; do
  with+=("$(milliseconds false)")
  without+=("$(milliseconds true)")
done
echo "$project: $(summary "${with[@]}") with the analyzers, $(summary "${without[@]}") without"
