#!/usr/bin/env bash
# Fuzzes each parser of outside input with AFL++, and fails if it finds a crash or a hang.
# Usage: tests/fuzz.sh [seconds per target, 300 by default]
set -euo pipefail
cd "$(dirname "$0")/.."
source tests/install.sh

seconds=${1:-300}
work=artifacts/fuzz
need afl-fuzz afl++
dotnet build tests/Fuzz --configuration Release
rm -rf "$work"
mkdir -p "$work/findings"
cp -r tests/Fuzz/bin/Release/net10.0/. "$work"
dotnet tests/Fuzz/bin/Release/net10.0/ActorReactive.Fuzz.dll prepare "$work"

# The target is the dotnet host, which has no probes of its own, and it reports exceptions without a core dump.
export AFL_SKIP_BIN_CHECK=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_NO_UI=1
# Random edits rarely leave JSON valid, so seeds stay whole and each of their bytes is tried in turn (-D).
export AFL_DISABLE_TRIM=1
for seeds in "$work"/seeds/*; do
  target=$(basename "$seeds")
  afl-fuzz -D -i "$seeds" -o "$work/findings/$target" -V "$seconds" -t 10000 -m none -- dotnet "$work/ActorReactive.Fuzz.dll" "$target" >"$work/$target.log" \
    || { tail "$work/$target.log"; exit 1; }
  echo "$target:" $(grep -E '^(execs_done|corpus_count|saved_crashes|saved_hangs)' "$work/findings/$target/default/fuzzer_stats")
  if [ "$(ls "$work/findings/$target/default/queue" | wc -l)" -le "$(ls "$seeds" | wc -l)" ]; then
    echo "No input reached more of $target than its seeds, so this run proves little. AFL++ can misjudge a seed on a busy machine; run it again."
    exit 1
  fi
done

if find "$work"/findings/*/default/{crashes,hangs} -name 'id:*' | grep .; then
  echo "Replay one with: dotnet $work/ActorReactive.Fuzz.dll TARGET < FILE. Then make it a test."
  exit 1
fi
