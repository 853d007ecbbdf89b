#!/bin/sh
# Cargo runs this in place of rustc for our own crate. Node does not pass on the pipes that CARGO_MAKEFLAGS names.
case " $* " in
  *" --crate-name offpath "*) unset CARGO_MAKEFLAGS; exec node --import tsx "$(dirname "$0")/main.ts" "$@" ;;
  *) exec "$@" ;;
esac
