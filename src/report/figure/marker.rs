//! The symbols that mark points.

use std::f64::consts::TAU;

use super::Point;
use super::canvas::{Canvas, Pen};
use super::palette::{Colour, PAPER};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Outline {
    Circle,
    Square,
    Up,
    Diamond,
    Down,
    Cross,
    Plus,
    Star,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Marker {
    pub outline: Outline,
    pub colour: Colour,
    pub hollow: bool,
    /// The radius of a disc that looks as large.
    pub radius: f64,
}

impl Marker {
    pub(super) const fn solid(outline: Outline, colour: Colour) -> Self {
        Self { outline, colour, hollow: false, radius: 3.3 }
    }

    pub(super) const fn hollow(outline: Outline, colour: Colour) -> Self {
        Self { hollow: true, ..Self::solid(outline, colour) }
    }

    pub(super) const fn sized(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    pub(super) fn draw(self, canvas: &mut Canvas, [x, y]: Point) {
        // A rim of paper keeps a solid symbol apart from what lies under it.
        let (pen, radius) = match self.hollow {
            true => (Pen::line(self.colour, 1.2).filled(PAPER), self.radius - 0.6),
            false => (Pen::line(PAPER, 0.6).filled(self.colour), self.radius),
        };
        let corner = |turns: f64, reach: f64| {
            let (sin, cos) = libm::sincos(turns * TAU);
            [x + radius * reach * sin, y - radius * reach * cos]
        };
        let regular = |count: u32, start: f64, reach: f64| -> Vec<Point> {
            (0..count).map(|i| corner(start + f64::from(i) / f64::from(count), reach)).collect()
        };
        match self.outline {
            Outline::Circle => canvas.circle([x, y], radius, pen),
            Outline::Square => canvas.polygon(regular(4, 0.125, 1.27), pen),
            Outline::Diamond => canvas.polygon(regular(4, 0.0, 1.3), pen),
            Outline::Up => canvas.polygon(regular(3, 0.0, 1.4), pen),
            Outline::Down => canvas.polygon(regular(3, 0.5, 1.4), pen),
            Outline::Star => {
                let point = |i: u8| corner(f64::from(i) / 10.0, [1.6, 0.7][usize::from(i % 2)]);
                canvas.polygon((0..10).map(point), pen);
            }
            Outline::Cross | Outline::Plus => {
                let ends =
                    regular(4, if self.outline == Outline::Cross { 0.125 } else { 0.0 }, 1.1);
                canvas.line([ends[0], ends[2]], Pen::line(self.colour, 1.5));
                canvas.line([ends[1], ends[3]], Pen::line(self.colour, 1.5));
            }
        }
    }
}
