//! Verdicts on a "paper" that is our own rounded output under another seed.
//!
//! `RETRIAL_CALIBRATE=large` and `--nocapture` give the figures in `docs/verdicts.md`.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Project, repository};

const STATISTICS: [&str; 5] = ["best", "median", "mean", "worst", "sd"];

/// One algorithm's feasible results on one problem.
struct Sample {
    optimum: f64,
    errors: Vec<f64>,
}

/// By study, problem, dimension and algorithm.
type Samples = BTreeMap<[String; 4], Sample>;

fn samples(project: &Project) -> Samples {
    let provenance: Value =
        serde_json::from_str(&project.read("reports/calibration/provenance.json")).unwrap();
    let find = |list: &Value, is: &dyn Fn(&Value) -> bool| {
        list.as_array().unwrap().iter().find(|item| is(item)).unwrap().clone()
    };
    let mut samples = Samples::new();
    for row in
        project.rows("reports/calibration/runs.csv").iter().filter(|row| row["feasible"] == "true")
    {
        let key = ["study", "problem", "dimension", "algorithm"].map(|column| row[column].clone());
        let sample = samples.entry(key).or_insert_with(|| {
            let study = find(&provenance["studies"], &|study| study["name"] == row["study"]);
            let dimension: u64 = row["dimension"].parse().unwrap();
            let problem = find(&study["problems"], &|p| {
                p["label"] == row["problem"] && p["dimension"] == dimension
            });
            Sample { optimum: problem["optimum"].as_f64().unwrap(), errors: Vec::new() }
        });
        sample.errors.push((row["best"].parse::<f64>().unwrap() - sample.optimum).max(0.0));
    }
    samples
}

impl Sample {
    /// The [`STATISTICS`] of the errors.
    fn statistics(&self) -> [f64; 5] {
        let mut errors = self.errors.clone();
        errors.sort_by(f64::total_cmp);
        let (n, mean) = (errors.len(), errors.iter().sum::<f64>() / errors.len() as f64);
        let squares: f64 = errors.iter().map(|error| (error - mean).powi(2)).sum();
        let median = (errors[n / 2] + errors[(n - 1) / 2]) / 2.0;
        [errors[0], median, mean, errors[n - 1], (squares / (n - 1) as f64).sqrt()]
    }
}

/// Publishes `theirs` with every error times `factor`. For each study, each statistic and `all`,
/// it gives the share of `consistent` rows, among those whose error is at least `least`.
fn consistent(
    project: &Project,
    theirs: &Samples,
    factor: f64,
    least: f64,
) -> BTreeMap<String, f64> {
    let mut tables: BTreeMap<&str, String> = BTreeMap::new();
    for ([study, problem, dimension, algorithm], sample) in theirs {
        let table =
            tables.entry(study).or_insert("problem,dimension,algorithm,statistic,value\n".into());
        for (name, error) in
            STATISTICS.into_iter().zip(sample.statistics()).filter(|(_, error)| *error >= least)
        {
            // Papers print more digits where the optimum is not 0.
            let (origin, places) =
                if name == "sd" || sample.optimum == 0.0 { (0.0, 2) } else { (sample.optimum, 9) };
            *table += &format!(
                "{problem},{dimension},{algorithm},{name},{:.places$e}\n",
                origin + factor * error
            );
        }
    }
    let mut manifest = project.read("ours.yaml") + "report:\n";
    for (study, table) in tables {
        project.write(&format!("{study}.csv"), table);
        let statistics = STATISTICS.join(", ");
        manifest += &format!(
            "  - {{use: summary, id: {study}, study: {study}, statistics: [{statistics}], published: {study}.csv}}\n"
        );
    }
    project.write("judged.yaml", manifest);
    project.ok("run judged.yaml");
    let mut counts: BTreeMap<String, [f64; 2]> = BTreeMap::new();
    for row in project.rows("reports/calibration/verdicts.csv") {
        assert!(factor != 1.0 || row["verdict"] != "impossible", "{row:?}");
        for group in [&row["table"], &row["statistic"], "all"] {
            let [some, all] = counts.entry(group.into()).or_default();
            (*some, *all) = (*some + f64::from(row["verdict"] == "consistent"), *all + 1.0);
        }
    }
    let shown = counts
        .iter()
        .map(|(group, [some, all])| format!("{group} {:.1}% of {all}", 100.0 * some / all));
    println!("× {factor}: {}", shown.collect::<Vec<_>>().join(", "));
    counts.into_iter().map(|(group, [some, all])| (group, some / all)).collect()
}

#[test]
fn another_seed_is_consistent_and_errors_many_times_as_large_are_not() {
    let size = std::env::var("RETRIAL_CALIBRATE").unwrap_or_else(|_| "small".into());
    let matrix =
        std::fs::read_to_string(repository(&format!("tests/fixtures/calibration/{size}.yaml")))
            .unwrap();
    let project = Project::new();
    project.write("ours.yaml", format!("{matrix}seed: 1\n"));
    project.write(
        "theirs.yaml",
        format!("{matrix}seed: 2\nreport: [{{use: section, title: Runs}}]\n"),
    );
    project.ok("run theirs.yaml");
    let theirs = samples(&project);

    assert!(consistent(&project, &theirs, 1.0, 0.0)["all"] >= 0.95);
    let shares = [2.0, 5.0, 10.0, 1000.0].map(|factor| consistent(&project, &theirs, factor, 1e-8));
    assert!(shares[3]["all"] <= 0.05);
    // A method could pass both with ranges of nearly three decades, and tell a reader little.
    assert!(shares[2]["mean"] <= 0.25);
}
