//! The figures of ranks, on results whose order is known.

use super::drawing::{Drawing, is_near};
use crate::support::Project;

/// A is first on all eight problems. B is second on five, and C on the other three.
fn project(block: &str) -> Project {
    let project = Project::with(&format!(
        "version: 1\nname: demo\nseed: 1\nstudies: [{{name: main, results: r.csv}}]\n\
         report: [{{use: {block}, id: f}}]"
    ));
    let mut results = String::from("algorithm,problem,run,best\n");
    for p in 1..=8 {
        let c = if p <= 5 { 20 + p } else { 20 - p };
        results += &format!("A,P{p},1,{p}\nB,P{p},1,20\nC,P{p},1,{c}\n");
    }
    project.write("r.csv", results);
    project.ok("run demo.yaml");
    project
}

#[test]
fn a_bar_is_as_high_as_its_rank() {
    let drawing = Drawing::read(&project("rank-bars"), "f");
    let floor = drawing.place(1, 0.0);
    let shapes = drawing.shapes.iter().map(|shape| &shape.1);
    let mut bars: Vec<_> = shapes.filter(|s| s.len() == 4 && is_near(s[2][1], floor)).collect();
    bars.sort_by(|a, b| a[0][0].total_cmp(&b[0][0]));
    let ranks = [[1.0, 2.0, 3.0].repeat(5), [1.0, 3.0, 2.0].repeat(3)].concat();
    assert_eq!(bars.len(), ranks.len());
    assert!(bars.iter().zip(ranks).all(|(bar, rank)| is_near(bar[0][1], drawing.place(1, rank))));
}

#[test]
fn the_summary_counts_first_and_last_places() {
    let project = project("rank-summary");
    let printed =
        |id| ["A", "B", "C"].map(|row| Drawing::read(&project, id).beside(row).to_owned());
    assert_eq!(printed("f-mean"), ["1", "2.38", "2.62"]);
    assert_eq!(printed("f-first"), ["8", "0", "0"]);
    assert_eq!(printed("f-last"), ["0", "3", "5"]);
}

#[test]
fn a_bar_joins_only_those_that_the_tests_do_not_tell_apart() {
    let project = project("critical-difference");
    let drawing = Drawing::read(&project, "f");
    let [bar] = drawing.styled("stroke-width:30;")[..] else { panic!("expected one bar") };
    assert!(is_near(bar[0][0] + 30.0, drawing.place(0, 19.0 / 8.0)));
    assert!(is_near(bar[1][0] - 30.0, drawing.place(0, 21.0 / 8.0)));

    // Eight differences of one sign have p = 2/2⁸, which Holm triples. Of the 256 ways to sign the
    // ranks 1 to 8, 95 give a sum of at most the 15 that B has against C.
    let rows = project.rows("reports/demo/tables/f-tests.csv");
    let p = |row: usize, column: &str| rows[row][column].parse::<f64>().unwrap();
    assert_eq!([p(0, "B"), p(0, "C"), p(2, "A")], [6.0 / 256.0; 3]);
    assert_eq!(p(1, "C"), 190.0 / 256.0);
    let table = project.read("reports/demo/tables/f-tests.md").replace('\u{a0}', " ");
    assert!(table.contains("| A | 1.00 |  | **+ 0.023** | **+ 0.023** |"), "{table}");
    assert!(table.contains("| B | 2.38 | − 0.023 |  | 0.742 |"), "{table}");
}
