//! Where a population went on a problem of two variables.

use rayon::prelude::*;
use schemars::JsonSchema;
use serde::Deserialize;

use super::ordinate::Ordinate;
use super::plane::{MAP_SIDE, POSITIONS, check_planar, planar, slice, snapshots};
use super::sheet::{Subject, excuse, panel};
use crate::input::Fault;
use crate::report::blocks::Block;
use crate::report::figure::{Axis, Curve, Frame, Landscape, LineChart, Size, Stage};
use crate::report::{Output, Panel, Scope};
use crate::search::{Recording, Snapshot};

/// A history is coloured in this many stages, each as many times longer than the last.
const STAGES: u32 = 4;

/// Draws run 1 on each problem of two variables: the points visited on a map of the problem, the
/// trajectory of the best point, and the population's mean value.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct SearchHistory {}

impl Block for SearchHistory {
    fn check(&self, scope: &Scope) -> Result<(), Fault> {
        check_planar(scope)
    }

    fn recording(&self) -> Option<(u32, Recording)> {
        POSITIONS
    }

    fn render(&self, scope: &Scope, out: &mut Output) -> Result<(), Fault> {
        let mut sheet = planar(scope);
        let pairs = sheet.pairs();
        sheet.figure.panels = pairs.par_iter().flat_map(|pair| row(&sheet.scope, pair)).collect();
        sheet.figure.across = 3;
        sheet.note("A map shows the population after each early iteration and some later ones.");
        let caption = format!(
            "The first run of {} in two dimensions: where the population went, the trajectory of \
             the best point, and the population's mean value beside the best.",
            sheet.algorithms()
        );
        sheet.finish(out, caption);
        Ok(())
    }
}

fn row(scope: &Scope, subject: &Subject) -> Vec<Panel> {
    let view = &scope.view;
    let (problem, sample) = (view.problem(subject.p), view.sample(subject.p, subject.part));
    let Some(grid) = slice(problem, MAP_SIDE) else { return Vec::new() };
    let snapshots = snapshots(sample);
    let outcome = sample.runs.first().filter(|run| run.number == 1).map(|run| &run.outcome);
    let curve = |label: &str, style, value: &dyn Fn(&Snapshot) -> f64| {
        let points = snapshots.iter().map(|seen| [seen.iteration as f64, value(seen)]).collect();
        Curve { label: label.into(), style, points, band: Vec::new() }
    };
    let end = snapshots.last().map_or(1, |last| last.iteration).max(2) as f64;
    let chart = |y, curves| LineChart {
        x: Axis::log("Iterations").spanning(1.0, end),
        y,
        curves,
        if_empty: excuse([sample]),
        ..LineChart::default()
    };

    let best = outcome.and_then(|outcome| outcome.x.first_chunk().copied());
    let map = Landscape { grid: &grid, stages: stages(snapshots), best };
    let coordinates = [("x₁", 0), ("x₂", 1)].map(|(name, j)| curve(name, j, &|seen| seen.best[j]));
    let trajectory = chart(Axis::linear("Coordinate of the best point"), coordinates.into());

    let ordinate = Ordinate::new(view, subject.p, None);
    let trace = outcome.map_or(&[][..], |outcome| &outcome.trace);
    let mut curves = vec![curve("Best so far", 0, &|seen| {
        let made = &trace[..trace.partition_point(|point| point.iterations < seen.iteration)];
        made.last().map_or(f64::NAN, |point| ordinate.of(point.value))
    })];
    // Under constraints a member's cost holds a penalty, which is no value of the objective.
    if !problem.is_constrained() {
        let mean = |seen: &Snapshot| ordinate.of(problem.sense.minimized(seen.mean_cost));
        curves.push(curve("Population's mean", 1, &mean));
    }
    let drawn = curves.iter().flat_map(|curve| &curve.points).map(|point| point[1]);
    let values = chart(ordinate.axis("Value", drawn), curves);

    let part = |suffix: &str, what: &str, draw: &dyn Fn(&Frame) -> String| {
        let heading = format!("{}: {what}", subject.name);
        let frame = Frame::new(&heading, Size::Panel).headed(heading);
        let svg = draw(&frame);
        panel(&format!("{} {suffix}", subject.suffix), frame, svg)
    };
    vec![
        part("history", "search history", &|frame| map.svg(frame)),
        part("trajectory", "trajectory", &|frame| trajectory.svg(frame)),
        part("values", "convergence", &|frame| values.svg(frame)),
    ]
}

fn stages(snapshots: &[Snapshot]) -> Vec<Stage> {
    let end = snapshots.last().map_or(1, |last| last.iteration) as f64;
    let stage_of = |seen: &Snapshot| {
        let ends = (1..STAGES).map(|stage| libm::pow(end, f64::from(stage) / f64::from(STAGES)));
        ends.filter(|&last| seen.iteration as f64 > last).count()
    };
    let stage = |(index, part): (usize, &[Snapshot])| {
        let (first, last) = (part[0].iteration, part[part.len() - 1].iteration);
        let span = if first == last { first.to_string() } else { format!("{first}–{last}") };
        let label = if index == 0 { format!("Iteration {span}") } else { span };
        Stage { label, points: part.iter().flat_map(|seen| seen.members.iter().copied()).collect() }
    };
    snapshots.chunk_by(|a, b| stage_of(a) == stage_of(b)).enumerate().map(stage).collect()
}
