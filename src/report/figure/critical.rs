//! The critical-difference diagram of Demšar (2006).

use super::axes::SPINE;
use super::between;
use super::canvas::{Anchor, Canvas, Font, Frame, MARGIN, Pen};
use super::palette::{INK, Look};
use super::text::{widest, wrap};

/// The room for a mean rank beside its label.
const RANK_WIDTH: f64 = 41.0;

/// An algorithm in a [`CriticalDifference`] diagram.
#[derive(Debug, Clone, Default)]
pub struct Ranked {
    /// Its label.
    pub label: String,
    /// Chooses colour and marker, as for a [`super::Curve`].
    pub style: usize,
    /// Its mean rank, from 1.
    pub rank: f64,
}

/// Mean ranks on an axis, with bars that join the algorithms which a test does not tell apart.
#[derive(Debug, Clone, Default)]
pub struct CriticalDifference {
    /// The algorithms, in any order.
    pub entries: Vec<Ranked>,
    /// The least and the greatest mean rank that each bar joins.
    pub groups: Vec<[f64; 2]>,
    /// The least significant difference, if the test has one.
    pub critical: Option<f64>,
}

impl CriticalDifference {
    /// Draws the diagram.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let mut entries: Vec<_> =
            self.entries.iter().filter(|entry| entry.rank.is_finite()).collect();
        entries.sort_by(|a, b| a.rank.total_cmp(&b.rank));
        let room = 0.2 * canvas.width;
        let labels: Vec<_> =
            entries.iter().map(|entry| wrap(&entry.label, Font::LABEL.size, room)).collect();
        let inset = MARGIN + widest(labels.iter().flatten(), Font::LABEL.size) + 6.0;
        let (left, right) = (inset + RANK_WIDTH, canvas.width - inset - RANK_WIDTH);
        let last = self.entries.len().max(2);
        let x =
            |rank: f64| between(left, right, ((rank - 1.0) / (last - 1) as f64).clamp(0.0, 1.0));
        let axis = self.draw_axis(&mut canvas, last, &x);
        let (bars, lanes) = self.lanes(&x);
        let first_row = axis + 24.0 + 7.0 * lanes as f64;
        let pitch = if labels.iter().any(|lines| lines.len() > 1) { 30.0 } else { 19.0 };
        let half = entries.len().div_ceil(2);
        for (index, (entry, lines)) in entries.iter().zip(&labels).enumerate() {
            let (row, end, outward, anchors) = match index < half {
                true => (index, inset, -1.0, [Anchor::End, Anchor::Start]),
                false => (
                    entries.len() - 1 - index,
                    canvas.width - inset,
                    1.0,
                    [Anchor::Start, Anchor::End],
                ),
            };
            let (at, y, look) =
                (x(entry.rank), first_row + pitch * row as f64, Look::of(entry.style));
            let elbow = [[at, axis], [at, y], [end - outward * (RANK_WIDTH - 5.0), y]];
            canvas.line(elbow, Pen::line(look.colour, 1.1));
            canvas.lines([end + outward * 5.0, y], lines, Font::LABEL, anchors[0]);
            canvas.text([end - outward, y], &format!("{:.2}", entry.rank), Font::TICK, anchors[1]);
        }
        for entry in &entries {
            Look::of(entry.style).marker.draw(&mut canvas, [x(entry.rank), axis]);
        }
        for ([from, to], lane) in bars {
            let y = axis + 13.0 + 7.0 * lane as f64;
            canvas.line([[from, y], [to, y]], Pen::line(INK, 3.0));
        }
        canvas.bottom = first_row + pitch * (half as f64 - 0.5);
        canvas.finish()
    }

    /// Draws the axis of ranks up to `last`, and gives its height.
    fn draw_axis(&self, canvas: &mut Canvas, last: usize, x: &impl Fn(f64) -> f64) -> f64 {
        let (left, right) = (x(1.0), x(last as f64));
        let title = [(left + right) / 2.0, canvas.bottom + 7.0];
        canvas.text(title, "Mean rank (1 is best)", Font::LABEL, Anchor::Middle);
        let mut axis = canvas.bottom + 40.0;
        if let Some(critical) = self.critical.filter(|critical| critical.is_finite()) {
            let (y, end) = (axis - 10.0, x(1.0 + critical));
            canvas.line([[left, y], [end, y]], Pen::line(INK, 1.0));
            for x in [left, end] {
                canvas.line([[x, y - 3.0], [x, y + 3.0]], Pen::line(INK, 1.0));
            }
            canvas.text([left - 6.0, y], "CD", Font::TICK, Anchor::End);
            canvas.text([end + 6.0, y], &format!("{critical:.2}"), Font::TICK, Anchor::Start);
            axis += 20.0;
        }
        canvas.line([[left, axis], [right, axis]], SPINE);
        let stride = (22.0 / (x(2.0) - left)).ceil().max(1.0) as usize;
        for rank in 1..=last {
            let (x, labelled) = (x(rank as f64), (rank - 1) % stride == 0);
            canvas.line([[x, axis], [x, axis - if labelled { 6.0 } else { 3.0 }]], SPINE);
            if labelled {
                canvas.text([x, axis - 14.0], &rank.to_string(), Font::TICK, Anchor::Middle);
            }
        }
        axis
    }

    /// The ends of each bar with the first lane in which it touches no other, and the lanes used.
    fn lanes(&self, x: &impl Fn(f64) -> f64) -> (Vec<([f64; 2], usize)>, usize) {
        let finite = self.groups.iter().filter(|group| group.iter().all(|rank| rank.is_finite()));
        let mut spans: Vec<_> = finite.map(|&[low, high]| [x(low) - 3.0, x(high) + 3.0]).collect();
        spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut ends: Vec<f64> = Vec::new();
        let place = |span: [f64; 2]| {
            let lane = ends.iter().position(|end| end + 8.0 < span[0]).unwrap_or(ends.len());
            ends.resize(ends.len().max(lane + 1), 0.0);
            ends[lane] = span[1];
            (span, lane)
        };
        let bars = spans.into_iter().map(place).collect();
        (bars, ends.len())
    }
}
