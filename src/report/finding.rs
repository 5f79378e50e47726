//! Published results, judged.

use std::collections::HashSet;
use std::path::PathBuf;

use super::markup::csv;
use super::{Beside, Output, Scope, counted};
use crate::analysis::published::{Entry, Kind, Printed};
use crate::analysis::verdict::Judgement;
use crate::analysis::{full_precision, inert};

/// One published result and its verdict.
#[derive(Debug, Clone)]
pub struct Finding {
    /// The id of the block that shows it.
    pub table: String,
    /// Our label of the algorithm, or the paper's if it was not run here.
    pub algorithm: String,
    /// Our label of the problem, or `all`.
    pub problem: String,
    /// The problem's dimension.
    pub dimension: Option<usize>,
    /// What the number is, such as `mean`.
    pub statistic: String,
    /// The value as printed.
    pub published: String,
    /// The verdict and its grounds.
    pub judgement: Judgement,
    /// For a mean: the published error to the optimum, or count of evaluations, and then ours.
    pub errors: Option<[f64; 2]>,
    /// The file and line that it was read from.
    source: (PathBuf, usize),
}

/// Whom and what some published entries are about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// The block's scope.
    pub scope: &'a Scope<'a>,
    /// The selected problem, or `None` for all together.
    pub problem: Option<usize>,
    /// The algorithm's label.
    pub algorithm: &'a str,
}

impl Output {
    /// Records the judgement of a published entry, and gives what its table's cell shows of it.
    pub fn judged(&mut self, subject: Subject, entry: &Entry, mut judgement: Judgement) -> Beside {
        let Subject { scope, problem, algorithm } = subject;
        let problem = problem.map(|p| scope.view.problem(p));
        let published = match &entry.printed {
            Printed::Number(number) => number.text.clone(),
            Printed::Mark(mark) => mark.to_string(),
            Printed::Missing => String::new(),
        };
        if let Some(note) = &entry.note {
            judgement.reason += &format!(" ({note})");
        }
        let values = entry.number().map(|number| number.value).zip(judgement.reproduced);
        let errors = values.and_then(|(theirs, ours)| match entry.name.as_str() {
            "mean" => Some([problem?.error(theirs)?, problem?.error(ours)?]),
            "evaluations" => Some([theirs, ours]),
            _ => None,
        });
        let beside = Beside {
            printed: published.clone(),
            verdict: judgement.verdict,
            reason: judgement.reason.clone(),
        };
        self.findings.push(Finding {
            table: self.id.clone(),
            algorithm: algorithm.to_owned(),
            problem: problem.map_or("all", |problem| &problem.label).to_owned(),
            dimension: problem.and_then(|problem| problem.dimension),
            statistic: entry.name.clone(),
            published,
            judgement,
            errors,
            source: (
                scope.published.map(|paired| paired.table.file.clone()).unwrap_or_default(),
                entry.line,
            ),
        });
        beside
    }

    /// Records as quoted the published statistics that the block had no place for, such as the
    /// rank of an algorithm that was not run, so that none is lost in silence.
    pub(super) fn quote_the_rest(&mut self, scope: &Scope) {
        let Some(paired) = scope.published.filter(|paired| paired.table.kind == Kind::Statistics)
        else {
            return;
        };
        let shown: HashSet<usize> = self.findings.iter().map(|finding| finding.source.1).collect();
        let before = self.findings.len();
        for problem in scope.view.each_problem().map(Some).chain([None]) {
            let ours = scope.view.each_algorithm().flat_map(|a| paired.ours(problem, a));
            for group in ours.chain(paired.quoted(problem)) {
                for entry in group.entries.iter().filter(|entry| !shown.contains(&entry.line)) {
                    self.judged(
                        Subject { scope, problem, algorithm: &group.algorithm },
                        entry,
                        Judgement::quoted(),
                    );
                }
            }
        }
        if let rest @ 1.. = self.findings.len() - before {
            self.paragraph(format!(
                "This table has no place for {}; verdicts.csv lists each as quoted.",
                counted(rest, "published value")
            ));
        }
    }
}

/// Takes the blocks' findings. A published number that several blocks show counts once, as the
/// first of them judges it.
pub(super) fn distinct(outputs: &mut [Output]) -> Vec<Finding> {
    let mut seen = HashSet::new();
    let all = outputs.iter_mut().flat_map(|output| std::mem::take(&mut output.findings));
    all.filter(|finding| seen.insert((finding.source.clone(), finding.statistic.clone()))).collect()
}

/// The text of `verdicts.csv`.
pub(super) fn to_csv(findings: &[Finding]) -> String {
    let heading = "table algorithm problem dimension statistic published reproduced verdict beats_best_known reason";
    let rows = findings.iter().map(|finding| {
        let Judgement { verdict, reason, reproduced, beats_best_known } = &finding.judgement;
        vec![
            inert(&finding.table),
            inert(&finding.algorithm),
            inert(&finding.problem),
            finding.dimension.map(|dimension| dimension.to_string()).unwrap_or_default(),
            inert(&finding.statistic),
            csv::printed(&finding.published),
            reproduced.map(full_precision).unwrap_or_default(),
            verdict.name().to_owned(),
            beats_best_known.to_string(),
            inert(reason),
        ]
    });
    csv::lines(std::iter::once(heading.split(' ').map(String::from).collect()).chain(rows))
}
