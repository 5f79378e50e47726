//! The examples of a user's own truss and formulas.

use std::fs;

use crate::support::{Project, Row, finish, repository};

fn example(files: &[&str], folder: &str) -> Project {
    let project = Project::new();
    for file in files {
        project.write(file, fs::read(repository(&format!("examples/{folder}/{file}"))).unwrap());
    }
    // Three runs show as much here as ten.
    project
        .write("experiment.yaml", project.read("experiment.yaml").replace("runs: 10", "runs: 3"));
    project
}

fn footbridge() -> Project {
    example(&["experiment.yaml", "models/footbridge.yaml"], "truss")
}

/// The first run of differential evolution on a problem.
fn run_on(project: &Project, report: &str, problem: &str) -> Row {
    let rows = project.rows(&format!("reports/{report}/runs.csv"));
    rows.into_iter().find(|row| row["algorithm"] == "de" && row["problem"] == problem).unwrap()
}

fn best(row: &Row) -> f64 {
    assert_eq!(row["feasible"], "true");
    row["best"].parse().unwrap()
}

#[test]
fn the_formula_example_reaches_its_optima() {
    let project = example(&["experiment.yaml"], "formula");
    project.ok("run experiment.yaml");
    for (problem, optimum) in [("Spring", 0.012_665_23), ("Welded beam", 1.724_852)] {
        let found = best(&run_on(&project, "formula", problem));
        assert!((found / optimum - 1.0).abs() < 0.01, "{problem}: {found} for {optimum}");
    }
    let rows = project.rows("reports/formula/runs.csv");
    let cargoes = rows.iter().filter(|row| row["problem"] == "Cargo").map(best);
    assert_eq!(cargoes.fold(f64::MIN, f64::max), cargo());
}

/// The best cargo, by trying them all.
fn cargo() -> f64 {
    let mut most = f64::MIN;
    for code in 0..7u32.pow(4) {
        let [a, b, c, d] = [1, 7, 49, 343].map(|place| f64::from(code / place % 7));
        let (value, load) =
            (9.0 * a + 7.0 * b + 4.0 * c + 2.0 * d, 6.0 * a + 4.0 * b + 3.0 * c + d);
        let fuel = (load / 4.0).ceil() / 2.0;
        for hold in [20.0, 30.0, 45.0].into_iter().filter(|&hold| load + fuel <= hold) {
            most = most.max(value - 2.0 * fuel - hold * hold / 60.0);
        }
    }
    most
}

#[test]
fn a_mistake_in_a_formula_is_shown_in_the_manifest() {
    let project = example(&["experiment.yaml"], "formula");
    project.write(
        "experiment.yaml",
        project.read("experiment.yaml").replace("+ torsion^2", "+ torson^2"),
    );
    project
        .run("check experiment.yaml")
        .expect(2, &["experiment.yaml:42:56:", "did you mean `torsion`"]);
}

#[test]
fn the_truss_example_runs_and_follows_its_model() {
    let project = footbridge();
    project.ok("run experiment.yaml");
    let row = run_on(&project, "truss", "footbridge");
    let x = row["x"].replace(' ', ",");
    let answer = project.ok(&format!("eval truss --model models/footbridge.yaml --json --x={x}"));
    let answer: serde_json::Value = serde_json::from_str(&answer.stdout).unwrap();
    assert_eq!(
        (answer["objective"].as_f64(), answer["feasible"].as_bool()),
        (Some(best(&row)), Some(true))
    );

    let model = project.read("models/footbridge.yaml");
    project.write("models/footbridge.yaml", model.replace("top chord", "upper chord"));
    project.ok("report experiment.yaml");
    project.write("models/footbridge.yaml", model.replace("-40000", "-80000"));
    project.ok("run experiment.yaml");
    assert!(best(&run_on(&project, "truss", "footbridge")) > 1.2 * best(&row));
}

#[test]
fn a_bad_model_is_shown_in_its_own_file_and_a_missing_one_in_the_manifest() {
    let project = footbridge();
    let model = project.read("models/footbridge.yaml");
    project.write("models/footbridge.yaml", model.replace("  - [9, 2, 6, 4]\n", ""));
    project.run("check experiment.yaml").expect(2, &["footbridge.yaml:", "mechanism: node"]);
    fs::remove_file(project.path("models/footbridge.yaml")).unwrap();
    project.run("check experiment.yaml").expect(2, &["experiment.yaml:12:", "footbridge.yaml"]);
}

#[test]
fn trusses_have_the_same_bits_on_every_instruction_set() {
    let project = Project::new();
    for (name, groups) in [("bar-25-two-cases", 8), ("dome-120", 7), ("bar-200", 29)] {
        let x: Vec<String> = (0..groups).map(|j| format!("{}.37", 1 + j % 2)).collect();
        let [best, others @ ..] = ["", "avx2", "portable"].map(|level| {
            let mut command = project.command(&format!("eval {name} --json --x={}", x.join(",")));
            finish(command.env("RETRIAL_SIMD", level)).expect(0, &[]).stdout
        });
        assert!(others.iter().all(|other| *other == best), "{name}");
    }
}
