//! A path through the plane.

use super::axes::Plot;
use super::canvas::{Canvas, Frame, Pen};
use super::legend::{Swatch, legend};
use super::marker::{Marker, Outline};
use super::palette::{BLUE, INK, VERMILION};
use super::scale::Axis;
use super::{between, extent};

const START: Marker = Marker::hollow(Outline::Circle, INK).sized(4.6);
const END: Marker = Marker::solid(Outline::Square, VERMILION).sized(4.0);

/// Points joined in order, on axes of equal scale.
#[derive(Debug, Clone, Default)]
pub struct Walk {
    /// The points, from the start.
    pub points: Vec<[f64; 2]>,
}

impl Walk {
    /// Draws the path.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let ranges =
            [0, 1].map(|i| extent(self.points.iter().map(|point| point[i])).unwrap_or_default());
        let half = 0.55 * ranges.iter().map(|[low, high]| high - low).fold(0.0, f64::max);
        let [x, y] = [("x₁", ranges[0]), ("x₂", ranges[1])].map(|(label, [low, high])| {
            let middle = between(low, high, 0.5);
            Axis::linear(label).spanning(middle - half, middle + half)
        });
        let plot = Plot::square(&canvas, [&x, &y], &self.points);
        plot.grid(&mut canvas);
        plot.draw_axes(&mut canvas, [&x, &y]);
        let course: Vec<_> = self.points.iter().filter_map(|&point| plot.place(point)).collect();
        canvas.line(course.iter().copied(), Pen::line(BLUE, 1.1));
        course.iter().for_each(|&point| canvas.line([point], Pen::line(BLUE, 3.4)));
        if let (Some(&first), Some(&last)) = (course.first(), course.last()) {
            START.draw(&mut canvas, first);
            END.draw(&mut canvas, last);
        }
        legend(&mut canvas, &[(Swatch::Mark(START), "Start"), (Swatch::Mark(END), "End")]);
        canvas.finish()
    }
}
