//! What the command line promises of a manifest that starts programs.

use std::process::{Command, Output, Stdio};

use crate::project::*;

/// Logs its name in each run, evaluates one point and prints to its standard error.
const CHILD: &str = r#"echo $$ >> pids; echo retrial 1
while read -r line; do
    [ "$line" = run ] || continue
    echo "$0" >> runs; echo "$0 is at work" >&2
    MISDEED
    echo evaluate 1 2; read -r line; echo done
done
"#;

const MANIFEST: &str = "version: 1
name: demo
seed: 1
studies:
  - name: main
    runs: 3
    budget: {evaluations: 10}
    algorithms:
      - {use: process, command: [sh, a.sh], label: A}
      - {use: process, command: [sh, b.sh], label: B}
      - random-search
    problems:
      - {use: sphere, dimension: 2}
";

/// A project whose second algorithm does `misdeed` in each run.
fn project(misdeed: &str) -> Project {
    let (a, b) = (CHILD.replace("MISDEED", ""), CHILD.replace("MISDEED", misdeed));
    Project::new(&[("experiment.yaml", MANIFEST), ("a.sh", &a), ("b.sh", &b)])
}

fn command(project: &Project, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_retrial"));
    command.args(arguments.split(' ')).arg("experiment.yaml").current_dir(project.folder());
    command
}

#[track_caller]
fn retrial(project: &Project, arguments: &str, status: i32) -> String {
    let Output { status: got, stderr, .. } = command(project, arguments).output().unwrap();
    let stderr = String::from_utf8_lossy(&stderr).into_owned();
    assert_eq!(got.code(), Some(status), "retrial {arguments}:\n{stderr}");
    stderr
}

/// How many runs each of the two children has served since the last call.
fn served(project: &Project) -> [usize; 2] {
    let runs = project.read("runs");
    project.write("runs", "");
    ["a.sh", "b.sh"].map(|name| runs.matches(name).count())
}

#[test]
fn only_a_trusted_run_starts_a_program() {
    let project = project("");
    assert_says(retrial(&project, "run", 2), &["--trust"]);
    retrial(&project, "check", 0);
    command(&project, "report").output().unwrap();
    assert!(project.pids().is_empty());

    retrial(&project, "run --trust --jobs 1", 0);
    assert_eq!((served(&project), project.pids().len()), ([3, 3], 2));
    project.assert_all_ended();

    retrial(&project, "report", 0);
    retrial(&project, "check", 0);
    assert_eq!(project.pids().len(), 2);
}

#[test]
fn editing_a_file_redoes_its_runs_alone_and_moving_redoes_none() {
    let project = project("");
    retrial(&project, "run --trust", 0);
    assert_eq!(served(&project), [3, 3]);
    project.write("b.sh", &(project.read("b.sh") + "# edited\n"));
    retrial(&project, "run --trust", 0);
    assert_eq!(served(&project), [0, 3]);

    let moved = Project::new(&[]);
    for entry in std::fs::read_dir(project.folder()).unwrap().flatten() {
        std::fs::rename(entry.path(), moved.folder().join(entry.file_name())).unwrap();
    }
    retrial(&moved, "run --trust", 0);
    assert_eq!(served(&moved), [0, 0]);
}

#[test]
fn a_failure_is_shown_and_counted_while_other_runs_are_kept() {
    let project = project("sleep 600 & echo $! >> pids; mkdir once 2> /dev/null && exit 7");
    assert_says(retrial(&project, "run --trust", 1), &["exit status: 7", "b.sh is at work"]);
    assert_eq!(served(&project), [3, 3]);
    project.assert_all_ended();
    assert_says(project.read("reports/demo/report.md"), &["1 run failed"]);

    retrial(&project, "run --trust", 0);
    assert_eq!(served(&project), [0, 1]);
    assert!(!project.read("reports/demo/report.md").contains("run failed"));
}

#[test]
fn nothing_outlives_an_interrupted_or_killed_run() {
    for signal in ["INT", "TERM", "KILL"] {
        let project = project("trap '' INT TERM; sleep 600 & echo $! >> pids; touch hung; wait");
        let mut running = command(&project, "run --trust").stderr(Stdio::null()).spawn().unwrap();
        assert!(soon(|| project.folder().join("hung").exists()));
        let pid = running.id().to_string();
        Command::new("sh").args(["-c", "kill -s $0 $1", signal, &pid]).status().unwrap();
        let ended = soon(|| !is_running(&pid));
        running.kill().unwrap();
        assert!(ended && !running.wait().unwrap().success(), "after SIG{signal}");
        project.assert_all_ended();
    }
}
