#!/bin/sh
set -eu
cd "$(dirname "$0")"
mkdir -p ../assets
${CC:-cc} -std=gnu11 -Os -s -Wall -Wextra -Werror -static -nostdlib -ffreestanding -fno-pie -no-pie \
  -fno-stack-protector -fno-asynchronous-unwind-tables pypr-client.c -o ../assets/.client.$$
mv ../assets/.client.$$ ../assets/pypr-client
