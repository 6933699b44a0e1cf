#!/bin/sh
# Builds the agent into assets/.
set -eu
cd "$(dirname "$0")"
if [ "$(uname -sm)" != "Linux x86_64" ]; then
  echo "Not building the agent: native hooks need x86-64 Linux."
  exit 0
fi

mkdir -p ../assets
# general-regs-only and no-tree-loop-distribute-patterns keep a hooked call clear of vector registers
# and of libc. nodelete: a thread may be in a stub when Hyprland unloads the plugin.
gcc -std=gnu11 -D_GNU_SOURCE -O2 -Wall -Wextra -Wshadow -Werror -Wa,--fatal-warnings \
  -shared -fPIC -fvisibility=hidden -fexceptions -fcf-protection=none \
  -mgeneral-regs-only -fno-tree-loop-distribute-patterns \
  -pthread -Wl,-z,nodelete,-z,now,-z,relro,-z,defs,--fatal-warnings \
  calls.c code.c session.c hyprland.c stubs.S -o "../assets/.agent.$$"
# A rename, so that processes which have the old file mapped keep it whole.
mv "../assets/.agent.$$" ../assets/hyprgraft-agent.so
