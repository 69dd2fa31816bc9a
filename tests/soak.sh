#!/usr/bin/env bash
# Overloads a server with 2,000 unruly tabs, and fails unless it stays exact and ends as it began. See docs/security.md.
# Usage: tests/soak.sh [duration], as in 90s or 10m. The default is 10m.
set -euo pipefail
cd "$(dirname "$0")/.."

dotnet build tests/Benchmarks --configuration Release --nologo --verbosity quiet -p:RunAnalyzers=false >&2
exec dotnet tests/Benchmarks/bin/Release/net10.0/ActorReactive.Benchmarks.dll soak "$@"
