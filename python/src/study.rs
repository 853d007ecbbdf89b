//! Work of many runs. Python hands its tasks to an executor.

use crate::files::Files;
use crate::{parsed, raised};
use offpath::api::{self, Reproduction, Sweep, Tune};
use pyo3::prelude::*;

enum Kind {
    Sweep(Box<Sweep>),
    Other(Box<dyn api::Study + Send + Sync>),
}

#[pyclass(module = "offpath._native")]
pub struct Study(Kind);

impl Study {
    fn study(&self) -> &(dyn api::Study + Sync) {
        match &self.0 {
            Kind::Sweep(sweep) => &**sweep,
            Kind::Other(study) => &**study,
        }
    }

    fn take(&mut self, run: usize, outcome: offpath::Result<serde_json::Value>) -> PyResult<()> {
        let study: &mut dyn api::Study = match &mut self.0 {
            Kind::Sweep(sweep) => &mut **sweep,
            Kind::Other(study) => &mut **study,
        };
        study.record(run, outcome).map_err(raised)
    }
}

#[pymethods]
impl Study {
    #[staticmethod]
    fn sweep(py: Python, experiment: &str, files: Files) -> PyResult<Self> {
        let experiment = parsed(experiment)?;
        let sweep = py.detach(|| Sweep::new(experiment).and_then(|it| it.refuse_own_rules(&files).map(|()| it)));
        Ok(Self(Kind::Sweep(Box::new(sweep.map_err(raised)?))))
    }

    #[staticmethod]
    fn tune(py: Python, scenario: &str, options: &str, files: Files) -> PyResult<Self> {
        let (scenario, options) = (parsed(scenario)?, parsed(options)?);
        Ok(Self(Kind::Other(Box::new(py.detach(|| Tune::new(scenario, options, &files)).map_err(raised)?))))
    }

    #[staticmethod]
    fn reproduce(
        py: Python,
        paper: Option<&str>,
        figure: Option<&str>,
        scale: &str,
        maps: Vec<String>,
        files: Files,
    ) -> PyResult<Self> {
        let study = py.detach(|| Reproduction::new(paper, figure, scale, &maps, &files));
        Ok(Self(Kind::Other(Box::new(study.map_err(raised)?))))
    }

    fn open_runs(&self) -> Vec<usize> {
        self.study().open_runs()
    }

    fn task(&self, run: usize) -> PyResult<String> {
        Ok(self.study().task(run).map_err(raised)?.to_string())
    }

    fn record(&mut self, run: usize, outcome: &str) -> PyResult<()> {
        self.take(run, Ok(parsed(outcome)?))
    }

    fn record_failure(&mut self, run: usize, place: &str, message: &str) -> PyResult<()> {
        self.take(run, Err(offpath::Error::new(place, message)))
    }

    fn progress(&self) -> (usize, usize) {
        self.study().progress()
    }

    fn result(&self, py: Python, files: Files) -> PyResult<String> {
        py.detach(|| self.study().result(&files).map(|result| result.to_string())).map_err(raised)
    }

    fn check_failures(&self) -> PyResult<()> {
        if let Kind::Sweep(sweep) = &self.0 { sweep.check_failures().map_err(raised) } else { Ok(()) }
    }

    fn runs_of(&self, point: usize) -> Vec<usize> {
        if let Kind::Sweep(sweep) = &self.0 { sweep.runs_of(point) } else { Vec::new() }
    }
}
