#!/bin/sh
set -eu
cd "$(dirname "$0")"
mkdir -p ../assets
flags="-std=gnu++17 -O2 -s -Wall -Wextra -Werror"
# Built aside and renamed, because a running sandbox has the old files mapped.
${CXX:-g++} $flags -shared -fPIC no-gpu.cpp await-text.cpp log-commands.cpp -o ../assets/.shim.$$
mv ../assets/.shim.$$ ../assets/sandbox-shim.so
${CXX:-g++} $flags -Wl,--as-needed warden.cpp -o ../assets/.warden.$$
mv ../assets/.warden.$$ ../assets/sandbox-warden
