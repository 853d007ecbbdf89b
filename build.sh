#!/usr/bin/env bash
# Builds, serves, tests and measures offpath. Every command first installs what it needs.
set -euo pipefail
cd "$(dirname "$0")"
source scripts/setup.sh
source scripts/site.sh
source scripts/checks.sh

usage() {
  cat <<USAGE
Usage:
  ./build.sh                  write the site, the library and the manual to dist/
  ./build.sh serve [PORT]     the same, and serve it on localhost (port 8000)
  ./build.sh library          dist/ without the manual; this is what npm packs
  ./build.sh test [CHECK...]  run every check, or some of: ${CHECKS[*]}
  ./build.sh bench [ARG...]   measure speed and memory; --help lists the options

OFFPATH_PROFILE=dev builds the wasm sooner, but larger and slower.
USAGE
}

command="${1:-site}"
[ $# -eq 0 ] || shift
case "$command" in
  site) build_library; build_manual ;;
  library) build_library ;;
  serve) serve "$@" ;;
  test) run_checks "$@" ;;
  bench) build_library; exec npx tsx bench/main.ts "$@" ;;
  help | -h | --help) usage ;;
  *) usage >&2; exit 2 ;;
esac
