//! Reports and results as tables, and tables as CSV.

use crate::error::suggestion;
use crate::{Error, Result};
use serde_json::Value;

pub(crate) const REPORT_TABLES: [&str; 9] =
    ["metrics", "nodes", "links", "classes", "over_time", "latency", "by_popularity", "strategy", "window"];

/// Each row has a cell for each column. A null is an empty cell.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

impl Table {
    /// One row for each object, and a column for each field that any of them has.
    pub fn of_objects(objects: &[Value]) -> Self {
        let columns = all_keys(&mut objects.iter());
        let rows = objects.iter().map(|object| columns.iter().map(|key| object[key].clone()).collect()).collect();
        Self { columns, rows }
    }

    pub fn to_csv(&self) -> String {
        let mut csv = self.columns.iter().map(|column| csv_text(column)).collect::<Vec<_>>().join(",") + "\n";
        for row in &self.rows {
            csv += &(row.iter().map(csv_cell).collect::<Vec<_>>().join(",") + "\n");
        }
        csv
    }
}

/// One of the [`REPORT_TABLES`]. The metrics make one row, so that the CSV of several runs can be stacked.
pub(crate) fn report_table(report: &Value, name: &str) -> Result<Table> {
    Ok(match name {
        "metrics" => Table::of_objects(std::slice::from_ref(&report[name])),
        "nodes" | "links" | "classes" => Table::of_objects(items(&report[name])),
        "over_time" | "latency" | "by_popularity" => Table::of_objects(items(&report["series"][name])),
        "strategy" | "window" => {
            let mut rows = Vec::new();
            for curve in items(&report["series"][name]) {
                let row = |point: &Value| vec![curve["label"].clone(), point[0].clone(), point[1].clone()];
                rows.extend(items(&curve["points"]).iter().map(row));
            }
            Table { columns: ["label", "time_s", "value"].map(String::from).into(), rows }
        }
        _ => {
            let (all, nearest) = (REPORT_TABLES.join(", "), suggestion(name, REPORT_TABLES));
            return Err(Error::new("table", format!("\"{name}\" is not one of {all}{nearest}")));
        }
    })
}

/// A row for each point: its values, its runs, each metric with its interval, then the paired differences.
pub(crate) fn result_table(result: &Value) -> Table {
    let points = items(&result["points"]);
    let keys = |field: &str| all_keys(&mut points.iter().map(|point| &point[field]));
    let paths = keys("values");
    let mut table = Table { columns: paths.clone(), rows: Vec::new() };
    table.columns.push("runs".into());
    for point in points {
        let values = paths.iter().map(|path| point["values"][path].clone());
        table.rows.push(values.chain([point["runs"].clone()]).collect());
    }
    for (field, suffix) in [("metrics", ""), ("differences", "_difference")] {
        for key in keys(field) {
            table.columns.extend([format!("{key}{suffix}"), format!("{key}{suffix}_ci95")]);
            for (row, point) in table.rows.iter_mut().zip(points) {
                row.extend([point[field][&key]["mean"].clone(), point[field][&key]["ci95"].clone()]);
            }
        }
    }
    table
}

/// A value as a reader would name it: `dfib`, `dfib(faces=one)`, `100`.
pub(crate) fn label(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Object(fields) => {
            let companions = fields.get("with").and_then(Value::as_object).into_iter().flatten();
            let parameters = fields.iter().filter(|(key, _)| *key != "kind" && *key != "with").chain(companions);
            let parameters: Vec<_> = parameters.map(|(key, value)| format!("{key}={}", label(value))).collect();
            match (fields.get("kind").map(label), parameters.join(" ")) {
                (Some(kind), parameters) if parameters.is_empty() => kind,
                (kind, parameters) => format!("{}({parameters})", kind.unwrap_or_default()),
            }
        }
        _ => value.to_string(),
    }
}

fn csv_cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Number(number) => number.to_string(),
        _ => csv_text(&label(value)),
    }
}

/// Text as one CSV cell. An apostrophe keeps a spreadsheet from running it as a formula. Semicolons and tabs are
/// quoted too, as some spreadsheets split on them.
pub(super) fn csv_text(text: &str) -> String {
    let text = if is_formula(text) { format!("'{text}") } else { text.into() };
    if text.contains([',', ';', '"', '\t', '\r', '\n']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

pub(super) fn is_formula(text: &str) -> bool {
    text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

fn all_keys(objects: &mut dyn Iterator<Item = &Value>) -> Vec<String> {
    let mut keys = Vec::new();
    for key in objects.filter_map(Value::as_object).flat_map(serde_json::Map::keys) {
        if !keys.contains(key) {
            keys.push(key.clone());
        }
    }
    keys
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    #[test]
    fn text_never_starts_a_formula_and_numbers_stay_numbers() {
        let names = ["=1+1", "+1", "-x", "@a", " =1", "\t1", "a,\"b\"\nc", "a;=b", "Zürich"];
        let rows: Vec<_> = names.iter().map(|name| json!({ "=name": name, "gain": -0.5, "none": null })).collect();
        let csv = Table::of_objects(&rows).to_csv();
        let mut reader = csv::Reader::from_reader(csv.as_bytes());
        assert_eq!(reader.headers().unwrap(), vec!["'=name", "gain", "none"]);
        let expected = ["'=1+1", "'+1", "'-x", "'@a", "' =1", "'\t1", "a,\"b\"\nc", "a;=b", "Zürich"];
        let records: Vec<_> = reader.records().map(Result::unwrap).collect();
        assert_eq!(records, expected.map(|name| vec![name, "-0.5", ""]));
    }

    #[test]
    fn a_result_has_a_row_for_each_point() {
        let result = json!({ "points": [
            { "values": { "strategy": "edge" }, "runs": 1, "metrics": { "hops": { "mean": 3, "ci95": null } } },
            { "values": { "strategy": { "kind": "dfib", "faces": "one" } }, "runs": 2,
              "metrics": { "hops": { "mean": 2, "ci95": 0.5 }, "trails": { "mean": 7, "ci95": 1 } },
              "differences": { "hops": { "mean": -1, "ci95": null } } },
        ] });
        assert_eq!(
            result_table(&result).to_csv(),
            "strategy,runs,hops,hops_ci95,trails,trails_ci95,hops_difference,hops_difference_ci95\n\
             edge,1,3,,,,,\n\
             dfib(faces=one),2,2,0.5,7,1,-1,\n"
        );
    }
}
