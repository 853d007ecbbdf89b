//! `offpath._native`: translates between Python and [`offpath::api`]. Documents cross as JSON text.

mod files;
mod study;
mod work;

use pyo3::prelude::*;
use serde_json::Value;

pyo3::import_exception!(offpath._errors, Error);

fn raised(error: offpath::Error) -> PyErr {
    Error::new_err((error.place().to_owned(), error.message().to_owned()))
}

fn parsed(text: &str) -> PyResult<Value> {
    serde_json::from_str(text).map_err(|cause| raised(offpath::Error::new("", format!("is not JSON: {cause}"))))
}

#[pymodule]
mod _native {
    use super::files::Files;
    use super::work::attend;
    use super::{parsed, raised};
    use offpath::api;
    use pyo3::prelude::*;
    use std::ffi::OsString;

    #[pymodule_export]
    use super::study::Study;

    #[pymodule_export]
    const RELEASE: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run(scenario: &str, files: Files, tell: &Bound<PyAny>) -> PyResult<String> {
        let scenario = parsed(scenario)?;
        attend(tell, move |tell| api::run(scenario, &files, tell))
    }

    #[pyfunction]
    fn limit(scenario: &str, files: Files, tell: &Bound<PyAny>) -> PyResult<String> {
        let scenario = parsed(scenario)?;
        attend(tell, move |tell| api::limit(scenario, &files, tell))
    }

    #[pyfunction]
    fn perform(task: &str, files: Files, tell: &Bound<PyAny>) -> PyResult<String> {
        let task = parsed(task)?;
        attend(tell, move |tell| api::perform(task, &files, tell))
    }

    #[pyfunction]
    fn inspect(path: String, options: &str, files: Files, tell: &Bound<PyAny>) -> PyResult<String> {
        let options = parsed(options)?;
        attend(tell, move |_| api::inspect(&path, &files, &options))
    }

    #[pyfunction]
    fn read_json(bytes: &[u8], file_name: &str) -> PyResult<String> {
        Ok(api::read_json(bytes, file_name).map_err(raised)?.to_string())
    }

    #[pyfunction]
    fn named_files(scenario: &str) -> PyResult<Vec<String>> {
        Ok(api::named_files(&parsed(scenario)?))
    }

    #[pyfunction]
    fn label(value: &str) -> PyResult<String> {
        Ok(api::label(&parsed(value)?))
    }

    #[pyfunction]
    fn check_saved(document: &str) -> PyResult<()> {
        api::check_saved(&parsed(document)?).map_err(raised)
    }

    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| offpath::cli::execute(arguments))
    }
}
