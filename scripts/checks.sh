# Sourced by build.sh: what `./build.sh test` runs. Each `check_NAME` can also be run alone.

CHECKS=(lint layers rust released python wasm types size browser installs bench)
TARGET="${CARGO_TARGET_DIR:-$PWD/target}"

# Several checks need these, which are made once.
once() {
  [[ " ${DONE:-} " == *" $1 "* ]] && return
  "$1"
  DONE="${DONE:-} $1"
}

# With the features that the Python binding adds to the dependencies, so that the wheel can reuse this build.
build_native() {
  need_rust
  cargo build --locked --workspace --bin offpath
}

build_wheel() {
  need_python
  once build_native
  rm -rf "$TARGET/wheels"
  "$PYTHON_TOOLS/maturin" build --quiet --locked --profile dev --compression-level 1
}

build_rustdoc() {
  need_rust
  RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --lib
}

check_lint() {
  need_wasm_target
  need_linters
  need_node_modules
  cargo fmt --all --check
  npx biome ci --error-on-warnings .
  cargo clippy --locked --workspace --all-targets -- -D warnings
  with_wasm_rust cargo clippy --locked --lib --test wasm --no-default-features --target "$WASM_TARGET" -- -D warnings
  once build_rustdoc
}

check_layers() {
  need_node_modules
  npx tsx tests/layers/layers.test.ts
}

# OFFPATH_ACCEPT=1 writes what has become public to the lists in tests/released/added/.
check_released() {
  need_node_modules
  once build_rustdoc
  once build_native
  npx tsx tests/released/check.ts "$TARGET/debug/offpath" "$TARGET/doc/offpath" ${OFFPATH_ACCEPT:+--accept}
}

check_rust() {
  need_rust
  # The manual's recipe for GNU parallel is run as printed; without it that one test says that it was skipped.
  have parallel || ! have apt-get || apt_install parallel
  cargo test --locked
}

# The tests import the wheel, as users do.
check_python() {
  once build_wheel
  "$PYTHON_TOOLS/ruff" check --quiet python tests
  "$PYTHON_TOOLS/ruff" format --quiet --check python tests
  "$PYTHON_TOOLS/mypy"
  rm -rf "$TARGET/python"
  "$PYTHON_TOOLS/pip" install --quiet --no-deps --root-user-action ignore --target "$TARGET/python" "$TARGET"/wheels/*.whl
  PYTHONPATH="$TARGET/python" OFFPATH_COMMAND="$TARGET/debug/offpath" "$PYTHON_TOOLS/pytest"
}

check_wasm() {
  need_wasm_target
  need_wasm_bindgen
  need_wasm_pack
  need_browsers
  # wasm-pack compiles every test target, so optimising them would cost far more than it saves.
  CARGO_PROFILE_DEV_OPT_LEVEL=0 WASM_BINDGEN_TEST_WEBDRIVER_JSON="$PWD/tests/webdriver.json" \
    with_wasm_rust wasm-pack test --headless --chrome --mode no-install --locked --no-default-features --test wasm
}

check_types() {
  once build_page
  npx tsc
  npx tsc --project www/offline
  npx tsx scripts/baseline/main.ts
}

check_size() {
  need_browsers
  once build_page
  npx tsx scripts/size.ts
}

check_browser() {
  need_browsers
  once build_page
  once build_manual
  once build_native
  npx playwright test
}

check_installs() {
  need_browsers
  once build_page
  once build_wheel
  bash tests/installs/check.sh
}

check_bench() {
  need_browsers
  once build_page
  npx tsx bench/main.ts --size tiny
}

# The wasm is compiled and split on one core, so that starts beside the first checks.
build_wasm_ahead() {
  need_node_modules
  need_wasm_target
  need_wasm_bindgen
  build_wasm >/dev/null 2>&1 &
  WASM_JOB=$!
}

# If the early build failed, this one fails too, and shows why.
build_page() {
  [ -z "${WASM_JOB:-}" ] || wait "$WASM_JOB" || true
  build_library
}

run_checks() {
  if [ $# -eq 0 ]; then
    set -- "${CHECKS[@]}"
    build_wasm_ahead
  fi
  local check start times=""
  for check in "$@"; do
    [[ " ${CHECKS[*]} " == *" $check "* ]] || die "there is no check '$check'; choose from: ${CHECKS[*]}"
  done
  for check in "$@"; do
    say "Check: $check"
    start=$SECONDS
    "check_$check"
    times+=" $check $((SECONDS - start)) s;"
  done
  say "All checks passed:${times%;}"
}
