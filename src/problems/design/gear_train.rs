//! Four gears whose ratio comes nearest to 1/6.931.

use super::mixed;
use crate::problems::Entry;
use crate::problems::closed_form::{entry, least, square, unconstrained};
use crate::search::Proof;

pub(super) const ENTRY: Entry = entry(
    "gear-train",
    "Gear train",
    "(1/6.931 − x₂x₃/(x₁x₄))², for whole numbers of teeth",
    "Sandgren (1990)",
    4,
    |_| {
        let space = mixed(&[(12.0, 60.0); 4], |_, teeth| teeth.stepped(1.0));
        let at = [43.0, 19.0, 16.0, 49.0];
        unconstrained(least(space, ratio_error(at), &at, Proof::InBox), ratio_error)
    },
);

fn ratio_error([a, b, c, d]: [f64; 4]) -> f64 {
    square(1.0 / 6.931 - b * c / (a * d))
}
