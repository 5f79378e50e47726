//! Bar charts. Bars start at zero; a value that is negative or not finite gets none.

use super::axes::{Ruler, SPINE};
use super::canvas::{Anchor, Canvas, Font, Frame, MARGIN, Pen};
use super::legend::{Swatch, legend};
use super::palette::{Colour, Look, PAPER};
use super::rows::Rows;
use super::scale::Axis;
use super::text::{widest, wrap};
use super::ticks::number;

/// The least and the greatest width of an upright bar.
const BAR_WIDTHS: [f64; 2] = [7.0, 22.0];
const GROUP_GAP: f64 = 12.0;

/// One row of [`Bars`].
#[derive(Debug, Clone, Default)]
pub struct Bar {
    /// The row's label.
    pub label: String,
    /// Chooses the colour, as for a [`super::Curve`].
    pub style: usize,
    /// The lengths of its parts, which are stacked. The first is also printed.
    pub values: Vec<f64>,
}

/// Horizontal bars, plain or stacked.
#[derive(Debug, Clone, Default)]
pub struct Bars {
    /// The axis of the values.
    pub axis: Axis,
    /// The rows, from the top.
    pub bars: Vec<Bar>,
    /// The names of the parts of stacked bars. Later parts are paler.
    pub parts: Vec<String>,
    /// What follows each printed value, such as `%`.
    pub unit: String,
}

impl Bars {
    /// Draws the chart.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let total = |bar: &Bar| bar.values.iter().map(|&value| length(value)).sum();
        let totals: Vec<f64> = self.bars.iter().map(total).chain([0.0]).collect();
        let note = |bar: &Bar| match bar.values.first() {
            Some(&value) if value.is_finite() => number(value) + &self.unit,
            _ => number(f64::NAN),
        };
        let notes: Vec<_> = self.bars.iter().map(note).collect();
        let labels = self.bars.iter().map(|bar| &bar.label);
        let reserved = widest(&notes, Font::TICK.size) + 6.0;
        let rows = Rows::draw(&mut canvas, labels, &self.axis, &totals, reserved);
        let x = |value: f64| rows.x.place(value).unwrap_or(rows.x.to);
        for (index, bar) in self.bars.iter().enumerate() {
            let (y, mut reached) = (rows.middle(index), 0.0);
            for (part, &value) in bar.values.iter().enumerate() {
                let (from, to) = (x(reached), x(reached + length(value)));
                let pen = Pen::area(self.shade(bar.style, part));
                canvas.rectangle([from, y - rows.half()], [to, y + rows.half()], pen);
                reached += length(value);
            }
            canvas.text([x(reached) + 5.0, y], &notes[index], Font::TICK, Anchor::Start);
        }
        let style = self.bars.first().map_or(0, |bar| bar.style);
        let entry = |part: usize| (Swatch::Block(self.shade(style, part)), &*self.parts[part]);
        legend(&mut canvas, &(0..self.parts.len()).map(entry).collect::<Vec<_>>());
        canvas.finish()
    }

    fn shade(&self, style: usize, part: usize) -> Colour {
        let paleness = part as f64 / (self.parts.len().max(2) - 1) as f64;
        Look::of(style).colour.mix(PAPER, 0.75 * paleness.min(1.0))
    }
}

fn length(value: f64) -> f64 {
    if value.is_finite() { value.max(0.0) } else { 0.0 }
}

/// The bars of one colour in [`GroupedBars`].
#[derive(Debug, Clone, Default)]
pub struct BarSeries {
    /// Its entry in the legend.
    pub label: String,
    /// Chooses colour and marker, as for a [`super::Curve`].
    pub style: usize,
    /// A value for each group.
    pub values: Vec<f64>,
}

/// Upright bars in groups. Groups that do not fit side by side continue in a strip below.
#[derive(Debug, Clone, Default)]
pub struct GroupedBars {
    /// The axis of the values.
    pub axis: Axis,
    /// The groups' labels.
    pub groups: Vec<String>,
    /// The series.
    pub series: Vec<BarSeries>,
}

impl GroupedBars {
    /// Draws the chart.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let lengths =
            self.series.iter().flat_map(|series| &series.values).map(|&value| length(value));
        let values: Vec<f64> = lengths.chain([0.0]).collect();
        let count = self.series.len().max(1) as f64;
        let wanted = (count * BAR_WIDTHS[0]).max(widest(&self.groups, Font::LABEL.size).min(90.0));
        let across = (((canvas.width - 70.0) / (wanted + GROUP_GAP)) as usize).max(1);
        let strips = self.groups.len().div_ceil(across).max(1);
        let across = self.groups.len().div_ceil(strips).max(1);
        let height = if strips == 1 { 0.75 * frame.size.plot_height() } else { 96.0 };
        for (strip, groups) in self.groups.chunks(across).enumerate() {
            canvas.bottom += if strip == 0 { 4.0 } else { 12.0 };
            let y = Ruler::up(&canvas, &self.axis, &values, height);
            let (left, right) = (y.left_edge(&self.axis.label), canvas.width - MARGIN);
            let slot = (right - left) / across as f64;
            let end = left + slot * groups.len() as f64;
            y.grid(&mut canvas, [left, end]);
            let middle = |group: usize| left + slot * (group as f64 + 0.5);
            let width = ((slot - GROUP_GAP) / count).min(BAR_WIDTHS[1]);
            for (index, series) in self.series.iter().enumerate() {
                let offset = width * (index as f64 - (count - 1.0) / 2.0);
                let values = series.values.iter().skip(strip * across).take(groups.len());
                let tops = values.enumerate().filter(|(_, value)| **value >= 0.0);
                let tops = tops
                    .filter_map(|(group, &value)| Some([middle(group) + offset, y.place(value)?]));
                draw_bars(
                    &mut canvas,
                    &tops.collect::<Vec<_>>(),
                    width,
                    y.from,
                    Look::of(series.style),
                );
            }
            y.draw_beside(&mut canvas, left, &self.axis.label);
            canvas.line([[left, y.from], [end, y.from]], SPINE);
            for (group, label) in groups.iter().enumerate() {
                let lines = wrap(label, Font::LABEL.size, slot - 6.0);
                let depth = 14.0 * lines.len() as f64;
                canvas.lines(
                    [middle(group), y.from + 6.0 + depth / 2.0],
                    &lines,
                    Font::LABEL,
                    Anchor::Middle,
                );
                canvas.bottom = canvas.bottom.max(y.from + 8.0 + depth);
            }
        }
        let entries = self
            .series
            .iter()
            .map(|s| (Swatch::Mark(Look::of(s.style).marker.sized(4.2)), &*s.label));
        legend(&mut canvas, &entries.collect::<Vec<_>>());
        canvas.finish()
    }
}

/// Bars up to `tops`, each capped by the series' marker so that it is known without its colour.
fn draw_bars(canvas: &mut Canvas, tops: &[[f64; 2]], width: f64, floor: f64, look: Look) {
    let half = 0.42 * width;
    for &[x, top] in tops {
        canvas.rectangle(
            [x - half, top],
            [x + half, floor],
            Pen::area(look.colour.mix(PAPER, 0.15)),
        );
    }
    for &[x, top] in tops {
        look.marker.sized(half.clamp(1.5, 2.9)).draw(canvas, [x, top - 5.5]);
    }
}
