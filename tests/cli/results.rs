//! Results made elsewhere: `compare`, and a study's key `results`.

use serde_json::{Value, json};

use crate::support::{DEMO, Project, repository};

const WIDE: &str = "problem,A,B,C\nf1,1,2,3\nf2,1,3,2\nf3,2,1,3\nf4,1,2,4\n";

fn with_examples() -> Project {
    let project = Project::new();
    for file in ["scipy.csv", "means.csv", "experiment.yaml"] {
        project.write(file, std::fs::read(repository("examples/results").join(file)).unwrap());
    }
    project
}

fn statistics(project: &Project, arguments: &str) -> Value {
    serde_json::from_str(&project.ok(&format!("compare {arguments} --json")).stdout).unwrap()
}

fn mean_ranks(project: &Project, arguments: &str) -> Value {
    statistics(project, arguments)["friedman"]["mean_ranks"].take()
}

/// `DEMO` with `results: keys`, and `rows` in `theirs.csv`.
fn beside_demo(keys: &str, rows: &str) -> Project {
    let project = Project::with(&format!("{DEMO}    results: {keys}\n"));
    project.write("theirs.csv", rows);
    project
}

#[test]
fn both_examples_give_the_statistics_of_scipy() {
    let project = with_examples();
    for file in ["scipy.csv", "means.csv"] {
        let found = statistics(&project, file);
        // From `friedmanchisquare` and `wilcoxon` on the means of scipy.csv.
        let expected = [
            ("/friedman/statistic", 9.333333333333329),
            ("/friedman/p_value", 0.00940356255149523),
            ("/friedman/mean_ranks/Dual annealing", 4.0 / 3.0),
            ("/friedman/mean_ranks/Nelder-Mead", 3.0),
            ("/pairs/0/p_value", 0.5625),
            ("/pairs/1/p_value", 0.03125),
            ("/pairs/2/p_holm", 0.09375),
        ];
        for (path, value) in expected {
            assert!(
                (found.pointer(path).unwrap().as_f64().unwrap() - value).abs() < 1e-12,
                "{path}"
            );
        }
        assert_eq!([&found["pairs"][1]["a"], &found["pairs"][1]["b"]], ["SciPy DE", "Nelder-Mead"]);
    }
    assert!(!project.path("reports").exists());
}

#[test]
fn compare_writes_the_default_report() {
    let project = with_examples();
    for (file, runs) in [("scipy.csv", 180), ("means.csv", 18)] {
        let printed = project.ok(&format!("compare {file} --out site")).stdout;
        assert!(
            printed.contains("1.33  Dual annealing") && printed.contains("index.html"),
            "{printed}"
        );
        assert!(
            project
                .read("site/comparison/report.md")
                .contains("Dual annealing has the best mean rank")
        );
        assert!(project.read("site/comparison/tables/ranks-main.tex").contains("Nelder-Mead"));
        assert_eq!(project.rows("site/comparison/runs.csv").len(), runs);
        assert_eq!(project.path("site/comparison/tables/pairwise-main.csv").exists(), runs > 18);
    }
}

#[test]
fn the_example_manifest_ranks_both_kinds_of_run_together() {
    let project = with_examples();
    let finished = project.ok("run experiment.yaml --quick");
    assert!(!finished.stderr.contains("warning"), "{}", finished.stderr);
    let rows = project.rows("reports/results/runs.csv");
    assert_eq!(rows.iter().filter(|row| row["seed"].is_empty()).count(), 180);
    assert!(project.read("reports/results/report.md").contains("among 5 algorithms on 6 problems"));
}

#[test]
fn maximizing_turns_the_ranks_and_our_own_files_remember_it() {
    let project = Project::new();
    project.write("wide.csv", WIDE);
    assert_eq!(mean_ranks(&project, "wide.csv"), json!({"A": 1.25, "B": 2.0, "C": 2.75}));
    let turned = json!({"A": 2.75, "B": 2.0, "C": 1.25});
    assert_eq!(mean_ranks(&project, "wide.csv --maximize --out reports"), turned);
    for file in ["runs.csv", "runs.parquet"] {
        assert_eq!(mean_ranks(&project, &format!("reports/comparison/{file}")), turned);
    }
}

#[test]
fn our_own_runs_give_the_ranks_of_their_report() {
    let project = Project::with(&DEMO.replace("- {use: sphere, dimension: 5}", "- spring"));
    project.ok("run demo.yaml");
    let ranks = project.read("reports/demo/tables/ranks-main.csv");
    for file in ["runs.csv", "runs.parquet"] {
        project.ok(&format!("compare reports/demo/{file}"));
        assert_eq!(project.read("reports/comparison/tables/ranks-main.csv"), ranks);
    }
    project
        .run("compare reports/demo/runs.csv --maximize --json")
        .expect(0, &["`sense` is overridden"]);
}

#[test]
fn a_problem_that_some_algorithm_lacks_is_named_and_left_out() {
    let project = Project::new();
    project.write("wide.csv", format!("{WIDE}f5,9,N.A.,1\nF1,1,2,3\n"));
    let words = [
        "wide.csv:6: no value for `B` on `f5`",
        "left out of ranks",
        "`F1` and `f1` are taken for two",
    ];
    project.run("compare wide.csv").expect(0, &words);
    assert_eq!(mean_ranks(&project, "wide.csv"), json!({"A": 1.2, "B": 2.0, "C": 2.8}));
}

#[test]
fn a_name_is_the_same_however_it_is_spaced() {
    let project = Project::new();
    project.write("a.csv", "problem,\"My\nPSO\",DE\nf,1,2\n");
    project.write("b.csv", "problem,My\u{a0}PSO,DE\ng,1,2\n");
    assert_eq!(mean_ranks(&project, "a.csv b.csv"), json!({"My PSO": 1.0, "DE": 2.0}));
}

#[test]
fn no_column_of_a_wide_table_is_dropped_in_silence() {
    let project = Project::new();
    project.write("t.csv", "problem,X,Y,evaluations\nf,1,2,500\n");
    project.run("compare t.csv --json").expect(0, &["ignored the column `evaluations`"]);
    assert_eq!(mean_ranks(&project, "t.csv"), json!({"X": 1.0, "Y": 2.0}));
}

#[test]
fn degenerate_results_give_a_report() {
    let tables = [
        "algorithm,problem,best\nA,f,1\n",
        "problem,A,B\nf,0,0\ng,0,0\n",
        "problem,A,B\nf,inf,inf\ng,1e300,-1e300\n",
        "algorithm,problem,best\nA,f,1\nB,g,2\n",
        "problem,<script>,=1+1\na|b,1,2\n50%_x,2,1\n",
    ];
    for table in tables {
        let project = Project::new();
        project.write("t.csv", table);
        assert!(
            statistics(&project, "t.csv --out reports")["friedman"]["p_value"].is_number(),
            "{table}"
        );
        assert!(!project.read("reports/comparison/report.md").contains("<script>"));
        project.ok("verify reports/comparison");
    }
}

#[test]
fn the_studies_of_one_file_are_kept_apart() {
    let project = Project::new();
    project.write(
        "two.csv",
        "study,algorithm,problem,best\nshort,A,f,1\nshort,B,f,2\nlong run,A,f,2\nlong run,B,f,1\n",
    );
    project.write("more.csv", "problem,C\nf,3\n");
    project.run("compare two.csv --json").expect(2, &["`short`, `long run`", "--study"]);
    project.run("compare two.csv --study shrot").expect(2, &["did you mean `short`"]);
    assert_eq!(
        mean_ranks(&project, "two.csv more.csv --study short"),
        json!({"A": 1.0, "B": 2.0, "C": 3.0})
    );
    project.ok("compare two.csv more.csv");
    assert_eq!(project.rows("reports/comparison/runs.csv").len(), 6);
}

#[test]
fn bad_files_are_refused_with_their_line() {
    let project = Project::new();
    project.write("a.csv", "study,algorithm,problem,dimension,best\none,A,f,2,1\none,A,f,5,1\n");
    project.write("b.csv", "study,algorithm,problem,dimension,best\ntwo,A,f,2,1\n");
    project.write("c.csv", "problem,B\nf,1\n");
    project.write("d.csv", "algorithm,problem,best,sense\nA,f,1,min\nB,f,1,max\n");
    project.write(
        "e.csv",
        (0..2001).fold("problem,A\n".to_owned(), |text, p| text + &format!("f{p},1\n")),
    );
    let cases = [
        ("a.csv b.csv", "b.csv:2: `A` on `f` is given already, at a.csv:2"),
        ("a.csv c.csv", "c.csv:2: `f` has several dimensions"),
        ("d.csv", "d.csv:3: the sense of `f`"),
        ("e.csv", "e.csv:2002: the results pass the limit of 2000 problems"),
        ("absent.csv", "absent.csv: cannot read it"),
        ("c.csv --name ../up", "cannot name a file"),
    ];
    for (arguments, message) in cases {
        project.run(&format!("compare {arguments}")).expect(2, &[message]);
    }
    assert!(!project.path("reports").exists());
}

#[test]
fn results_join_the_problems_that_are_run_here() {
    let rows = "algorithm,problem,dimension,best\nPSO,Sphere,,1\nPSO,rastrigin,2,2\nPSO,rastrigin,5,3\nPSO,shpere,5,4\n";
    let project = beside_demo("{files: theirs.csv, label: \"{name} (2019)\"}", rows);
    project.run("run demo.yaml").expect(
        0,
        &["theirs.csv:5: `shpere` (dimension 5) is not run here", "did you mean `sphere`"],
    );
    let rows = project.rows("reports/demo/runs.csv");
    let theirs = rows.iter().filter(|row| row["algorithm"] == "PSO (2019)");
    let theirs: Vec<String> = theirs
        .map(|row| format!("{} {} {}", row["problem"], row["dimension"], row["best"]))
        .collect();
    assert_eq!(theirs, ["sphere 5 1.0", "rastrigin 2 2.0", "rastrigin 5 3.0", "shpere 5 4.0"]);
    project.ok("verify reports/demo");
}

#[test]
fn results_that_do_not_fit_the_study_are_refused() {
    let cases = [
        ("theirs.csv", "problem,PSO\nsphere,1\n", "theirs.csv:2: `PSO` is run in this study too"),
        ("[theirs.csv]", "problem,X\nrastrigin,1\n", "theirs.csv:2: `rastrigin` could be"),
        ("{files: theirs.csv, sense: maximize}", "problem,X\nsphere,1\n", "the sense of `sphere`"),
        ("{files: theirs.csv, lable: x}", "", "did you mean `label`"),
        ("absent.csv", "", "demo.yaml:14"),
        ("[]", "", "at least one file"),
    ];
    for (keys, rows, message) in cases {
        beside_demo(keys, rows).run("check demo.yaml").expect(2, &[message]);
    }
}

#[test]
fn a_study_may_have_results_alone() {
    let project = Project::with(
        "version: 1\nname: demo\nstudies:\n  - {name: main, results: {files: wide.csv, sense: maximize}}\n",
    );
    project.write("wide.csv", WIDE);
    project.ok("run demo.yaml");
    assert!(project.read("reports/demo/report.md").contains("C has the best mean rank, 1.25"));
}
