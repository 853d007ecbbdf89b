use serde_json::{Value, json};
use std::path::PathBuf;
use std::process::{Command, Output};

pub const OFFPATH: &str = env!("CARGO_BIN_EXE_offpath");

/// A scratch folder in which commands run. Their arguments are given as one line, split at spaces.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(name: &str, document: &Value) -> Self {
        let desk = Self::new();
        desk.write(name, document.to_string());
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names in a folder, sorted; none if it is not there.
    pub fn files_in(&self, folder: &str) -> Vec<String> {
        let files = std::fs::read_dir(self.path(folder)).into_iter().flatten();
        let mut names: Vec<_> = files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(OFFPATH);
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// Standard output and standard error of a command that must end with `code`.
    #[track_caller]
    pub fn ends_with(&self, code: i32, arguments: &str) -> (String, String) {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        let (stdout, stderr) = (String::from_utf8(stdout).unwrap(), String::from_utf8(stderr).unwrap());
        assert_eq!(status.code(), Some(code), "offpath {arguments}\n{stderr}");
        (stdout, stderr)
    }

    #[track_caller]
    pub fn text(&self, arguments: &str) -> String {
        self.ends_with(0, arguments).0
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.text(&format!("{arguments} --json"))).unwrap()
    }

    /// Bad input: exit code 2, no output, and one line that has all of `words`.
    #[track_caller]
    pub fn refuses(&self, arguments: &str, words: &[&str]) {
        let (stdout, stderr) = self.ends_with(2, arguments);
        assert_eq!((stdout.as_str(), stderr.lines().count()), ("", 1), "{stderr}");
        assert_has(&stderr, words);
    }
}

#[track_caller]
pub fn assert_has(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "no `{word}` in:\n{text}");
    }
}

#[track_caller]
pub fn assert_close(actual: &Value, expected: f64) {
    let is_close = actual.as_f64().is_some_and(|actual| (actual - expected).abs() <= 1e-6 * expected.abs() + 1e-12);
    assert!(is_close, "{actual} is not {expected}");
}

pub fn small_scenario() -> Value {
    json!({
        "seed": 7,
        "topology": { "kind": "grid", "rows": 3, "columns": 3 },
        "catalog": { "contents": 200 },
        "workload": { "warmup_requests": 1000, "requests": 1000 },
        "cache": { "size": { "chunks": 10 } },
    })
}

/// Four points and twelve runs.
pub fn small_experiment() -> Value {
    json!({
        "scenario": small_scenario(),
        "runs": 3,
        "vary": { "strategy": ["shortest-path", "dfib"], "cache.size.chunks": [5, 20] },
    })
}

/// The consumer `a` is 1 ms from the only cache, `b`, and that 10 ms from the producer `c`. It asks for one of
/// `contents` at a time.
pub fn three_nodes(contents: &[u32]) -> Value {
    json!({
        "topology": { "kind": "inline", "links": [["a", "b", 1], ["b", "c", 10]] },
        "consumers": { "kind": "nodes", "nodes": ["a"] },
        "producers": { "kind": "nodes", "nodes": ["c"] },
        "catalog": { "contents": 3, "chunk_bytes": 1024 },
        "workload": { "kind": "list", "items": contents.iter().map(|content| json!(["a", content])).collect::<Value>() },
        "cache": { "size": { "kind": "by-node", "chunks": { "b": 1 } } },
    })
}
