//! Whole names, the requests that count, and the roles of columns where no header gives them away.

use super::replayed;
use crate::input::tests::{assert_says, gzipped, inspected, refusal};
use serde_json::{Value, json};

#[track_caller]
fn contents(text: &str) -> Vec<u32> {
    replayed(text, json!({})).unwrap_or_else(|error| panic!("{error} in {text}")).contents()
}

#[test]
fn the_site_is_part_of_a_name_wherever_it_stands() {
    let layouts = [
        "SITE:443 CLIENT - - DATE REQUEST",
        "SITE CLIENT - frank DATE REQUEST \"-\" \"x\"",
        "CLIENT SITE - DATE REQUEST",
        "SITE CLIENT - DATE REQUEST",
        "CLIENT - - DATE \"GET /a\" SITE 200 5",
        "CLIENT - - DATE REQUEST \"-\" \"x\" https://SITE",
        "CLIENT SITE - - DATE REQUEST",
        "CLIENT - - DATE SITE REQUEST",
        "CLIENT - - DATE \"SITE\" REQUEST",
        "CLIENT - - DATE REQUEST \"http://other.example/\" \"An agent (see bot.example )\" \"SITE\"",
        "CLIENT - - DATE REQUEST \"-\" \"x\" rt=0.1 host=SITE",
        "Mar  1 10:00:00 web nginx: SITE CLIENT - - DATE REQUEST",
    ];
    for layout in layouts {
        let line = |(site, client): (&str, &str)| {
            let line =
                layout.replace("DATE", "[01/Mar/2024:10:00:00 +0000]").replace("REQUEST", "\"GET /a HTTP/1.1\" 200 5");
            line.replace("SITE", site).replace("CLIENT", client) + "\n"
        };
        let text =
            [("a.example", "192.0.2.1"), ("b.example", "192.0.2.1"), ("A.example", "192.0.2.2")].map(line).concat();
        let replay = replayed(&text, json!({})).unwrap();
        assert_eq!((replay.contents(), replay.consumers()), (vec![1, 2, 1], vec![0, 0, 1]), "{layout}");
    }
    let by_client =
        |client| format!("{client} - john.doe [01/Mar/2024:10:00:00 +0000] \"GET /a\" 200 5 \"http://{client}/\"\n");
    assert_eq!(contents(&["a.example", "b.example"].map(by_client).concat()), [1, 1]);
    let w3c = "#Fields: date time cs(Host) cs-method cs-uri-stem sc-status cs-uri-query\n#Date: now\n";
    let rows = ["a GET /x 200 -", "b GET /x 200 -", "a POST /x 200 -", "a GET /x 200 v=2", "a GET /x 200 -"];
    let rows = rows.map(|row| format!("2024-03-01 10:00:00 {row}\n").replace(' ', "\t")).concat();
    assert_eq!(contents(&format!("{w3c}{rows}")), [1, 2, 3, 1]);
}

#[test]
fn a_log_counts_what_a_cache_could_keep() {
    let requests = [("GET", 200), ("HEAD", 200), ("GET", 304), ("GET", 404), ("GET", 302), ("GET", 500), ("POST", 200)];
    let text =
        requests.map(|(method, status)| format!("h - - [01/Mar/2024:10:00:00 +0000] \"{method} /a\" {status} 5\n"));
    for (keep, count) in [("successful", 3), ("cacheable", 5), ("all", 7)] {
        assert_eq!(replayed(text.concat(), json!({ "keep": keep })).unwrap().requests.len(), count);
    }
    let notes = replayed(text.concat(), json!({})).unwrap().notes;
    assert_says(&notes, "Left out 2 requests (errors that caches do not keep: 1; methods other than GET and HEAD: 1)");
    assert_says(&notes, "Counted 2 requests that got a redirect or an error");
    assert_says(&refusal("f", &text[6]), "set keep to all");
}

#[test]
fn names_are_read_whole() {
    let squid = |url| format!("1709287200.0 1 h TCP_MISS/200 5 GET http://s/{url} - DIRECT/192.0.2.1 text/html\n");
    let texts = [
        ["a - b", "a - c", "a - b"].map(squid).concat(),
        "0.5 /a one.pdf\n1.5 /a\n2.5 /a one.pdf\n".into(),
        "time url size\n1 /a one 5\n2 /a two 5\n3 /a one 5\n".into(),
        "time,url,size\n1,/a,one,5\n2,/a,5\n3,/a,one,5\n".into(),
        "0.5 /t/1,2\n1.5 /t/1,3\n2.5 /t/1,2\n".into(),
        "0.5 (1, 2)\n1.5 (1, 3)\n2.5 (1, 2)\n".into(),
        "#cats\n#dogs\n# a comment\n#cats\n".into(),
        "time user item\n1 a #cats\n2 a #dogs\n3 b #cats\n".into(),
        "time,id\n1, \"a,\"\"b\"\n2,a\n3,\"a,\"\"b\"\n".into(),
        "2001:db8::1\n2001:db8::2\n2001:db8::1\n".into(),
        "# time, id, op [a, b]\n1;x;0\n2;y;0\n3;x;0\n".into(),
        "bucket,key\na,x\nb,x\na,x\n".into(),
    ];
    for text in texts {
        assert_eq!(contents(&text), [1, 2, 1], "{text}");
    }
    for columns in ["a+b", "1,2", "A + 2"] {
        let replay = replayed("a;b;c\n1;23;x\n12;3;x\n1;23;y\n", json!({ "content_column": columns }));
        assert_eq!(replay.unwrap().contents(), [1, 2, 1], "{columns}");
    }
}

#[test]
fn no_row_is_lost_in_silence() {
    let notes = |text: &str| replayed(text, json!({})).unwrap().notes;
    assert_says(&notes("#0.5 a\n1.5 b\n2.5 c\n"), "Skipped 1 line (line 1");
    assert_says(&notes("time,id\n1,\"a\n2,b\n3,c\"\n4,d\n"), "its quotes hold several lines");
    assert_says(&notes("first\n1\n2\n"), "set header to none");
    assert_eq!(replayed("first\n1\n2\n", json!({ "header": "none" })).unwrap().requests.len(), 3);
}

#[test]
fn columns_are_told_by_their_values() {
    // Each has the content, time and size columns after it.
    let tables = [
        (
            "128166372003061629,hm,1,Read,4096,512,9\n128166372016382155,hm,0,Write,4096,512,9\n",
            json!([[2, 3, 5], 1, 6]),
        ),
        ("0,303567,3584,w,0.000000\n1,55590,3072,w,0.010000\n0,303567,3584,r,0.026214\n", json!([[1, 2], 5, 3])),
        ("0,k1,17,249,1,get,0\n0,k2,17,10,2,get,0\n1,k1,17,249,1,set,60\n", json!([[2], 1, 4])),
        ("1 1709287200 /a\n2 1709287200 /b\n3 1709287205 /a\n", json!([[3], 2, null])),
        ("1 0.25 x\n2 0.75 y\n3 1.5 x\n", json!([[3], 2, null])),
        ("id,url,time,began\n1,/a,90,1709287200\n2,/b,12,1709287201\n3,/a,7,1709287207\n", json!([[2], 4, null])),
        ("id,timestamp,song\n1,5,x\n2,6,y\n3,9,x\n", json!([[3], 2, null])),
        ("Key,Size (in bytes),arrival_time\nx,5,3\ny,6,4\nx,5,9\n", json!([[1], 3, 2])),
    ];
    for (text, wanted) in tables {
        let read = inspected("f", text, Value::Null).unwrap_or_else(|error| panic!("{error} in {text}"));
        assert_eq!(json!([read["content_columns"], read["time_column"], read["size_column"]]), wanted, "{text}");
    }
    assert_says(&replayed("key,id\na,7\nb,7\n", json!({})).unwrap().notes, "Column 2 (id) could name the content too");
}

#[test]
fn dates_of_digits_alone() {
    let tables = [
        "date,time,id\n20240229,235959,x\n20240301,000002,y\n",
        "time,id\n\"20,240,229,235,959\",x\n2.0240301000002E+13,y\n",
        "time,id\n2024-02-29-23-59-57,x\n2024-02-29 24:00:00,y\n",
    ];
    for text in tables {
        assert_eq!(replayed(text, json!({})).unwrap().seconds(), [0.0, 3.0], "{text}");
    }
    assert_eq!(replayed("time,id\n2024030123,x\n2024030200,y\n", json!({})).unwrap().seconds(), [0.0, 3600.0]);
}

#[test]
fn rows_that_could_be_links_are_told_for_requests() {
    // Content k is asked for about half as often as content k - 1, or in turn.
    let (popular, in_turn) = (|row: u32| row.trailing_zeros(), |row: u32| row * 7 % 23);
    let rows: [&dyn Fn(u32) -> String; 5] = [
        &|row| format!("{row} {} {}", in_turn(row), 100 + 3 * in_turn(row)),
        &|row| format!("{} {}", row / 100, 1000 + popular(row)),
        &|row| format!("{},{},{}", row % 9, in_turn(row), 880_000_000 + row * 7919 % 1000),
        &|row| format!("{}.5 192.0.2.{} GETVIDEO v{}", 1_200_000_000 + row, row % 9, in_turn(row)),
        &|row| format!("GET k{}", popular(row)),
    ];
    for (row, contents) in rows.into_iter().zip([23, 9, 23, 23, 9]) {
        let text: String = (1..300).map(|index| row(index) + "\n").collect();
        let read = inspected("f", &text, Value::Null).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(read["distinct_contents"], contents, "{}", row(1));
        assert_says(&inspected("f", &text, json!({ "kind": "file" })).unwrap_err().to_string(), "not a network");
    }
}

#[test]
fn a_preview_needs_only_the_first_requests() {
    let text = "time,id\n".to_owned() + &"1,x\n".repeat(10);
    let read = inspected("f", text, json!({ "first_requests": 3 })).unwrap();
    assert_eq!((&read["requests"], &read["rows"]), (&json!(3), &json!(vec![["1", "x"]; 5])));
}

/// Each request as its time, id and size.
fn oracle(requests: impl Iterator<Item = (u32, u64, u32)>) -> Vec<u8> {
    let record = |(time, id, size): (u32, u64, u32)| {
        [&time.to_le_bytes()[..], &id.to_le_bytes(), &size.to_le_bytes(), &[0xff; 8]].concat()
    };
    requests.flat_map(record).collect()
}

#[test]
fn oracle_general_plain_or_packed() {
    // Longer than a block, which does not hold a whole number of records.
    let plain = oracle((0..6000).map(|index| (index / 2, u64::MAX - u64::from(index % 3), 1500 * (index % 3 + 1))));
    let zstd = ruzstd::encoding::compress_to_vec(&plain[..], ruzstd::encoding::CompressionLevel::Fastest);
    for bytes in [&plain, &zstd, &gzipped(&plain)] {
        let replay = replayed(bytes, json!({ "use_sizes": true })).unwrap();
        assert_eq!(replay.contents(), [1, 2, 3].repeat(2000));
        assert_eq!((replay.seconds()[5999], replay.chunks), (2999.0, Some(vec![2, 3, 5])));
        assert_says(&replay.notes, "50% of the requests have the same time");
    }
    assert_says(&replayed(&plain[..100], json!({})).unwrap().notes, "ends with 4 bytes that make no whole request");
    let with_empty = oracle([(0, 1, 5), (1, 2, 0)].into_iter());
    assert_says(&replayed(&with_empty, json!({})).unwrap().notes, "Left out 1 request (of size 0");
    assert_eq!(replayed(&with_empty, json!({ "keep": "all" })).unwrap().requests.len(), 2);
}
