//! The least oil that lifts a lever by 45 degrees.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_4};

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, entry, least, square};
use crate::search::{Proof, Space};

const LOAD: f64 = 10_000.0;
const LEVER: f64 = 240.0;
const PRESSURE: f64 = 1500.0;
const LOAD_MOMENT: f64 = LOAD * LEVER * FRAC_1_SQRT_2;
const MOST_MOMENT: f64 = 1.8e6;

pub(super) const ENTRY: Entry = entry(
    "piston-lever",
    "Piston lever",
    "π·x₄²·(L₂ − L₁)/4, where L₁ and L₂ are the piston's lengths with the lever down and up, for \
     H, B, X and the diameter D; limits on force, bending moment, stroke and shape",
    "Vanderplaats (1995), as in Gandomi, Yang and Alavi (2013)",
    4,
    |_| {
        let space = Space::continuous([(0.05, 500.0), (0.05, 500.0), (0.05, 120.0), (0.05, 500.0)]);
        let at = [0.05, 2.041_513_59, 120.0, 4.083_027_18];
        let profile = least(space, 8.412_698_323_106, &at, Proof::BestKnown);
        constrained(profile, [LOAD_MOMENT, MOST_MOMENT, 1.0, 1.0], lever)
    },
);

fn lever([h, b, x, diameter]: [f64; 4]) -> (f64, [f64; 4]) {
    let lift = x * FRAC_1_SQRT_2;
    let down = (square(x - b) + h * h).sqrt();
    let stroke = (square(lift + h) + square(b - lift)).sqrt() - down;
    let arm = (h * (b - lift) - x * (lift + h)).abs() / down;
    let area = FRAC_PI_4 * diameter * diameter;
    let constraints = [
        LOAD_MOMENT - arm * PRESSURE * area,
        LOAD * (LEVER - x) - MOST_MOMENT,
        1.2 * stroke - down,
        0.5 * diameter - b,
    ];
    (area * stroke, constraints)
}
