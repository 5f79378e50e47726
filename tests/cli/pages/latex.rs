//! Every table compiles.

use std::process::Command;

use super::{files, site};
use crate::support::finish;

#[test]
#[ignore = "needs pdflatex with booktabs"]
fn every_table_compiles_and_fits_its_page() {
    let project = site();
    let reports = files(&project, "reports", "").into_iter().filter(|f| project.path(f).is_dir());
    let tables: Vec<String> =
        reports.flat_map(|report| files(&project, &format!("{report}/tables"), ".tex")).collect();
    assert!(tables.len() > 60, "{tables:?}");
    let inputs: String =
        tables.iter().map(|file| format!("\\input{{{file}}}\\clearpage\n")).collect();
    let compile = |packages: &str| {
        let preamble = format!("\\documentclass{{article}}\\usepackage{{{packages}}}");
        project
            .write("all.tex", format!("{preamble}\\begin{{document}}\n{inputs}\\end{{document}}"));
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all"]);
        finish(pdflatex.current_dir(project.path(""))).expect(0, &[]);
        String::from_utf8_lossy(&std::fs::read(project.path("all.log")).unwrap()).into_owned()
    };
    compile("booktabs");
    let log = compile("booktabs,graphicx");
    // A line that is less than the margin too long loses nothing.
    let excess =
        |line: &str| line.strip_prefix("Overfull \\hbox (")?.split('.').next()?.parse().ok();
    let is_fault = |line: &&str| {
        line.contains("Missing character") || line.contains("too large") || excess(line) > Some(30)
    };
    let faults: Vec<&str> = log.lines().filter(is_fault).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}
