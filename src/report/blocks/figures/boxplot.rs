//! How the runs' results are spread.

use schemars::JsonSchema;
use serde::Deserialize;

use super::ordinate::Ordinate;
use super::sheet::{Sheet, excuse};
use crate::analysis::{Measure, ProblemInfo};
use crate::input::{Fault, Within};
use crate::report::blocks::Block;
use crate::report::figure::{Axis, BoxPlot, Frame, Sample};
use crate::report::{Output, Scope, text};

/// Draws a box for each algorithm's runs, with a panel for each problem.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Boxplot {
    /// Shows the error to the optimum in place of the value; by default where that is proven.
    error: Option<bool>,
}

impl Block for Boxplot {
    fn check(&self, scope: &Scope) -> Result<(), Fault> {
        let known = |problem: &ProblemInfo| self.error != Some(true) || problem.optimum().is_some();
        scope.require(known, "has no known optimum").within("error")
    }

    fn render(&self, scope: &Scope, out: &mut Output) -> Result<(), Fault> {
        let mut sheet = Sheet::of(scope);
        sheet.draw(&sheet.problems(), "Box plots", 1, |scope, subject, frame| {
            self.panel(scope, subject.p, frame)
        });
        sheet.note(
            "A box spans the quartiles and its bar is the median. Whiskers reach the last run \
             within 1.5 box lengths, and circles are the runs beyond.",
        );
        let (what, shown) = match scope.view.selection.measure {
            Measure::Value => ("Final results", "found a feasible point"),
            Measure::Evaluations => ("Evaluations to the target", "reached the target"),
        };
        let view = &sheet.scope.view;
        if view.samples().any(|(p, a, _)| view.scores(p, a).iter().any(|s| s.is_infinite())) {
            sheet.note(format!("A box holds only the runs that {shown}; its row says how many."));
        }
        sheet.finish(out, text![what, " over ", scope.effort(), "."]);
        Ok(())
    }
}

impl Boxplot {
    fn panel(&self, scope: &Scope, p: usize, frame: &Frame) -> String {
        let view = &scope.view;
        let by_value = view.selection.measure == Measure::Value;
        let ordinate = Ordinate::new(view, p, self.error);
        let row = |a| {
            let sample = view.sample(p, a);
            let mut values = match by_value {
                true => sample.feasible.iter().map(|&value| ordinate.of(value)).collect(),
                false => sample.hits(),
            };
            values.resize(sample.size(), f64::NAN);
            Sample { label: view.algorithm(a).label.clone(), style: scope.style(a), values }
        };
        let samples: Vec<Sample> = view.each_algorithm().map(row).collect();
        let blank = view.each_algorithm().map(|a| view.sample(p, a));
        let values = samples.iter().flat_map(|sample| sample.values.iter().copied());
        let (axis, if_empty) = match by_value {
            true => (
                ordinate.axis("Final value", values),
                excuse(blank.filter(|s| s.summary.is_none())),
            ),
            false => (Axis::log("Evaluations to the target"), "target not reached".into()),
        };
        BoxPlot { axis, samples, if_empty }.svg(frame)
    }
}
