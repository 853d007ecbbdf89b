#!/usr/bin/env bash
# Fuzzes the readers for the given number of seconds, starting from the tests' files. Needs a C++ compiler.
# An input fails if it panics, takes 20 s or needs 1 GB; it is then saved in fuzz/artifacts/.
set -euo pipefail
cd "$(dirname "$0")"
host=$(rustc -vV | sed -n 's/^host: //p')
coverage=(level=3 inline-8bit-counters pc-table)
# The readers have no unsafe code, so coverage is all that is needed, and stable Rust has it.
RUSTFLAGS="-Cpasses=sancov-module ${coverage[*]/#/-Cllvm-args=-sanitizer-coverage-}" \
  cargo build --target "$host" --config "profile.dev.opt-level=${OPT_LEVEL:-2}" --config profile.dev.debug=false
mkdir -p corpus artifacts
"target/$host/debug/readers" corpus ../tests/readers/{samples,cases} \
  -max_total_time="${1:-600}" -max_len=2048 -timeout=20 -rss_limit_mb=1024 -artifact_prefix=artifacts/
