#!/usr/bin/env bash
# The tests start a hundred short-lived processes, and each would compile the same methods of the same packages again.
# This compiles those packages to native code once, and puts the result in the test projects' output folders.
# The product's own assemblies stay exactly as they were built.
set -euo pipefail
cd "$(dirname "$0")/.."
shopt -s nullglob

packages=(Akka{,.Cluster,.Cluster.Sharding,.Cluster.Tools,.DistributedData,.Hosting,.Persistence,.Persistence.Sql,.Remote,.Streams}
  DotNetty.{Buffers,Common,Transport} linq2db Microsoft.Data.Sqlite Npgsql System.Configuration.ConfigurationManager)
outputs=(tests/*.Tests/bin/Release/net10.0)

crossgen=$(dotnet msbuild tests/Crossgen.proj -restore -target:FindCrossgen -getProperty:Crossgen -nodeReuse:false)
version=$(basename "${crossgen%/tools/*}")
frameworks=$(dirname "$(realpath "$(command -v dotnet)")")/shared
references=(--reference "$frameworks/Microsoft.NETCore.App/$version/*.dll" --reference "$frameworks/Microsoft.AspNetCore.App/$version/*.dll")
cache=artifacts/native/$version
mkdir -p "$cache"

for package in "${packages[@]}"; do
  for output in "${outputs[@]}"; do
    file=$output/$package.dll
    # A file that is linked from the cache is native already.
    [ -f "$file" ] && [ -z "$(find "$cache" -samefile "$file")" ] || continue
    native=$cache/$package.$(cksum <"$file" | tr ' ' -).dll
    [ -f "$native" ] || {
      "$crossgen" "$file" --optimize --reference "$output/*.dll" "${references[@]}" --out "$native.part" >/dev/null
      mv "$native.part" "$native"
    }
    ln -f "$native" "$file"
  done
done
