#!/bin/sh
# npm runs this when it installs from a git URL, and then packs what the root manifest lists.
# pnpm runs it after installing the workspace, which is a step of the build itself.
case ${npm_config_user_agent:-} in pnpm/*) exit 0 ;; esac
exec npm run --silent build
