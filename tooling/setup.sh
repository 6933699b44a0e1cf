#!/bin/sh
# Installs the workspace with the pinned pnpm, on a machine that may have only npm.
set -eu
cd "$(dirname "$0")/.."

if cmp -s pnpm-lock.yaml node_modules/.installed-lock.yaml; then exit 0; fi
pnpm=$(node -p 'require("./package.json").packageManager')
npx --yes "$pnpm" install --frozen-lockfile --ignore-scripts --reporter=append-only --config.confirmModulesPurge=false
cp pnpm-lock.yaml node_modules/.installed-lock.yaml
