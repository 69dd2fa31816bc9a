# Sourced by build.sh and run.sh. Their processes are many and short-lived, so eager optimising by the JIT, remapping
# each compiled method and spinning while idle would cost more than they gain. The threshold is hexadecimal.
export DOTNET_TieredPGO=0 DOTNET_TC_CallCountThreshold=400 DOTNET_EnableWriteXorExecute=0 DOTNET_ThreadPool_UnfairSemaphoreSpinLimit=0
