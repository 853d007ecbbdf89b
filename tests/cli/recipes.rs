//! Runs the schedulers' recipes as the manual prints them.

use crate::support::{Desk, OFFPATH, small_experiment};
use std::path::Path;
use std::process::Command;

/// The code block of the manual that has `marker` in it.
fn recipe(marker: &str) -> String {
    let manual = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/experiments.md")).unwrap();
    let blocks = manual.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
    blocks.into_iter().find(|block| block.contains(marker)).unwrap().to_owned()
}

fn shell(desk: &Desk, script: &str, variables: &[(&str, String)]) {
    let path = format!("{}:{}", Path::new(OFFPATH).parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut bash = Command::new("bash");
    bash.args(["-e", "-c", script]).current_dir(desk.path("")).env("PATH", path).envs(variables.iter().cloned());
    let ended = bash.output().unwrap();
    assert!(ended.status.success(), "{}", String::from_utf8_lossy(&ended.stderr));
}

fn assert_holds_the_whole_sweep(desk: &Desk) {
    desk.text("sweep experiment.json --out whole");
    assert!(desk.read("study/result.json") == desk.read("whole/result.json"));
}

#[test]
fn gnu_parallel() {
    if !Command::new("parallel").arg("--version").output().is_ok_and(|it| it.stdout.starts_with(b"GNU parallel")) {
        return eprintln!("skipped: GNU parallel is not installed");
    }
    let desk = Desk::with("experiment.json", &small_experiment());
    shell(&desk, &recipe("parallel "), &[("PARALLEL_HOME", desk.path("").display().to_string())]);
    assert_holds_the_whole_sweep(&desk);
}

/// Slurm itself is not involved: the job's script is run with the variables that Slurm documents for an array's tasks.
#[test]
fn the_script_of_a_slurm_job_array() {
    let (desk, script) = (Desk::with("experiment.json", &small_experiment()), recipe("#SBATCH"));
    let tasks: u32 = script.lines().find_map(|line| line.strip_prefix("#SBATCH --array=1-")).unwrap().parse().unwrap();
    for task in 1..=tasks {
        shell(&desk, &script, &[("SLURM_ARRAY_TASK_ID", task.to_string()), ("SLURM_CPUS_PER_TASK", "2".into())]);
    }
    desk.text("merge study");
    assert_holds_the_whole_sweep(&desk);
}
