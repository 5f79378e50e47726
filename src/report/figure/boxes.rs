//! Box plots.

use super::axes::or_no_values;
use super::canvas::{Anchor, Canvas, Font, Frame, Pen};
use super::marker::{Marker, Outline};
use super::palette::{Look, PAPER};
use super::rows::Rows;
use super::scale::Axis;
use super::text::{shorten, widest};
use crate::analysis::stats::quantile;

/// Whiskers reach to the last value within this many box lengths of the box (Tukey, 1977).
const WHISKER_REACH: f64 = 1.5;

/// The values behind one box.
#[derive(Debug, Clone, Default)]
pub struct Sample {
    /// The row's label.
    pub label: String,
    /// Chooses the colour, as for a [`super::Curve`].
    pub style: usize,
    /// The values. If only some are finite, the row says how many.
    pub values: Vec<f64>,
}

/// A horizontal box for each sample.
#[derive(Debug, Clone, Default)]
pub struct BoxPlot {
    /// The axis of the values.
    pub axis: Axis,
    /// The rows, from the top.
    pub samples: Vec<Sample>,
    /// What to say in a row without a finite value.
    pub if_empty: String,
}

impl BoxPlot {
    /// Draws the plot.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let finite = |sample: &Sample| {
            let mut values: Vec<f64> =
                sample.values.iter().copied().filter(|v| v.is_finite()).collect();
            values.sort_by(f64::total_cmp);
            values
        };
        let sorted: Vec<_> = self.samples.iter().map(finite).collect();
        let note = |(sample, shown): (&Sample, &Vec<f64>)| match (shown.len(), sample.values.len())
        {
            (shown, all) if shown == all || shown == 0 => String::new(),
            (shown, all) => format!("{shown} of {all}"),
        };
        let notes: Vec<_> = self.samples.iter().zip(&sorted).map(note).collect();
        let labels = self.samples.iter().map(|sample| &sample.label);
        let reserved = widest(&notes, Font::TICK.size) + 9.0;
        let rows = Rows::draw(&mut canvas, labels, &self.axis, &sorted.concat(), reserved);
        for (index, sample) in self.samples.iter().enumerate() {
            let y = rows.middle(index);
            canvas.text([rows.x.to + 9.0, y], &notes[index], Font::TICK, Anchor::Start);
            if sorted[index].is_empty() {
                let room = rows.x.to - rows.x.from;
                let reason = if sample.values.is_empty() { "no runs" } else { &self.if_empty };
                let reason = shorten(or_no_values(reason), Font::TICK.size, room);
                canvas.text([rows.x.from + 4.0, y], &reason, Font::TICK, Anchor::Start);
            } else {
                draw_box(&mut canvas, &rows, y, &sorted[index], Look::of(sample.style));
            }
        }
        canvas.finish()
    }
}

fn draw_box(canvas: &mut Canvas, rows: &Rows, y: f64, sorted: &[f64], look: Look) {
    let x = |value: f64| rows.x.place(value).unwrap_or(rows.x.from);
    let [lower, median, upper] = [0.25, 0.5, 0.75].map(|share| quantile(sorted, share));
    let reach = WHISKER_REACH * (upper - lower);
    let (inside, outside): (Vec<f64>, Vec<f64>) =
        sorted.iter().partition(|value| (lower - reach..=upper + reach).contains(value));
    let first = inside.first().map_or(lower, |value| value.min(lower));
    let last = inside.last().map_or(upper, |value| value.max(upper));
    let (pen, half) = (Pen::line(look.colour, 1.1), rows.half());
    canvas.line([[x(first), y], [x(last), y]], pen);
    for end in [first, last] {
        canvas.line([[x(end), y - half / 2.0], [x(end), y + half / 2.0]], pen);
    }
    let mut outliers: Vec<f64> = outside.into_iter().map(x).collect();
    outliers.dedup_by(|a, b| (*a - *b).abs() < 0.5);
    for x in outliers {
        Marker::hollow(Outline::Circle, look.colour).sized(2.6).draw(canvas, [x, y]);
    }
    let tinted = pen.filled(look.colour.mix(PAPER, 0.75));
    canvas.rectangle([x(lower), y - half], [x(upper), y + half], tinted);
    let ends = [y - half + 0.6, y + half - 0.6];
    canvas.line(ends.map(|y| [x(median), y]), Pen::line(look.colour, 2.4));
}
