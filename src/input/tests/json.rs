use super::{assert_says, gzipped};
use crate::input::read_json;
use serde_json::json;

fn refusal(text: &str) -> String {
    read_json(text.as_bytes(), "s.json").unwrap_err().to_string()
}

#[test]
fn reads_json_as_it_was_saved() {
    let wanted = json!({ "name": "Genève", "list": [1, -2, 2.5, null, true], "count": 1e5 });
    let text = "\u{feff}{\r\n\"name\": \"Genève\", \"list\": [1, -2, 2.5, null, true], \"count\": 1e5}\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16, &gzipped(text.as_bytes())] {
        assert_eq!(read_json(bytes, "s.json").unwrap(), wanted);
    }
}

#[test]
fn an_error_names_line_column_and_cause() {
    assert_says(&refusal("{\r\n\"é\": 1,\r\n\"é\": 2}"), "s.json, line 3, column 3: \"é\" is given twice");
    assert_says(&refusal("{\"a\": 1,\n}"), "line 2, column 1: not valid JSON: trailing comma");
    assert_says(&refusal("{\"a\": 0,8}"), "write decimals with a point");
    assert_says(&refusal("{ // why\n}"), "JSON has no comments");
    assert_says(&refusal("{“a”: 1}"), "straight double quotes");
    assert_says(&refusal("{\"a\": [1"), "cut short");
    assert_says(&refusal("{} {}"), "column 4: not valid JSON: trailing characters; JSON Lines is not read");
    assert_says(&refusal("<graphml/>"), "this is XML or HTML");
    assert_eq!(refusal(" \n"), "s.json: is empty");
}

#[test]
fn nesting_and_size_have_limits() {
    assert!(read_json(format!("{}{}", "[".repeat(64), "]".repeat(64)).as_bytes(), "s.json").is_ok());
    assert_says(&refusal(&"[".repeat(100_000)), "nested more than 64 deep");
    assert_says(&refusal(&format!("[{}0]", "0,".repeat(10_000_001))), "more than 10000000 values");
}
