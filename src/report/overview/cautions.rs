//! What a reader must know before trusting the tables: failed runs, and optima that were beaten.

use crate::analysis::View;
use crate::analysis::verdict::FLOOR;
use crate::report::{Cell, Element, Output, Table, Text, counted, listed, text};
use crate::search::Proof;

/// The most rows or names in a caution. The files have them all.
const SHOWN: usize = 20;
/// The most characters of a failure's cause in the table.
const CAUSE_LENGTH: usize = 600;

pub(super) fn elements(views: &[View]) -> Vec<Element> {
    let mut out = Output { id: "failures".into(), ..Output::default() };
    let beaten: Vec<String> = views.iter().flat_map(beaten_optima).take(SHOWN).collect();
    if !beaten.is_empty() {
        let warning = "A result is better than the proven optimum of its problem, so the problem or the result is wrong: ";
        out.elements.push(Element::Caution(text![warning, listed(beaten), "."]));
    }

    let mut table =
        Table::labels(["Algorithm", "Problem"]).numbers(["Failed", "Runs"]).prose(["First cause"]);
    let mut failed = 0;
    for view in views {
        for (p, a, sample) in view.samples() {
            failed += sample.failures.len();
            if let Some((_, cause)) = sample.failures.first().filter(|_| table.rows.len() < SHOWN) {
                let cause: String = cause.chars().take(CAUSE_LENGTH).collect();
                let names = [view.algorithm(a).label.clone(), view.problem_name(p)].map(Cell::text);
                table.row(
                    names
                        .into_iter()
                        .chain([sample.failures.len(), sample.size()].map(Cell::count))
                        .chain([Cell::text(cause)]),
                );
            }
        }
    }
    if failed > 0 {
        let rule = " failed. A failed run ranks after every finished one and is in no mean; ";
        out.elements.push(Element::Caution(text![
            counted(failed, "run"),
            rule,
            Text::code("failures.csv"),
            " has every cause."
        ]));
        out.table("", "Failed runs.", table);
    }
    out.elements
}

fn beaten_optima(view: &View) -> Vec<String> {
    let beaten = view.samples().filter(|&(p, _, sample)| {
        let problem = view.problem(p);
        let proven = problem.optimum().filter(|optimum| optimum.proof != Proof::BestKnown);
        let error = sample.summary.and_then(|summary| problem.error(summary.best));
        proven
            .zip(error)
            .is_some_and(|(optimum, error)| error < -FLOOR.max(1e-6 * optimum.value.abs()))
    });
    beaten
        .map(|(p, a, _)| format!("{} on {}", view.algorithm(a).label, view.problem_name(p)))
        .collect()
}
