//! A value before and after a change, for each of several items.

use super::canvas::{Anchor, Canvas, Font, Frame, Pen};
use super::legend::{Swatch, legend};
use super::marker::{Marker, Outline};
use super::palette::{BLUE, Colour, MUTED, PAPER, VERMILION};
use super::rows::Rows;
use super::scale::Axis;
use super::text::{shorten, widest};

const BEFORE: Marker = Marker::hollow(Outline::Circle, MUTED).sized(4.6);
const AFTER: Marker = Marker::solid(Outline::Circle, BLUE).sized(4.0);
const FLAGGED: Marker = Marker::solid(Outline::Diamond, VERMILION).sized(4.0);

/// One row of a [`Dumbbell`].
#[derive(Debug, Clone, Default)]
pub struct Change {
    /// The row's label.
    pub label: String,
    /// The value before.
    pub before: f64,
    /// The value after.
    pub after: f64,
    /// A few characters at the right, such as the ratio.
    pub note: String,
    /// Whether the change stands out.
    pub flagged: bool,
}

/// Two joined marks in each row.
#[derive(Debug, Clone, Default)]
pub struct Dumbbell {
    /// The axis of the values.
    pub axis: Axis,
    /// The rows, from the top.
    pub changes: Vec<Change>,
    /// The legend's words for a value before.
    pub before: String,
    /// Its words for a value after.
    pub after: String,
    /// Its words for a flagged value after.
    pub flagged: String,
}

impl Dumbbell {
    /// Draws the chart.
    pub fn svg(&self, frame: &Frame) -> String {
        let mut canvas = Canvas::new(frame);
        let values: Vec<f64> =
            self.changes.iter().flat_map(|row| [row.before, row.after]).collect();
        let notes: Vec<_> =
            self.changes.iter().map(|row| shorten(&row.note, Font::TICK.size, 70.0)).collect();
        let reserved = widest(&notes, Font::TICK.size) + 12.0;
        let labels = self.changes.iter().map(|row| &row.label);
        let rows = Rows::draw(&mut canvas, labels, &self.axis, &values, reserved);
        for (index, change) in self.changes.iter().enumerate() {
            let y = rows.middle(index);
            let marker = if change.flagged { FLAGGED } else { AFTER };
            let ends =
                [change.before, change.after].map(|value| rows.x.place(value).map(|x| [x, y]));
            if let [Some(before), Some(after)] = ends {
                canvas
                    .line([before, after], Pen::line(Colour::mix(marker.colour, PAPER, 0.55), 2.6));
            }
            for (marker, end) in [BEFORE, marker].into_iter().zip(ends) {
                end.into_iter().for_each(|end| marker.draw(&mut canvas, end));
            }
            let font = if change.flagged {
                Font { size: Font::TICK.size, ..Font::LABEL }
            } else {
                Font::TICK
            };
            canvas.text([rows.x.to + reserved, y], &notes[index], font, Anchor::End);
        }
        let mut entries =
            vec![(Swatch::Mark(BEFORE), &*self.before), (Swatch::Mark(AFTER), &*self.after)];
        if self.changes.iter().any(|change| change.flagged) {
            entries.push((Swatch::Mark(FLAGGED), &self.flagged));
        }
        legend(&mut canvas, &entries);
        canvas.finish()
    }
}
