//! The lightest cantilever of five hollow square sections.

use std::sync::Arc;

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, cube, entry, least};
use crate::search::{Problem, Proof, Space};

pub(super) const USUAL: Entry = entry(
    "cantilever",
    "Cantilever beam",
    "0.0624·Σ xᵢ, with 61/x₁³ + 37/x₂³ + 19/x₃³ + 7/x₄³ + 1/x₅³ ≤ 1",
    "Svanberg (1987)",
    5,
    |_| cantilever(37.0, [6.016015894, 5.309173858, 4.494329575, 3.501474969, 2.152665329]),
);

pub(super) const WITH_27: Entry = entry(
    "cantilever-27",
    "Cantilever beam with 27 for 37",
    "0.0624·Σ xᵢ, with 61/x₁³ + 27/x₂³ + 19/x₃³ + 7/x₄³ + 1/x₅³ ≤ 1",
    "Svanberg (1987), with the coefficient that the PPO paper prints and uses",
    5,
    |_| cantilever(27.0, [5.978223053, 4.876189747, 4.466096025, 3.479478574, 2.139142207]),
);

fn cantilever(second: f64, at: [f64; 5]) -> Arc<dyn Problem> {
    let moments = [61.0, second, 19.0, 7.0, 1.0];
    // The problem is convex, and at its optimum each height goes as its moment's fourth root.
    let roots: f64 = moments.iter().map(|moment| moment.sqrt().sqrt()).sum();
    let value = 0.0624 * roots * libm::cbrt(roots);
    let profile = least(Space::cube(5, 0.01, 100.0), value, &at, Proof::InBox);
    constrained(profile, [1.0], move |heights: [f64; 5]| {
        let deflection: f64 = (0..5).map(|j| moments[j] / cube(heights[j])).sum();
        (0.0624 * heights.iter().sum::<f64>(), [deflection - 1.0])
    })
}
