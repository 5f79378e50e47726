//! The key below a figure.

use super::canvas::{Anchor, Canvas, Font, MARGIN, Pen};
use super::marker::Marker;
use super::palette::Colour;
use super::text::{clean, shorten, widest};

const FONT: Font = Font { size: 11.5, ..Font::LABEL };
const ROW: f64 = 16.0;
const COLUMN_GAP: f64 = 12.0;

/// The sample that stands before a label.
#[derive(Clone, Copy)]
pub(super) enum Swatch {
    Line(Pen, Option<Marker>),
    Mark(Marker),
    Block(Colour),
    Arrow(Colour),
    /// Colours side by side.
    Ramp(&'static [Colour]),
}

impl Swatch {
    fn width(self) -> f64 {
        match self {
            Self::Line(..) | Self::Arrow(_) | Self::Ramp(_) => 28.0,
            Self::Mark(marker) => (2.4 * marker.radius).max(10.0),
            Self::Block(_) => 10.0,
        }
    }

    fn draw(self, canvas: &mut Canvas, middle: f64, y: f64) {
        let (left, right) = (middle - self.width() / 2.0, middle + self.width() / 2.0);
        match self {
            Self::Line(pen, marker) => {
                canvas.line([[left + 1.0, y], [right - 1.0, y]], pen);
                marker.into_iter().for_each(|marker| marker.draw(canvas, [middle, y]));
            }
            Self::Mark(marker) => marker.draw(canvas, [middle, y]),
            Self::Block(colour) => {
                canvas.rectangle([left, y - 5.0], [right, y + 5.0], Pen::area(colour))
            }
            Self::Arrow(colour) => {
                canvas.line([[left + 1.0, y], [right - 6.0, y]], Pen::line(colour, 1.4));
                let head = [[right, y], [right - 7.5, y + 3.0], [right - 7.5, y - 3.0]];
                canvas.polygon(head, Pen::area(colour));
            }
            Self::Ramp(stops) => {
                for step in (0..7).map(f64::from) {
                    let pen = Pen::area(Colour::along(stops, step / 6.0));
                    canvas.rectangle([left + 4.0 * step, y - 5.0], [right, y + 5.0], pen);
                }
            }
        }
    }
}

/// Sets `entries` in as few rows as fit, centred below all that the canvas holds.
pub(super) fn legend(canvas: &mut Canvas, entries: &[(Swatch, &str)]) {
    let entries: Vec<_> = entries.iter().filter(|entry| !clean(entry.1).is_empty()).collect();
    if entries.is_empty() {
        return;
    }
    let room = canvas.width - 2.0 * MARGIN;
    let label = |entry: &&(Swatch, &str)| shorten(entry.1, FONT.size, room - 33.0);
    let labels: Vec<_> = entries.iter().map(label).collect();
    // The widths of each column's swatches and of the whole column.
    let measure = |columns: usize| -> Vec<(f64, f64)> {
        let column = |first: usize| {
            let swatches = entries.iter().skip(first).step_by(columns).map(|entry| entry.0.width());
            let swatch = swatches.fold(0.0, f64::max);
            (swatch, swatch + 5.0 + widest(labels.iter().skip(first).step_by(columns), FONT.size))
        };
        (0..columns).map(column).collect()
    };
    let total = |columns: &[(f64, f64)]| {
        columns.iter().map(|column| column.1 + COLUMN_GAP).sum::<f64>() - COLUMN_GAP
    };
    let columns = (1..=entries.len())
        .map(|rows| measure(entries.len().div_ceil(rows)))
        .find(|columns| total(columns) <= room)
        .unwrap_or_else(|| measure(1));
    canvas.bottom += 7.0;
    for (row, labels) in entries.chunks(columns.len()).zip(labels.chunks(columns.len())) {
        let (mut x, y) = ((canvas.width - total(&columns)) / 2.0, canvas.bottom + ROW / 2.0);
        for ((entry, label), (swatch, width)) in row.iter().zip(labels).zip(&columns) {
            entry.0.draw(canvas, x + swatch / 2.0, y);
            canvas.text([x + swatch + 5.0, y], label, FONT, Anchor::Start);
            x += width + COLUMN_GAP;
        }
        canvas.bottom += ROW;
    }
}
