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
    project.write(
        "all.tex",
        format!(
            "\\documentclass{{article}}\\usepackage{{booktabs}}\n\
             \\begin{{document}}\n{inputs}\\end{{document}}\n"
        ),
    );
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "all.tex"]);
    finish(pdflatex.current_dir(project.path(""))).expect(0, &[]);
    let log =
        String::from_utf8_lossy(&std::fs::read(project.path("all.log")).unwrap()).into_owned();
    let faults = ["Missing character", "Float too large", "Overfull"];
    let found: Vec<&str> =
        log.lines().filter(|line| faults.iter().any(|fault| line.contains(fault))).collect();
    assert!(found.is_empty(), "{found:#?}");
}
