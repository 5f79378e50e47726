//! `retrial diff`.

use crate::support::{DEMO, Finished, Project};

const GATE: &str = "diff old/demo new/demo --fail-on-regression";

fn reports(old: &str, new: &str) -> Project {
    let project = Project::new();
    for (out, manifest) in [("old", old), ("new", new)] {
        project.write("demo.yaml", manifest);
        project.ok(&format!("run demo.yaml --out {out}"));
    }
    project
}

/// Reports of one algorithm, whose runs on problem `p` start from `first(p)` and rise by one.
fn of_results(problems: usize, firsts: [&dyn Fn(usize) -> f64; 2], options: &str) -> Project {
    let project = Project::new();
    for (out, first) in ["old", "new"].into_iter().zip(firsts) {
        let row = |(p, run): (usize, u32)| format!("A,f{p},{run},{}\n", first(p) + f64::from(run));
        let rows: String =
            (0..problems).flat_map(|p| (0..5).map(move |run| (p, run))).map(row).collect();
        project.write("r.csv", format!("algorithm,problem,run,best\n{rows}"));
        project.ok(&format!("compare r.csv --name demo --out {out} {options}"));
    }
    project
}

#[track_caller]
fn assert_says(finished: &Finished, lines: &[&str]) {
    for line in lines {
        assert!(finished.stdout.contains(line), "no `{line}` in:\n{}", finished.stdout);
    }
}

#[test]
fn a_reordered_manifest_changes_nothing() {
    let reordered =
        DEMO.replace("      - gwo\n", "").replace("    problems:", "      - gwo\n    problems:");
    assert_says(&reports(DEMO, &reordered).ok(GATE), &["No changes"]);
}

#[test]
fn another_seed_is_noise_and_a_crippled_algorithm_is_not() {
    let old = DEMO.replace("runs: 4", "runs: 12");
    let reseeded = reports(&old, &old.replace("seed: 1", "seed: 2")).ok(GATE);
    assert_says(&reseeded, &["**No regression.**", "6 within noise", "| `seed` | `1` | `2` |"]);

    let project = reports(&old, &old.replace("- gwo", "- {use: gwo, params: {population: 600}}"));
    assert_says(
        &project.run(GATE).expect(1, &["3 regressions", "gwo on"]),
        &[
            "3 worse, 3 unchanged",
            "`algorithm gwo` › `params` › `population` |",
            "| `gwo` | `sphere`, D = 5 | **worse** |",
            "| 2.00 | **a change beyond noise** |",
        ],
    );
    project.ok("diff old/demo new/demo");
    assert_says(&project.ok("diff new/demo old/demo --fail-on-regression"), &["3 better"]);
}

#[test]
fn many_tests_are_corrected_for_and_the_sense_is_kept() {
    // Two samples of five that do not overlap have p = 2/252, which survives six tests, not seven.
    let after = |p| if p == 0 { 10.0 } else { 0.5 };
    let six = of_results(6, [&|_| 0.0, &after], "").run(GATE).expect(1, &["A on f0"]);
    assert_says(&six, &["| **worse** | 2.00 | 12.0 | 0.00 | 0.048 |"]);
    assert_says(&of_results(7, [&|_| 0.0, &after], "").ok(GATE), &["0.056", "Too few runs"]);
    assert_says(&of_results(6, [&|_| 0.0, &after], "--maximize").ok(GATE), &["1 better"]);
}

#[test]
fn runs_to_a_target_are_compared_by_their_evaluations() {
    let manifest = |population: usize| {
        format!(
            "version: 1\nname: demo\nstudies:\n  - name: main\n    runs: 8\n    budget: {{target: 1e-3}}
    algorithms: [{{use: de, params: {{population: {population}}}}}]\n    problems: [{{use: sphere, dimension: 2}}]\n"
        )
    };
    let gated = reports(&manifest(15), &manifest(100)).run(GATE).expect(1, &[]);
    assert_says(&gated, &["**worse**", " evaluations |"]);
}

#[test]
fn changed_verdicts_and_claims_are_listed() {
    let project = Project::new();
    let manifest = |cost: &str| {
        format!(
            "{DEMO}claims: [{{use: reaches, algorithm: gwo, problems: sphere, cost: {cost}, says: It is solved}}]
report: [{{use: summary, id: table-01, problems: sphere, published: paper.csv}}]\n"
        )
    };
    for (out, cost, mean) in [("old", "1e9", "9.9e9"), ("new", "-1", "-5.0")] {
        project.write("demo.yaml", manifest(cost));
        project.write(
            "paper.csv",
            format!("problem,algorithm,statistic,value\nsphere,gwo,mean,{mean}\n"),
        );
        project.ok(&format!("run demo.yaml --out {out}"));
    }
    assert_says(
        &project.ok(GATE),
        &["`mean` | rerun-better | impossible | no run", "| It is solved | holds | fails |"],
    );
}

#[test]
fn labels_stay_text_and_a_gate_that_compares_nothing_fails() {
    let labelled = DEMO
        .replace("label: PSO", "label: '<script>|`x'")
        .replace("- gwo", "- {use: gwo, label: '@all'}");
    let said = reports(DEMO, &labelled).run(GATE).expect(1, &["no result in common"]);
    assert_says(
        &said,
        &["&lt;script&gt;\\|\\`x", "| `@all` | – |", "no longer ranked", "| added |"],
    );
    assert!(!said.stdout.contains("<script>"));
}

#[test]
fn a_long_diff_is_cut_and_a_damaged_report_is_bad_input() {
    let project = of_results(45, [&|_| 0.0, &|_| 0.5], "");
    assert_says(&project.ok(GATE), &["And 5 more rows."]);
    project.write(
        "new/demo/runs.csv",
        project.read("new/demo/runs.csv").replacen(",0.5,", ",half,", 1),
    );
    project.run(GATE).expect(2, &["runs.csv:2", "`half`"]);
}
