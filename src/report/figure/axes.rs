//! A plotting area with its rules, ticks and labels.

use super::canvas::{Anchor, Canvas, Font, MARGIN, Pen};
use super::palette::{FAINT, PAPER, RULE};
use super::scale::{Axis, Room, Scale};
use super::text::{shorten, text_width, widest, wrap};
use super::{Point, between};

pub(super) const SPINE: Pen = Pen::line(RULE, 0.8);
pub(super) const GRID: Pen = Pen::line(FAINT, 0.8);
/// The space right of a plot, into which the last label may reach.
pub(super) const OVERHANG: f64 = 22.0;
/// Plots start at least this far in, so that neighbouring panels line up.
const LEAST_LEFT: f64 = 60.0;
const TICK: f64 = 4.0;

/// A scale laid between two pixel positions.
#[derive(Clone)]
pub(super) struct Ruler {
    pub scale: Scale,
    pub from: f64,
    pub to: f64,
}

impl Ruler {
    /// A horizontal ruler from `left` to `right`, or less far if a label would leave the canvas.
    pub(super) fn across(axis: &Axis, values: &[f64], [left, right]: [f64; 2], width: f64) -> Self {
        let mut ruler = Self::fitted(axis, values, left, right);
        for _ in 0..4 {
            let halves = ruler.scale.ticks.iter().map(|tick| {
                (ruler.at(tick.at), text_width(&tick.label, Font::TICK.size) / 2.0 + 1.0)
            });
            let (under, over) = halves.fold((0.0, 0.0), |(under, over): (f64, f64), (x, half)| {
                (under.max(half - x), over.max(x + half - width))
            });
            if under + over > 0.0 {
                ruler = Self::fitted(axis, values, ruler.from + 1.5 * under, ruler.to - 1.5 * over);
            }
        }
        ruler
    }

    fn fitted(axis: &Axis, values: &[f64], from: f64, to: f64) -> Self {
        Self { scale: Scale::new(axis, values.iter().copied(), Room::Across(to - from)), from, to }
    }

    /// A vertical ruler that starts a little below what the canvas holds.
    pub(super) fn up(canvas: &Canvas, axis: &Axis, values: &[f64], height: f64) -> Self {
        let to = canvas.bottom + 8.0;
        Self {
            scale: Scale::new(axis, values.iter().copied(), Room::Up(height)),
            from: to + height,
            to,
        }
    }

    pub(super) fn at(&self, share: f64) -> f64 {
        between(self.from, self.to, share)
    }

    pub(super) fn place(&self, value: f64) -> Option<f64> {
        self.scale.share(value).map(|share| self.at(share))
    }

    /// Where a plot can start beside this ruler's ticks and `label`.
    pub(super) fn left_edge(&self, label: &str) -> f64 {
        let ticks = widest(self.scale.ticks.iter().map(|tick| &tick.label), Font::TICK.size);
        (MARGIN + 14.0 * self.upright_lines(label).len() as f64 + ticks + 12.0)
            .max(LEAST_LEFT)
            .ceil()
    }

    fn upright_lines(&self, label: &str) -> Vec<String> {
        wrap(label, Font::LABEL.size, self.from - self.to + 10.0)
    }

    /// Faint lines from each tick, between two positions on the other axis.
    pub(super) fn grid(&self, canvas: &mut Canvas, ends: [f64; 2]) {
        for tick in &self.scale.ticks {
            canvas.line(ends.map(|end| self.point(tick.at, end)), GRID);
        }
    }

    /// Draws the ruler below a plot whose lower edge is at `y`.
    pub(super) fn draw_below(&self, canvas: &mut Canvas, y: f64, label: &str) {
        self.spine(canvas, y, 1.0);
        for tick in &self.scale.ticks {
            canvas.text([self.at(tick.at), y + 14.5], &tick.label, Font::TICK, Anchor::Middle);
        }
        canvas.bottom = y + 22.0;
        let middle = self.at(0.5);
        let room = 2.0 * (middle.min(canvas.width - middle) - MARGIN);
        for line in wrap(label, Font::LABEL.size, room).iter().filter(|line| !line.is_empty()) {
            canvas.text([middle, canvas.bottom + 9.0], line, Font::LABEL, Anchor::Middle);
            canvas.bottom += 15.0;
        }
    }

    /// Draws the ruler beside a plot whose left edge is at `x`.
    pub(super) fn draw_beside(&self, canvas: &mut Canvas, x: f64, label: &str) {
        self.spine(canvas, x, -1.0);
        for tick in &self.scale.ticks {
            canvas.text([x - TICK - 3.0, self.at(tick.at)], &tick.label, Font::TICK, Anchor::End);
        }
        let lines = self.upright_lines(label);
        let first = x - self.left_edge(label) + MARGIN + 6.0;
        for (index, line) in lines.iter().enumerate() {
            canvas.text(
                [first + 14.0 * index as f64, self.at(0.5)],
                line,
                Font::LABEL,
                Anchor::Upright,
            );
        }
    }

    /// The point at `share` of the ruler and at `other` on the other axis.
    fn point(&self, share: f64, other: f64) -> Point {
        if self.from < self.to { [self.at(share), other] } else { [other, self.at(share)] }
    }

    fn spine(&self, canvas: &mut Canvas, edge: f64, outward: f64) {
        canvas.line([self.point(0.0, edge), self.point(1.0, edge)], SPINE);
        let major = self.scale.ticks.iter().map(|tick| (tick.at, TICK));
        for (share, length) in
            major.chain(self.scale.minor.iter().map(|&share| (share, TICK / 2.0)))
        {
            canvas
                .line([self.point(share, edge), self.point(share, edge + outward * length)], SPINE);
        }
        let pixel = 1.0 / (self.to - self.from).abs();
        for &share in &self.scale.breaks {
            let slash = |at: f64| {
                [-1.0, 1.0]
                    .map(|end| self.point(share + (at + 1.5 * end) * pixel, edge + 3.5 * end))
            };
            canvas.line(slash(0.0), Pen::line(PAPER, 3.0));
            canvas.line(slash(-1.7), SPINE);
            canvas.line(slash(1.7), SPINE);
        }
    }
}

/// Two rulers at right angles.
pub(super) struct Plot {
    pub x: Ruler,
    pub y: Ruler,
}

impl Plot {
    /// Lays out a plot for `points` across the canvas.
    pub(super) fn new(canvas: &Canvas, axes: [&Axis; 2], points: &[Point], height: f64) -> Self {
        Self::no_wider_than(f64::INFINITY, canvas, axes, points, height)
    }

    /// Lays out a square plot.
    pub(super) fn square(canvas: &Canvas, axes: [&Axis; 2], points: &[Point]) -> Self {
        let largest = (canvas.width - LEAST_LEFT - OVERHANG).min(400.0);
        let trial = Self::no_wider_than(largest, canvas, axes, points, largest);
        let side = trial.x.to - trial.x.from;
        Self::no_wider_than(side, canvas, axes, points, side)
    }

    fn no_wider_than(
        width: f64,
        canvas: &Canvas,
        axes: [&Axis; 2],
        points: &[Point],
        height: f64,
    ) -> Self {
        let [xs, ys] = [0, 1].map(|i| points.iter().map(|point| point[i]).collect::<Vec<_>>());
        let y = Ruler::up(canvas, axes[1], &ys, height);
        let (left, right) = (y.left_edge(&axes[1].label), canvas.width - OVERHANG);
        let spare = (right - left - width).max(0.0) / 2.0;
        Self { x: Ruler::across(axes[0], &xs, [left + spare, right - spare], canvas.width), y }
    }

    pub(super) fn place(&self, [x, y]: Point) -> Option<Point> {
        Some([self.x.place(x)?, self.y.place(y)?])
    }

    pub(super) fn grid(&self, canvas: &mut Canvas) {
        self.x.grid(canvas, [self.y.from, self.y.to]);
        self.y.grid(canvas, [self.x.from, self.x.to]);
    }

    pub(super) fn draw_axes(&self, canvas: &mut Canvas, [x, y]: [&Axis; 2]) {
        self.y.draw_beside(canvas, self.x.from, &y.label);
        self.x.draw_below(canvas, self.y.from, &x.label);
    }

    /// Says in the middle of the plot why it is empty.
    pub(super) fn excuse(&self, canvas: &mut Canvas, reason: &str) {
        let reason = shorten(or_no_values(reason), Font::TICK.size, self.x.to - self.x.from - 8.0);
        canvas.text([self.x.at(0.5), self.y.at(0.5)], &reason, Font::TICK, Anchor::Middle);
    }
}

pub(super) fn or_no_values(reason: &str) -> &str {
    if reason.is_empty() { "no finite value" } else { reason }
}
