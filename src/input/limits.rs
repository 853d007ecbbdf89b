//! The sizes past which a file is refused. `docs/topology-files.md` and `docs/traces.md` list them for users.

pub(crate) const MEGABYTE: usize = 1 << 20;
/// For a file that is read whole, after unpacking. Traces stream, and may be larger.
pub(crate) const MAX_FILE_BYTES: usize = 256 * MEGABYTE;
/// How many times its packed size a packed trace may grow, once it is past [`MAX_FILE_BYTES`].
pub(crate) const MAX_UNPACKING_RATIO: u64 = 200;
/// For formats that are read line by line.
pub(crate) const MAX_LINE_BYTES: usize = MEGABYTE;
pub(crate) const MAX_NESTING: usize = 64;
/// The JSON values in memory at once. A million inline links are four million values.
pub(crate) const MAX_JSON_VALUES: usize = 10_000_000;
/// A trace's distinct contents and clients together. A browser has only 4 GB for them and the run.
pub(crate) const MAX_TRACE_NAMES: usize = if cfg!(target_arch = "wasm32") { 25_000_000 } else { 200_000_000 };
