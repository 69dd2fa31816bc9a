#!/usr/bin/env bash
# Measures ActorReactive beside Blazor Server and prints the results as Markdown. docs/performance.md has the method.
# Usage: tests/bench.sh [--quick] [--write] [measure]...
set -euo pipefail
cd "$(dirname "$0")/.."

release=(--configuration Release --nologo --verbosity quiet -p:RunAnalyzers=false)
dotnet publish src/Host "${release[@]}" --output artifacts/bench/showcase >&2
dotnet publish tests/BlazorPeer "${release[@]}" --output artifacts/bench/blazor >&2
dotnet build tests/Benchmarks "${release[@]}" >&2

# The HTTP/2 client rents 16 KB for each message that waits to be read, and by default the pool keeps only a few dozen.
export DOTNET_SYSTEM_BUFFERS_SHAREDARRAYPOOL_MAXARRAYSPERPARTITION=100000
exec dotnet tests/Benchmarks/bin/Release/net10.0/ActorReactive.Benchmarks.dll bench artifacts/bench "$@"
