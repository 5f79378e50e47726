//! From a manifest to a report.

use crate::support::{DEMO, Project};

#[test]
fn a_second_run_repeats_nothing() {
    let project = Project::with(DEMO);
    project.run("run demo.yaml").expect(0, &["0 stored, 24 to run"]);
    let first = project.read("reports/demo/runs.csv");
    project.run("run demo.yaml").expect(0, &["24 stored, 0 to run"]);
    assert_eq!(project.read("reports/demo/runs.csv"), first);
}
