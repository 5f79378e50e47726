//! The cheapest tube that carries a compressive load.

use std::f64::consts::PI;

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, cube, entry, least, square};
use crate::search::{Proof, Space};

const LOAD: f64 = 2500.0;
const YIELD: f64 = 500.0;
const YOUNG: f64 = 850_000.0;
const LENGTH: f64 = 250.0;

pub(super) const ENTRY: Entry = entry(
    "tubular-column",
    "Tubular column",
    "9.8·x₁x₂ + 2x₁, for mean diameter and thickness; limits on yield, buckling and size",
    "Rao (1996), with the cost's coefficient rounded to 9.8",
    2,
    |_| {
        let space = Space::continuous([(2.0, 14.0), (0.2, 0.8)]);
        let at = [5.451_156_234, 0.291_965_477_2];
        constrained(least(space, 26.499_496_891_514, &at, Proof::BestKnown), [1.0; 6], column)
    },
);

fn column([diameter, thickness]: [f64; 2]) -> (f64, [f64; 6]) {
    let section = diameter * thickness;
    let stiffness = cube(PI) * YOUNG * section * (square(diameter) + square(thickness));
    let ratios = [
        LOAD / (PI * YIELD * section),
        8.0 * LOAD * square(LENGTH) / stiffness,
        2.0 / diameter,
        diameter / 14.0,
        0.2 / thickness,
        thickness / 0.8,
    ];
    (9.8 * section + 2.0 * diameter, ratios.map(|ratio| ratio - 1.0))
}
