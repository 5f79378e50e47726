//! The lightest corrugated bulkhead of a tanker.

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, entry, least};
use crate::search::{Proof, Space};

pub(super) const ENTRY: Entry = entry(
    "corrugated-bulkhead",
    "Corrugated bulkhead",
    "5.885·x₄·(x₁ + x₃)/(x₁ + √|x₃² − x₂²|), for width, depth, length and thickness; \
     limits on section modulus, inertia, thickness and shape",
    "Kvalie (1967), as in Gandomi, Yang and Alavi (2013)",
    4,
    |_| {
        let space = Space::continuous([(0.0, 100.0), (0.0, 100.0), (0.0, 100.0), (0.0, 5.0)]);
        let at = [57.692_307_69, 34.147_620_35, 57.692_307_69, 1.05];
        constrained(least(space, 6.842_958_010_081, &at, Proof::BestKnown), [1.0; 6], bulkhead)
    },
);

fn bulkhead([width, depth, length, thickness]: [f64; 4]) -> (f64, [f64; 6]) {
    let span = width + (length * length - depth * depth).abs().sqrt();
    let modulus = 8.94 * span;
    let inertia = 2.2 * modulus * libm::cbrt(modulus);
    let constraints = [
        modulus - thickness * depth * (0.4 * width + length / 6.0),
        inertia - thickness * depth * depth * (0.2 * width + length / 12.0),
        0.0156 * width + 0.15 - thickness,
        0.0156 * length + 0.15 - thickness,
        1.05 - thickness,
        depth - length,
    ];
    (5.885 * thickness * (width + length) / span, constraints)
}
