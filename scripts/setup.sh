# Sourced by build.sh. Each `need_*` function installs one thing if it is missing, and says so first.

TOOLS="${OFFPATH_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/offpath}"
WASM_TARGET=wasm32-unknown-unknown
WASM_PACK_VERSION=0.15.1
# Holds links to Debian's Rust where rustup cannot add the wasm target; empty otherwise.
WASM_RUST_PATH=""
PYTHON_TOOLS="$TOOLS/python/bin"
export PATH="$TOOLS/bin:$PATH"

say() { printf '\033[1m%s\033[0m\n' "$*" >&2; }
die() { printf 'build.sh: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# Installs Debian packages: at once as root, otherwise only after asking.
apt_install() {
  have apt-get || die "please install these, or their equivalents, and run again: $*"
  local sudo="" answer
  if [ "$(id -u)" != 0 ]; then
    [ -t 0 ] || die "please run: sudo apt-get install $*"
    read -r -p "Install the system packages $* with sudo? [y/N] " answer
    [[ "$answer" == [yY]* ]] || die "cannot go on without: $*"
    sudo=sudo
  fi
  say "Installing system packages: $*"
  $sudo apt-get update -qq >&2
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >&2
}

need_debian_rust() {
  local packages=(rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web)
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
}

need_rust() {
  have cc || apt_install build-essential
  have cargo || PATH="$PATH:$HOME/.cargo/bin"
  have cargo && return
  have apt-get || die "Rust is missing: install it from https://rustup.rs"
  need_debian_rust
}

need_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Installing clippy and rustfmt"
  if have rustup; then rustup component add clippy rustfmt; else need_debian_rust; fi
}

has_wasm_std() { compgen -G "$("$1" --print sysroot)/lib/rustlib/$WASM_TARGET/lib/libstd-*.rlib" >/dev/null; }

# Debian's compiler keeps its output apart, so that the two do not undo each other's work.
wasm_target_dir() { echo "${CARGO_TARGET_DIR:-$PWD/target}${WASM_RUST_PATH:+/debian}"; }

# Runs a command with the Rust that can build wasm.
with_wasm_rust() {
  PATH="${WASM_RUST_PATH:+$WASM_RUST_PATH:}$PATH" CARGO_TARGET_DIR="$(wasm_target_dir)" "$@"
}

need_wasm_target() {
  need_rust
  has_wasm_std rustc && return
  if ! { [ -x /usr/bin/rustc ] && has_wasm_std /usr/bin/rustc; } && have rustup; then
    say "Adding the Rust target $WASM_TARGET"
    RUSTUP_MAX_RETRIES=0 rustup target add "$WASM_TARGET" && return
    say "rustup could not add it, so Debian's Rust will build the wasm"
  fi
  need_debian_rust
  # The linker is a link named after a package that nothing depends on.
  [ -e /usr/bin/rust-lld ] || apt_install "$(readlink /usr/bin/rust-lld)"
  WASM_RUST_PATH="$TOOLS/debian-rust"
  mkdir -p "$WASM_RUST_PATH"
  local tool
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver; do ln -sf "/usr/bin/$tool" "$WASM_RUST_PATH/$tool"; done
  has_wasm_std /usr/bin/rustc || build_wasm_std
}

# Debian ships the source of the standard library but no wasm build of it.
build_wasm_std() {
  say "Building Rust's standard library for wasm (once, about two minutes)"
  local crate lib sudo="" answer
  crate="$(mktemp -d)"
  lib="$(/usr/bin/rustc --print sysroot)/lib/rustlib/$WASM_TARGET/lib"
  mkdir "$crate/src" && touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$crate/Cargo.toml"
  (
    cd "$crate"
    PATH="$WASM_RUST_PATH:$PATH" CARGO_TARGET_DIR=target RUSTC_BOOTSTRAP=1 \
      RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
      cargo build --release --target "$WASM_TARGET" -Zbuild-std=std,panic_abort,test
  )
  rm "$crate/target/$WASM_TARGET/release/deps"/libempty-*
  if [ "$(id -u)" != 0 ]; then
    read -r -p "Copy it into $lib with sudo? [y/N] " answer
    [[ "$answer" == [yY]* ]] || die "cannot build wasm without its standard library"
    sudo=sudo
  fi
  $sudo mkdir -p "$lib"
  $sudo cp "$crate/target/$WASM_TARGET/release/deps"/lib*.{rlib,rmeta} "$lib"
  rm -rf "$crate"
}

# These tools run for a second or two, so a quick build matters more than a fast program.
cargo_install() {
  say "Installing $1 into $TOOLS (once, a few minutes)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install --quiet --force --root "$TOOLS" "$@"
}

# The command must be the very version of the crate that Cargo.lock names.
need_wasm_bindgen() {
  local version
  version="$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')"
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $version" ] || cargo_install "wasm-bindgen-cli@$version"
}

need_wasm_pack() { have wasm-pack || cargo_install "wasm-pack@$WASM_PACK_VERSION" --locked; }

need_node_modules() {
  have npm || apt_install nodejs npm
  node -e 'const [a, b] = process.versions.node.split(".").map(Number); process.exit(a > 20 || (a == 20 && b >= 19) ? 0 : 1)' ||
    die "Node.js $(node --version) is too old: install 20.19 or later from https://nodejs.org"
  # When npm itself runs this script to prepare the package, it has just installed them.
  [ "${npm_lifecycle_event:-}" = prepare ] && [ -d node_modules/vite ] && return
  [ node_modules/.package-lock.json -nt package-lock.json ] && return
  say "Installing the npm packages"
  npm ci --ignore-scripts --no-audit --no-fund >&2
}

need_python() {
  local installed="$TOOLS/python/requirements-dev.txt"
  cmp -s python/requirements-dev.txt "$installed" && "$PYTHON_TOOLS/python" -c '' 2>/dev/null && return
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
  python3 -c 'import sys; sys.exit(sys.version_info < (3, 10))' || die "$(python3 --version) is too old: install 3.10 or later"
  say "Installing the Python tools into $TOOLS/python (once, about a minute)"
  python3 -m venv --clear "$TOOLS/python"
  "$PYTHON_TOOLS/pip" install --quiet --no-compile --disable-pip-version-check -r python/requirements-dev.txt >&2
  cp python/requirements-dev.txt "$installed"
}

need_browsers() {
  [ -n "${OFFPATH_CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome || apt_install chromium
  have chromedriver || apt_install chromium-driver
  [ -n "${OFFPATH_FIREFOX:-}" ] || have firefox || have firefox-esr || apt_install firefox-esr
}
