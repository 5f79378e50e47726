//! Curves: convergence, ECDF, diversity, trajectories.

use super::axes::Plot;
use super::canvas::{Canvas, Frame, Pen};
use super::legend::{Swatch, legend};
use super::palette::{Look, MUTED};
use super::scale::Axis;
use super::thin::thin;
use super::{Point, between};

/// How far in pixels a drawn curve may stray from its data.
const TOLERANCE: f64 = 0.15;
/// The distance in pixels between the markers of a curve.
const MARKER_SPACING: f64 = 72.0;
pub(super) const REFERENCE: Pen = Pen::line(MUTED, 0.9).dashed(&[3.0, 3.0]);

/// One series of a [`LineChart`].
#[derive(Debug, Clone, Default)]
pub struct Curve {
    /// Its entry in the legend; none if empty.
    pub label: String,
    /// Chooses colour, dashes and marker. Give an algorithm the same index in every figure.
    pub style: usize,
    /// `[x, y]` by rising x. A point that is not finite leaves a gap.
    pub points: Vec<[f64; 2]>,
    /// `[x, low, high]` of a shaded band, if any.
    pub band: Vec<[f64; 3]>,
}

/// A dashed line at one value.
#[derive(Debug, Clone, Default)]
pub struct Reference {
    /// Its entry in the legend; none if empty.
    pub label: String,
    /// Where it lies.
    pub value: f64,
}

/// Curves over a common pair of axes.
#[derive(Debug, Clone, Default)]
pub struct LineChart {
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// The series. The first is drawn on top.
    pub curves: Vec<Curve>,
    /// Whether a value holds until the next point.
    pub steps: bool,
    /// Horizontal lines.
    pub references: Vec<Reference>,
    /// What to say if there is nothing to draw.
    pub if_empty: String,
}

impl LineChart {
    /// Draws the chart.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let edges = |&[x, low, high]: &[f64; 3]| [[x, low], [x, high]];
        let mut data: Vec<Point> = (self.curves.iter())
            .flat_map(|curve| curve.points.iter().copied().chain(curve.band.iter().flat_map(edges)))
            .filter(|point| point.iter().all(|value| value.is_finite()))
            .collect();
        let is_empty = data.is_empty();
        data.extend(self.references.iter().map(|reference| [f64::NAN, reference.value]));
        let axes = [&self.x, &self.y];
        let mut plot = Plot::new(&canvas, axes, &data, frame.size.plot_height());
        if is_empty {
            plot.y.scale.ticks.clear();
            plot.y.scale.minor.clear();
            plot.excuse(&mut canvas, &self.if_empty);
        }
        plot.y.grid(&mut canvas, [plot.x.from, plot.x.to]);
        self.curves.iter().for_each(|curve| self.shade(&mut canvas, &plot, curve));
        plot.draw_axes(&mut canvas, axes);
        let references = if is_empty { &[] } else { self.references.as_slice() };
        for y in references.iter().filter_map(|reference| plot.y.place(reference.value)) {
            canvas.line([[plot.x.from, y], [plot.x.to, y]], REFERENCE);
        }
        let mut entries: Vec<_> = (0..self.curves.len())
            .rev()
            .map(|index| (self.trace(&mut canvas, &plot, index), self.curves[index].label.as_str()))
            .collect();
        entries.reverse();
        entries.extend(references.iter().map(|line| (Swatch::Line(REFERENCE, None), &*line.label)));
        legend(&mut canvas, &entries);
        canvas.finish()
    }

    /// The course of a line through `points`, which are in pixels.
    fn course(&self, points: impl Iterator<Item = Point>, tolerance: f64) -> Vec<Point> {
        let mut course: Vec<Point> = Vec::new();
        for point in points {
            // Steps narrower than a pixel would only blur the line and swallow its dashes.
            if let Some(&[_, y]) =
                course.last().filter(|last| self.steps && point[0] - last[0] > 1.5)
            {
                course.push([point[0], y]);
            }
            course.push(point);
        }
        thin(&course, tolerance)
    }

    fn shade(&self, canvas: &mut Canvas, plot: &Plot, curve: &Curve) {
        let opacity = if self.curves.len() > 6 { 0.1 } else { 0.16 };
        for run in curve.band.split(|row| row.iter().any(|value| !value.is_finite())) {
            let edge = |side: usize| {
                self.course(run.iter().filter_map(|row| plot.place([row[0], row[side]])), 0.3)
            };
            let outline = edge(1).into_iter().chain(edge(2).into_iter().rev());
            canvas.polygon(outline, Pen::area(Look::of(curve.style).colour).faded(opacity));
        }
    }

    /// Draws a curve and gives its swatch.
    fn trace(&self, canvas: &mut Canvas, plot: &Plot, index: usize) -> Swatch {
        let (curve, count) = (&self.curves[index], self.curves.len());
        let look = Look::of(curve.style);
        let pen = Pen::line(look.colour, if count > 6 { 1.3 } else { 1.6 });
        // A curve by itself has nothing to be told from.
        let (pen, marker) =
            if count > 1 { (pen.dashed(look.dash), Some(look.marker)) } else { (pen, None) };
        let width = plot.x.to - plot.x.from;
        let markers = (width / MARKER_SPACING).round();
        // Staggered markers show each of several curves that coincide.
        let phase = (index as f64 + 0.5) / count as f64;
        let stations = (0..markers as u32).map(|n| plot.x.at((f64::from(n) + phase) / markers));
        for run in curve.points.split(|&point| plot.place(point).is_none()) {
            let course = self.course(run.iter().filter_map(|&point| plot.place(point)), TOLERANCE);
            canvas.line(course.iter().copied(), pen);
            let mut marks: Vec<Point> =
                stations.clone().filter_map(|x| height_at(&course, x)).collect();
            if marks.is_empty() {
                marks.extend(course.last());
            }
            if marker.is_some() || run.len() == 1 {
                marks.into_iter().for_each(|point| look.marker.draw(canvas, point));
            }
        }
        Swatch::Line(pen, marker)
    }
}

/// The point of `course` at `x`.
fn height_at(course: &[Point], x: f64) -> Option<Point> {
    let pair = course.windows(2).find(|pair| pair[0][0] <= x && x < pair[1][0])?;
    Some([x, between(pair[0][1], pair[1][1], (x - pair[0][0]) / (pair[1][0] - pair[0][0]))])
}
