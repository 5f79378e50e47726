//! The least volume of a symmetric truss of three bars.

use std::f64::consts::SQRT_2;

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, entry, least};
use crate::search::{Proof, Space};

pub(super) const ENTRY: Entry = entry(
    "three-bar-truss",
    "Three-bar truss",
    "100·(2√2·x₁ + x₂), for the areas of the outer bars and the middle bar; \
     a stress limit in each bar",
    "Nowacki (1974), as in Ray and Saini (2001)",
    2,
    |_| {
        let (space, at) = (Space::cube(2, 0.0, 1.0), [0.788_675_134_7, 0.408_248_290_2]);
        constrained(least(space, 263.895_843_376_468, &at, Proof::InBox), [2.0; 3], truss)
    },
);

fn truss([outer, middle]: [f64; 2]) -> (f64, [f64; 3]) {
    let stiffness = SQRT_2 * outer * outer + 2.0 * outer * middle;
    let constraints = [
        2.0 * (SQRT_2 * outer + middle) / stiffness - 2.0,
        2.0 * middle / stiffness - 2.0,
        2.0 / (outer + SQRT_2 * middle) - 2.0,
    ];
    (100.0 * (2.0 * SQRT_2 * outer + middle), constraints)
}
