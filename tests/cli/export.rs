//! `retrial export`.

use std::process::Command;

use crate::support::{DEMO, Project, finish, python};

/// Awkward labels, a first point that is infeasible, and runs that find no feasible point.
const AWKWARD: &str = "version: 1
name: demo
studies:
  - name: main
    runs: 3
    budget: {evaluations: 900}
    algorithms: [{use: gwo, label: ../a b}, {use: de, label: A|B}]
    problems:
      - {use: sphere, dimension: [2, 5], label: __import__('os')}
      - spring
      - edm-mrr
      - {use: speed-reducer, budget: {evaluations: 1}}
";

/// Prints each run as the reader's overview has it, and then its last row of data.
const READ_BACK: &str = "
import iohinspector
manager = iohinspector.DataManager()
manager.add_folder('export')
data = manager.load(monotonic=False)
for run in manager.overview.iter_rows(named=True):
    rows = data.filter(data['data_id'] == run['data_id'])
    keys = ['algorithm_name', 'function_name', 'dimension', 'run_id', 'evals', 'best_y']
    print(*(run[key] for key in keys), rows['evaluations'][-1], rows['raw_y'][-1], sep=',')
";

#[test]
#[ignore = "needs Python with iohinspector"]
fn iohinspector_reads_back_every_run_and_its_value() {
    let project = Project::with(AWKWARD);
    project.ok("run demo.yaml");
    project.ok("export demo.yaml --format ioh");
    let read = finish(Command::new(python()).args(["-c", READ_BACK]).current_dir(project.path("")));
    let read = read.expect(0, &[]).stdout;
    let rows = project.rows("reports/demo/runs.csv");
    assert_eq!(read.lines().count(), rows.len());
    assert!(rows.iter().any(|row| row["feasible"] == "false"));
    for row in rows {
        let key =
            ["algorithm", "problem", "dimension", "run"].map(|key| row[key].as_str()).join(",");
        let line = read.lines().find_map(|line| line.strip_prefix(&format!("{key},"))).expect(&key);
        let found: Vec<f64> = line.split(',').map(|field| field.parse().unwrap()).collect();
        let [evaluations, best] = ["evaluations", "best"].map(|key| row[key].parse().unwrap());
        let bests = if row["feasible"] == "true" { [best; 2] } else { [f64::MAX, f64::INFINITY] };
        assert_eq!(found, [evaluations, bests[0], evaluations, bests[1]], "{key}");
    }
}

#[test]
fn every_run_starts_at_evaluation_1_and_ends_at_its_last() {
    let project = Project::with(AWKWARD);
    project.run("export demo.yaml --format ioh").expect(1, &["the store lacks"]);
    project.ok("run demo.yaml");
    project.ok("export demo.yaml --format ioh");
    let data = project.read("export/demo/main/a-b-2/data_f2_spring/IOHprofiler_f2_DIM3.dat");
    let runs: Vec<&str> = data.split("evaluations raw_y\n").skip(1).collect();
    assert_eq!(runs.len(), 3);
    assert!(
        runs.iter()
            .all(|run| run.starts_with("1 ") && run.lines().last().unwrap().starts_with("900 "))
    );
    let index = project.read("export/demo/main/a-b/IOHprofiler_f3_edm-mrr.json");
    assert!(index.contains(r#""maximization":true"#), "{index}");
}

#[test]
fn a_second_export_removes_what_is_stale_and_keeps_the_users_files() {
    let project = Project::with(DEMO);
    project.ok("run demo.yaml");
    project.ok("export demo.yaml --format ioh");
    project.write("export/demo/main/pso/notes.txt", "mine");
    project.write("demo.yaml", DEMO.replace("      - gwo\n", ""));
    project.ok("export demo.yaml --format ioh");
    assert!(!project.path("export/demo/main/gwo").exists());
    assert_eq!(project.read("export/demo/main/pso/notes.txt"), "mine");

    project.write("other/demo/main/pso/IOHprofiler_f1_sphere.json", "mine");
    project.run("export demo.yaml --format ioh --out other").expect(2, &["did not write this"]);
}
