//! One quantity against another that should equal it.

use std::collections::BTreeSet;

use super::axes::Plot;
use super::canvas::{Canvas, Frame};
use super::legend::{Swatch, legend};
use super::line::REFERENCE;
use super::palette::Tone;
use super::scale::Axis;

/// Points that share a symbol.
#[derive(Debug, Clone)]
pub struct Class {
    /// Its entry in the legend.
    pub label: String,
    /// Chooses symbol and colour.
    pub tone: Tone,
    /// `[x, y]` of each point.
    pub points: Vec<[f64; 2]>,
}

/// Points on two equal logarithmic axes, with the diagonal on which both agree.
#[derive(Debug, Clone, Default)]
pub struct Scatter {
    /// The label of the horizontal axis.
    pub x: String,
    /// The label of the vertical axis.
    pub y: String,
    /// The classes. Later ones are drawn on top.
    pub classes: Vec<Class>,
}

impl Scatter {
    /// Draws the plot.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let points = self.classes.iter().flat_map(|class| &class.points);
        let finite = points.filter(|point| point.iter().all(|value| value.is_finite()));
        let mirrored: Vec<_> = finite.flat_map(|&[x, y]| [[x, y], [y, x]]).collect();
        let axes = [&Axis::log(&self.x), &Axis::log(&self.y)];
        let mut plot = Plot::square(&canvas, axes, &mirrored);
        // Only one scale on both axes makes the diagonal the line of agreement.
        plot.y.scale = plot.x.scale.clone();
        let shift = (plot.y.left_edge(&self.y) - plot.x.from).max(0.0);
        plot.x.from += shift;
        plot.y.from -= shift;
        plot.grid(&mut canvas);
        plot.draw_axes(&mut canvas, axes);
        if mirrored.is_empty() {
            plot.excuse(&mut canvas, "");
        } else {
            canvas.line([[plot.x.from, plot.y.from], [plot.x.to, plot.y.to]], REFERENCE);
        }
        for class in &self.classes {
            let mut taken = BTreeSet::new();
            for point in class.points.iter().filter_map(|&point| plot.place(point)) {
                if taken.insert(point.map(|pixels| (pixels / 1.5) as i32)) {
                    class.tone.marker().draw(&mut canvas, point);
                }
            }
        }
        let entries =
            self.classes.iter().map(|c| (Swatch::Mark(c.tone.marker().sized(4.0)), &*c.label));
        legend(&mut canvas, &entries.collect::<Vec<_>>());
        canvas.finish()
    }
}
