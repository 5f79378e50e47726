//! `provenance.json`: what made a report, on what, and how long it took.

use std::path::{Component, Path, PathBuf};

use serde_json::{Value, json};

use super::VERSION;
use super::overview::views;
use crate::analysis::{Results, View};
use crate::manifest::Experiment;

/// The version of the layout of a report's folder and of this file.
pub const FORMAT: u32 = 1;

pub(super) fn describe(experiment: &Experiment, results: &Results) -> String {
    let studies: Vec<Value> = views(experiment, results).map(|view| study(&view)).collect();
    let seconds: f64 = studies.iter().filter_map(|study| study["seconds"].as_f64()).sum();
    let provenance = json!({
        "format": FORMAT,
        "version": VERSION,
        "name": experiment.name,
        "manifest_hash": format!("blake3:{}", blake3::hash(experiment.document.text.as_bytes())),
        "seed": experiment.seed,
        "quick": experiment.quick,
        "starts_programs": experiment.first_program().is_some(),
        "inputs": base(experiment).to_string_lossy().replace('\\', "/"),
        "studies": studies,
        "machine": {
            "os": std::env::consts::OS,
            "architecture": std::env::consts::ARCH,
            "instructions": crate::numeric::level_name(),
            "threads": rayon::current_num_threads(),
        },
        "timings": {"runs": results.frame.height(), "seconds_in_runs": seconds},
    });
    format!("{provenance:#}\n")
}

fn study(view: &View) -> Value {
    let seconds = |a| -> f64 {
        view.each_problem()
            .flat_map(|p| &view.sample(p, a).runs)
            .filter_map(|run| run.seconds)
            .sum()
    };
    let algorithms = view.algorithms().enumerate().map(|(a, algorithm)| {
        json!({
            "label": algorithm.label,
            "name": algorithm.name,
            "made_here": !algorithm.name.is_empty(),
            "params": algorithm.params,
            "fitted": algorithm.fitted,
            "seconds": seconds(a),
        })
    });
    let problems = view.problems().map(|problem| {
        json!({
            "label": problem.label,
            "name": problem.name,
            "dimension": problem.dimension,
            "sense": problem.sense,
            "optimum": problem.optimum().map(|optimum| optimum.value),
            "budget": problem.budget,
        })
    });
    json!({
        "name": view.study.name,
        "runs": view.study.runs,
        "algorithms": algorithms.collect::<Vec<_>>(),
        "problems": problems.collect::<Vec<_>>(),
        "seconds": view.each_algorithm().map(seconds).sum::<f64>(),
    })
}

/// The folder, within a report's, that stands for the manifest's own. It lies deep enough for
/// every path that starts with `..` to stay inside `inputs`.
fn base(experiment: &Experiment) -> PathBuf {
    let climb = |file: &Path| {
        let depths = file.components().scan(0i32, |depth, part| {
            *depth += i32::from(part == Component::ParentDir)
                - i32::from(matches!(part, Component::Normal(_)));
            Some(*depth)
        });
        depths.max().unwrap_or(0).max(0) as usize
    };
    let depth = experiment.files().into_iter().map(climb).max().unwrap_or(0);
    std::iter::once("inputs").chain(std::iter::repeat_n("_", depth)).collect()
}

/// Each file that the runs read, with the path of its copy in the report's folder.
pub(super) fn copies(experiment: &Experiment) -> Vec<(&Path, PathBuf)> {
    let base = base(experiment);
    let inside = |file: &&Path| {
        !file.components().any(|part| matches!(part, Component::RootDir | Component::Prefix(_)))
    };
    experiment.files().into_iter().filter(inside).map(|file| (file, base.join(file))).collect()
}
