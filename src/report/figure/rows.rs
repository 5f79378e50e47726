//! The layout of charts with a labelled row for each item, which suits labels of any length.

use super::axes::{OVERHANG, Ruler};
use super::canvas::{Anchor, Canvas, Font, MARGIN};
use super::scale::Axis;
use super::text::{widest, wrap};

/// The share of the width that labels may take.
const LABEL_SHARE: f64 = 0.36;

pub(super) struct Rows {
    pub x: Ruler,
    pub top: f64,
    pub bottom: f64,
    pitch: f64,
}

impl Rows {
    /// Draws labels, grid and axis, and leaves `notes` pixels free at the right.
    pub(super) fn draw<'a>(
        canvas: &mut Canvas,
        labels: impl Iterator<Item = &'a String>,
        axis: &Axis,
        values: &[f64],
        notes: f64,
    ) -> Self {
        let room = canvas.width * LABEL_SHARE;
        let labels: Vec<_> = labels.map(|label| wrap(label, Font::LABEL.size, room)).collect();
        let left = (MARGIN + widest(labels.iter().flatten(), Font::LABEL.size) + 10.0).ceil();
        let right = canvas.width - OVERHANG.max(notes + MARGIN);
        let x = Ruler::across(axis, values, [left, right], canvas.width);
        let pitch = match labels.len() {
            _ if labels.iter().any(|lines| lines.len() > 1) => 31.0,
            0..=6 => 26.0,
            7..=12 => 21.0,
            _ => 18.0,
        };
        let top = canvas.bottom + 2.0;
        let rows = Self { x, top, bottom: top + pitch * labels.len() as f64 + 6.0, pitch };
        rows.x.grid(canvas, [top, rows.bottom]);
        for (index, lines) in labels.iter().enumerate() {
            canvas.lines([left - 10.0, rows.middle(index)], lines, Font::LABEL, Anchor::End);
        }
        rows.x.draw_below(canvas, rows.bottom, &axis.label);
        rows
    }

    pub(super) fn middle(&self, row: usize) -> f64 {
        self.top + 2.0 + self.pitch * (row as f64 + 0.5)
    }

    /// Half the height of a row's bar or box.
    pub(super) fn half(&self) -> f64 {
        (self.pitch * 0.31).min(7.5)
    }
}
