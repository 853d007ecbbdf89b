//! Expected requests are worked out on paper from the traces' text.

mod readings;

use super::Trace;
use crate::input::tests::{assert_says, inspected, refusal, sample};
use crate::part::typed;
use crate::units::to_seconds;
use crate::workload::{Request, Setting, WorkloadPart};
use crate::{MemoryFiles, Result};
use serde_json::{Value, json};

#[derive(Debug)]
pub(crate) struct Replayed {
    pub requests: Vec<Request>,
    pub contents: u32,
    warmup: u64,
    chunks: Option<Vec<u32>>,
    notes: String,
}

impl Replayed {
    fn contents(&self) -> Vec<u32> {
        self.requests.iter().map(|request| request.content).collect()
    }

    fn consumers(&self) -> Vec<u32> {
        self.requests.iter().map(|request| request.consumer).collect()
    }

    fn seconds(&self) -> Vec<f64> {
        self.requests.iter().map(|request| to_seconds(request.time)).collect()
    }
}

/// Replays a trace at the consumers "a" and "b", with chunks of 1000 bytes.
pub(crate) fn replayed(bytes: impl AsRef<[u8]>, mut options: Value) -> Result<Replayed> {
    options["path"] = json!("f");
    let files = &MemoryFiles::default().with("f", bytes);
    let setting = Setting {
        seed: 1,
        consumers: &["a", "b"],
        node_name: &|_| None,
        contents: 1,
        chunk_bytes: 1000,
        largest_cache: 1.0,
        files,
    };
    let mut demand = typed::<Trace>(&options)?.build(&setting)?;
    let requests = (0..demand.warmup + demand.measured).map(|_| demand.requests.next(0)).collect::<Result<_>>()?;
    Ok(Replayed {
        requests,
        contents: demand.contents,
        warmup: demand.warmup,
        chunks: demand.chunks,
        notes: demand.notes.join(" "),
    })
}

#[track_caller]
fn replayed_sample(name: &str, format: &str, options: Value) -> Replayed {
    assert_eq!(inspected("f", sample(name), Value::Null).unwrap()["format"], format);
    replayed(sample(name), options).unwrap()
}

#[test]
fn csv() {
    let replay = replayed_sample("requests.csv", "trace-csv", json!({ "use_sizes": true }));
    assert_eq!(replay.contents(), [2, 1, 3, 1, 1]);
    assert_eq!(replay.consumers(), [0, 1, 0, 0, 0]);
    assert_eq!(replay.seconds(), [0.0, 0.5, 0.75, 2.5, 10.0]);
    assert_eq!((replay.contents, replay.chunks), (3, Some(vec![16, 2, 1])));
    assert_says(
        &replay.notes,
        "Chose content_column 3 (url), time_column 1 (time), client_column 2 (client), size_column 4",
    );
}

#[test]
fn one_id_a_line() {
    let replay = replayed_sample("requests-ids.txt", "trace-ids", json!({ "arrivals": "constant", "rate": 2 }));
    assert_eq!(replay.contents(), [1, 2, 1, 3, 1, 2]);
    assert_eq!(replay.seconds(), [0.0, 0.5, 1.0, 1.5, 2.0, 2.5]);
    assert_eq!(replay.notes, "Skipped 1 line (line 4, \"*\": it is a marker).");
    for text in [
        "url\n/a\n/b\n/a\n",
        "id,\n1,\n2,\n1,\n",
        "Bern\nSt Gallen\nBern\n",
        "/a\n/b?x=1,2\n/a\n",
        "é\n\"b\"\ne\u{301}\n",
    ] {
        assert_eq!(replayed(text, json!({})).unwrap().contents(), [1, 2, 1], "{text}");
    }
}

#[test]
fn common_log_format() {
    let replay = replayed_sample("requests-clf.log", "trace-clf", json!({ "use_sizes": true }));
    assert_eq!((replay.contents(), replay.consumers()), (vec![2, 1, 1], vec![0, 1, 0]));
    assert_eq!(replay.seconds(), [0.0, 1.0, 10.0]);
    assert_eq!(replay.chunks, Some(vec![5, 2]));
    assert_says(&replay.notes, "line 3, \"192.0.2.1 780 /news\": it has no date");
}

#[test]
fn squid() {
    let replay = replayed_sample("requests-squid.log", "trace-squid", json!({ "speedup": 2 }));
    assert_eq!((replay.contents(), replay.consumers()), (vec![1, 1, 2], vec![0, 1, 0]));
    assert_eq!(replay.seconds(), [0.0, 0.25, 1.0]);
    assert_eq!(replay.chunks, None);
    assert_says(&replay.notes, "sizes are not used");
}

#[test]
fn times_in_many_forms() {
    // Each pair is 90.5 seconds apart.
    let forms = [
        ("time", "10", "100,5", "auto"),
        ("time", "1.0E+01", "1.005E+02", "auto"),
        ("Time (ms)", "1000", "91500", "auto"),
        ("time", "0", "90500000", "us"),
        ("time", "10 s", "100500 ms", "auto"),
        ("ts", "1709287200000", "1709287290500", "auto"),
        ("ts", "1709287200000000001", "1709287290500000001", "auto"),
        ("timestamp", "128166372003061629", "128166372908061629", "auto"),
        ("time", "2024-02-29T23:59:00Z", "2024-03-01 01:00:30.5+01:00", "auto"),
        ("time", "28.02.2023 23:59", "01.03.2023 00:00:30,5", "auto"),
        ("time", "12/31/2023 11:59:00 PM", "1/1/2024 12:00:30.5 AM", "auto"),
        ("time", "01/02/2024 23:59", "02/02/2024 00:00:30.5", "day-first"),
        ("time", "31 Jan 2024 23:59", "Feb 1, 2024 00:00:30.5", "auto"),
        ("time", "Thu, 29 Feb 2024 23:59:00 GMT", "Friday, 01-Mar-24 00:00:30.5 GMT", "auto"),
        ("time", "Sun Mar 31 01:59:00 CET 2024", "Sun Mar 31 03:00:30.5 CEST 2024", "auto"),
        ("time", "Thu Feb 29 23:59:00 2024", "Fri Mar  1 00:00:30.5 2024", "auto"),
        ("time", "20240229235900000", "20240301000030500", "auto"),
        ("time", "20240229T235900Z", "20240301T010030.5+0100", "auto"),
        ("time", "[29/Feb/2024:23:59:00 +0000]", "1 March 2024 02:00:30.5 GMT+2", "auto"),
        ("time", "2024-02-29 23:59:00 +0000 UTC", "2024/03/01 05:30:30.500000000001 +05:30", "auto"),
        ("time", "10:00", "10:01:30.5", "auto"),
    ];
    for (name, first, second, time_format) in forms {
        let replay = replayed(format!("{name};id\n{first};x\n{second};y\n"), json!({ "time_format": time_format }));
        assert_eq!(replay.unwrap().seconds(), [0.0, 90.5], "{first}");
    }
    for header in ["date time id\n", ""] {
        let text = format!("{header}2024-03-01 23:59:00 /x\n2024-03-02 00:00:30.5 /y\n");
        assert_eq!(replayed(text, json!({})).unwrap().seconds(), [0.0, 90.5]);
    }
    let ambiguous = refusal("f", "time,id\n01/02/2024,x\n02/02/2024,y\n");
    assert_says(&ambiguous, "f, line 2: most lines are not requests");
    assert_says(&ambiguous, "set time_format to day-first or month-first");
}

#[test]
fn times_never_go_back() {
    let replay = replayed("time,id\n5,x\n8,y\n7,x\n9,y\n", json!({})).unwrap();
    assert_eq!(replay.seconds(), [0.0, 3.0, 3.0, 4.0]);
    assert_says(&replay.notes, "Found 1 request out of order");
    assert_says(
        &replayed("time,id\n9,x\n8,y\n7,x\n", json!({})).unwrap().notes,
        "not used, because they are not in order",
    );
}

#[test]
fn columns_are_chosen_by_name_or_number() {
    let text = "Requests of March\n\nwho,What Page,kind\nb,x,get\na,y,get\nb,y,put\n";
    for (content, client) in [(json!("what page"), json!("WHO")), (json!(2), json!("1"))] {
        let text = if content.is_string() { text } else { text.rsplit_once("kind\n").unwrap().1 };
        let replay = replayed(text, json!({ "content_column": content, "client_column": client })).unwrap();
        assert_eq!((replay.contents(), replay.consumers()), (vec![2, 1, 1], vec![1, 0, 1]));
    }
    let wrong = replayed("time,object\n1,x\n", json!({ "content_column": "objekt" })).unwrap_err().to_string();
    assert_eq!(
        wrong,
        "content_column: there is no column \"objekt\"; the columns are 1 \"time\", 2 \"object\"; did you mean \"object\"?"
    );
    assert_says(
        &replayed("1,2\n", json!({ "content_column": 3 })).unwrap_err().to_string(),
        "there is no column \"3\"",
    );
    let unnamed = refusal("f", "1709287200,7,383496192\n1709287203,7,2822144\n");
    assert_says(&unnamed, "say which column names the content, with content_column; the file has no header");
}

#[test]
fn without_clients_every_consumer_asks() {
    let text = "client,id\n".to_owned() + &"z,1\n".repeat(1000);
    let asking = |options: Value| replayed(&text, options).unwrap().consumers().iter().sum::<u32>();
    assert_eq!(asking(json!({})), 0);
    assert!((430..570).contains(&asking(json!({ "client_column": "none" }))));
}

#[test]
fn warm_up_suits_the_length() {
    let split = |length: usize, options: Value| {
        replayed("1\n".repeat(length), options)
            .map(|replay| (replay.warmup, replay.requests.len() as u64 - replay.warmup))
    };
    assert_eq!(split(1, json!({})), Ok((0, 1)));
    assert_eq!(split(100, json!({})), Ok((20, 80)));
    assert_eq!(split(100, json!({ "requests": 40 })), Ok((10, 40)));
    assert_eq!(split(100, json!({ "requests": 7 })), Ok((1, 7)));
    assert_eq!(split(100, json!({ "requests": 1000 })), Ok((20, 80)));
    assert_eq!(split(100, json!({ "requests": 5, "warmup_requests": 0 })), Ok((0, 5)));
    let too_long = split(100, json!({ "warmup_requests": 100 })).unwrap_err();
    assert_eq!(too_long.to_string(), "warmup_requests: must be less than the trace's 100 requests");
}

#[test]
fn skipped_lines_are_all_counted_and_the_first_shown() {
    let text = "time,id,size\n".to_owned() + &"1,x,5\n2,y,big\n3,z,5\nsoon,x,5\n4,,5\n5,a,b,5\n6,x,5\n".repeat(4);
    let inspection = inspected("f", text, Value::Null).unwrap();
    assert_eq!([&inspection["requests"], &inspection["lines_skipped"]], [16, 12]);
    let skipped = inspection["skipped"].as_array().unwrap();
    assert_eq!(skipped.iter().map(|line| line["line"].as_u64().unwrap()).collect::<Vec<_>>(), [5, 6, 7, 12, 13]);
    assert_eq!(skipped[0], json!({ "line": 5, "cause": "\"soon\" is not a number", "text": "soon,x,5" }));
    assert_says(&inspection["notes"].to_string(), "Kept 4 doubtful requests (line 3");
    assert_says(&replayed("id\n1.23457E+15\n", json!({})).unwrap().notes, "a spreadsheet seems to have rounded the id");
    assert_says(&replayed("id\na\nTotal\n", json!({})).unwrap().notes, "row of totals");
    assert_eq!(refusal("f", "time,id\n"), "f: has no requests");
}

#[test]
fn sizes_in_many_forms() {
    for [first, second] in [["15,000", "1,200"], ["15.000", "1.200"], ["15 kB", "1,2 kB"], ["1.5E+04", "1200.0"]] {
        let replay = replayed(format!("id;size\nx;{first}\ny;{second}\n"), json!({ "use_sizes": true })).unwrap();
        assert_eq!(replay.chunks, Some(vec![15, 2]), "{first}");
    }
}

#[test]
fn a_header_may_give_the_unit_of_sizes() {
    for (name, size_column) in [("Size (KB)", "auto"), ("body_kb", "body_kb")] {
        let text = format!("url,{name}\n/a,3\n/b,1.500\n/c,500 B\n");
        let replay = replayed(text, json!({ "use_sizes": true, "size_column": size_column })).unwrap();
        assert_eq!(replay.chunks, Some(vec![3, 2, 1]), "{name}");
    }
}

#[test]
fn clients_are_found_behind_a_virtual_host_and_by_w3c_fields() {
    let apache = |client| format!("example.org:80 {client} - - [01/Jan/2024:00:00:00 +0000] \"GET /a\" 200 1\n");
    let iis = "#Fields: date time c-ip cs-uri-stem\n2024-03-01 10:00:00 b /a\n2024-03-01 10:00:02 a /a\n";
    for text in [apache("b") + &apache("a"), iis.to_owned()] {
        assert_eq!(replayed(&text, json!({})).unwrap().consumers(), [1, 0], "{text}");
    }
}

#[test]
fn a_file_that_is_not_a_list_of_requests_is_refused_or_noted() {
    let network = replayed(sample("alps.graphml"), json!({})).unwrap_err().to_string();
    assert_says(&network, "looks like a network (graphml), not a trace");
    assert_says(&replayed("url,hits\n/a,100\n/b,20\n", json!({})).unwrap().notes, "Each row is one request");
    let all_different: String = (0..100).map(|user| format!("{user}~1193\n")).collect();
    assert_says(&replayed(all_different, json!({})).unwrap().notes, "No content is asked for twice");
    let unknown_format = inspected("f", "1\n", json!({ "format": "csv" })).unwrap_err().to_string();
    assert_says(&unknown_format, "a trace's formats start with");
}

#[test]
fn a_header_may_give_the_times_in_hours_or_minutes() {
    for (header, seconds) in [("Time (h)", 1800.0), ("time_min", 30.0)] {
        assert_eq!(replayed(format!("{header},id\n1,a\n1.5,b\n"), json!({})).unwrap().seconds(), [0.0, seconds]);
    }
}
