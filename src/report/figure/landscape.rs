//! A function of two variables as a shaded map, with a search drawn on it.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use super::Point;
use super::axes::{Plot, SPINE};

use super::canvas::{Canvas, Frame, Pen};
use super::contour::Grid;
use super::legend::{Swatch, legend};
use super::marker::{Marker, Outline};
use super::palette::{AGES, Colour, GROUND, INK, MUTED, VERMILION};
use super::scale::Axis;
use super::thin::thin;
use super::ticks::number;
use crate::analysis::stats::quantile;

/// The map's shades. Each covers the same area, so that any function shows its shape.
const SHADES: u32 = 9;
const BEST: Marker = Marker::hollow(Outline::Star, INK).sized(5.8);
const OPTIMUM: Marker = Marker::solid(Outline::Cross, INK).sized(4.0);
const AGENT: Marker = Marker::solid(Outline::Circle, VERMILION).sized(3.6);
const ORBIT: Pen = Pen::line(VERMILION, 0.8).faded(0.6);
const TRAIL: Pen = Pen::line(MUTED, 1.2).dashed(&[0.4, 2.8]);

/// The points that a search visited in one part of its run.
#[derive(Debug, Clone, Default)]
pub struct Stage {
    /// Its entry in the legend.
    pub label: String,
    /// The points.
    pub points: Vec<[f64; 2]>,
}

/// A map with a search's history. Points outside the grid are left out.
#[derive(Debug, Clone)]
pub struct Landscape<'a> {
    /// The function.
    pub grid: &'a Grid,
    /// The history, from early to late.
    pub stages: Vec<Stage>,
    /// The best point found.
    pub best: Option<[f64; 2]>,
}

impl Landscape<'_> {
    /// Draws the map.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut map = Map::new(frame, self.grid);
        let mut entries = Vec::new();
        for (index, stage) in self.stages.iter().enumerate() {
            let colour = Colour::along(&AGES, index as f64 / (self.stages.len().max(2) - 1) as f64);
            let mut taken = BTreeSet::new();
            for &point in &stage.points {
                let is_new =
                    |point: &Point| taken.insert(point.map(|pixels| (pixels / 1.5) as i32));
                let dot = map.place(point).filter(is_new);
                map.canvas.line(dot, Pen::line(colour, 3.0));
            }
            entries.push((Swatch::Mark(Marker::solid(Outline::Circle, colour)), &*stage.label));
        }
        entries.extend(map.mark(self.best, BEST, "Best found"));
        map.finish(entries)
    }
}

/// A map with a population at one iteration, each member on its circle about a centre.
#[derive(Debug, Clone)]
pub struct Agents<'a> {
    /// The function.
    pub grid: &'a Grid,
    /// The members.
    pub agents: Vec<[f64; 2]>,
    /// The centre at each iteration so far. The circles lie about the last.
    pub centres: Vec<[f64; 2]>,
    /// The function's optimum.
    pub optimum: Option<[f64; 2]>,
}

impl Agents<'_> {
    /// Draws the map.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut map = Map::new(frame, self.grid);
        let centre = self.centres.last().copied();
        for (centre, agent) in centre.iter().flat_map(|c| self.agents.iter().map(move |a| (c, a))) {
            let radius = libm::hypot(agent[0] - centre[0], agent[1] - centre[1]);
            let circle = (0..=720).map(|step| {
                let (sin, cos) = libm::sincos(TAU * f64::from(step) / 720.0);
                [centre[0] + radius * cos, centre[1] + radius * sin]
            });
            map.trace(circle, ORBIT);
        }
        let mut entries = vec![(Swatch::Line(ORBIT, Some(AGENT)), "Agent on its circle")];
        if self.centres.windows(2).any(|pair| pair[0] != pair[1]) {
            map.trace(self.centres.iter().copied(), TRAIL);
            entries.push((Swatch::Line(TRAIL, None), "Path of the centre"));
        }
        for &agent in &self.agents {
            map.mark(Some(agent), AGENT, "");
        }
        entries.extend(map.mark(centre, BEST, "Centre (best so far)"));
        entries.extend(map.mark(self.optimum, OPTIMUM, "Optimum"));
        map.finish(entries)
    }
}

struct Map {
    canvas: Canvas,
    plot: Plot,
    ranges: [[f64; 2]; 2],
    /// The legend's words for the shades.
    key: String,
}

impl Map {
    fn new(frame: &Frame, grid: &Grid) -> Self {
        let mut canvas = Canvas::new(frame);
        let [x, y] = [("x₁", grid.ranges[0]), ("x₂", grid.ranges[1])]
            .map(|(label, [low, high])| Axis::linear(label).spanning(low, high));
        let plot = Plot::square(&canvas, [&x, &y], &[]);
        let sorted = grid.sorted();
        let mut drawn = f64::NAN;
        for shade in (0..SHADES).map(f64::from) {
            let level = match shade {
                0.0 => f64::NEG_INFINITY,
                _ => quantile(&sorted, shade / f64::from(SHADES)),
            };
            if std::mem::replace(&mut drawn, level) == level {
                continue;
            }
            let pen = Pen::area(Colour::along(&GROUND, shade / f64::from(SHADES - 1)));
            for outline in grid.outlines(level) {
                let pixels: Vec<_> =
                    outline.iter().map(|&[x, y]| [plot.x.at(x), plot.y.at(y)]).collect();
                canvas.polygon(
                    Some(thin(&pixels, 0.25)).filter(|kept| kept.len() > 2).unwrap_or_default(),
                    pen,
                );
            }
        }
        canvas.rectangle([plot.x.from, plot.y.to], [plot.x.to, plot.y.from], SPINE);
        plot.draw_axes(&mut canvas, [&x, &y]);
        let ends = sorted.first().zip(sorted.last());
        let key = ends.map(|(&low, &high)| format!("{} to {}", number(low), number(high)));
        Self { canvas, plot, ranges: grid.ranges, key: key.unwrap_or_default() }
    }

    fn place(&self, point: Point) -> Option<Point> {
        let within = (0..2).all(|i| (self.ranges[i][0]..=self.ranges[i][1]).contains(&point[i]));
        self.plot.place(point).filter(|_| within)
    }

    /// Draws the parts of a line that lie on the map.
    fn trace(&mut self, points: impl Iterator<Item = Point>, pen: Pen) {
        let placed: Vec<_> = points.map(|point| self.place(point)).collect();
        for run in placed.split(Option::is_none) {
            self.canvas.line(thin(&run.iter().flatten().copied().collect::<Vec<_>>(), 0.1), pen);
        }
    }

    /// Marks a point if it lies on the map, and gives its entry in the legend.
    fn mark<'a>(
        &mut self,
        point: Option<Point>,
        marker: Marker,
        label: &'a str,
    ) -> Option<(Swatch, &'a str)> {
        let point = self.place(point?)?;
        marker.draw(&mut self.canvas, point);
        Some((Swatch::Mark(marker), label))
    }

    fn finish(mut self, entries: Vec<(Swatch, &str)>) -> String {
        legend(&mut self.canvas, &[entries, vec![(Swatch::Ramp(&GROUND), &*self.key)]].concat());
        self.canvas.finish()
    }
}
