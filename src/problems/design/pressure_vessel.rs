//! The cheapest cylindrical vessel with hemispherical heads.

use std::f64::consts::PI;

use super::mixed;
use crate::problems::Entry;
use crate::problems::closed_form::{constrained, cube, entry, least};
use crate::search::{Proof, Space};

const FORMULA: &str = "0.6224·x₁x₃x₄ + 1.7781·x₂x₃² + 3.1661·x₁²x₄ + 19.84·x₁²x₃, for shell \
     thickness, head thickness, radius and length; limits on both thicknesses, volume and length";

const BOUNDS: [(f64, f64); 4] = [(0.0, 100.0), (0.0, 100.0), (10.0, 200.0), (10.0, 200.0)];
const LEAST_VOLUME: f64 = 1_296_000.0;
const MOST_LENGTH: f64 = 240.0;
const SCALES: [f64; 4] = [1.0, 1.0, LEAST_VOLUME, MOST_LENGTH];

pub(super) const STEPPED: Entry = entry(
    "pressure-vessel",
    "Pressure vessel",
    FORMULA,
    "Sandgren (1990), with thicknesses in steps of 0.0625; optimum proved by Yang et al. (2013)",
    4,
    |_| {
        let space = mixed(&BOUNDS, |j, x| if j <= 2 { x.stepped(0.0625) } else { x });
        let at = [0.8125, 0.4375, 42.098_445_59, 176.636_596];
        constrained(least(space, 6_059.714_335_048_436, &at, Proof::InBox), SCALES, vessel)
    },
);

pub(super) const CONTINUOUS: Entry = entry(
    "pressure-vessel-continuous",
    "Pressure vessel with continuous thicknesses",
    FORMULA,
    "`pressure-vessel` without its steps",
    4,
    |_| {
        let at = [0.778_168_641_5, 0.384_649_162_7, 40.319_618_73, 200.0];
        let profile = least(Space::continuous(BOUNDS), 5_885.332_773_616, &at, Proof::BestKnown);
        constrained(profile, SCALES, vessel)
    },
);

fn vessel([shell, head, radius, length]: [f64; 4]) -> (f64, [f64; 4]) {
    let cost = 0.6224 * shell * radius * length
        + 1.7781 * head * radius * radius
        + 3.1661 * shell * shell * length
        + 19.84 * shell * shell * radius;
    let constraints = [
        0.0193 * radius - shell,
        0.00954 * radius - head,
        LEAST_VOLUME - PI * radius * radius * length - 4.0 / 3.0 * PI * cube(radius),
        length - MOST_LENGTH,
    ];
    (cost, constraints)
}
