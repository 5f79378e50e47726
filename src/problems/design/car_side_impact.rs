//! The lightest car body that passes a side impact, by fitted response surfaces.

use super::mixed;
use crate::problems::Entry;
use crate::problems::closed_form::{constrained, entry, least};
use crate::search::{Proof, Variable};

/// The limits on the abdomen's load, three viscous criteria, three ribs' deflections, the pubic
/// force, and the velocities of the B-pillar and the front door.
const LIMITS: [f64; 10] = [1.0, 0.32, 0.32, 0.32, 32.0, 32.0, 32.0, 4.0, 9.9, 15.7];
const MATERIALS: [f64; 2] = [0.192, 0.345];

pub(super) const ENTRY: Entry = entry(
    "car-side-impact",
    "Car side impact",
    "1.98 + 4.9x₁ + 6.67x₂ + 6.98x₃ + 4.01x₄ + 1.78x₅ + 2.73x₇, for seven thicknesses, two \
     materials and the barrier's height and position; ten limits on injury and intrusion",
    "Gu et al. (2001), with the third constraint as in the IVYA paper",
    11,
    |_| {
        let mut bounds = [(0.5, 1.5); 11];
        bounds[9..].fill((-30.0, 30.0));
        let space = mixed(&bounds, |j, x| match j {
            8 | 9 => Variable::choice(x.name, &MATERIALS),
            _ => x,
        });
        let at =
            [0.5, 1.116365586, 0.5, 1.302197193, 0.5, 1.5, 0.5, 0.345, 0.345, -19.56153032, 0.0];
        constrained(least(space, 22.842_969_199, &at, Proof::BestKnown), LIMITS, car)
    },
);

#[rustfmt::skip]
fn car([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11]: [f64; 11]) -> (f64, [f64; 10]) {
    let weight = 1.98 + 4.9 * x1 + 6.67 * x2 + 6.98 * x3 + 4.01 * x4 + 1.78 * x5 + 2.73 * x7;
    let responses = [
        1.16 - 0.3717 * x2 * x4 - 0.00931 * x2 * x10 - 0.484 * x3 * x9 + 0.01343 * x6 * x10,
        0.261 - 0.0159 * x1 * x2 - 0.188 * x1 * x8 - 0.019 * x2 * x7 + 0.0144 * x3 * x5
            + 0.0008757 * x5 * x10 + 0.08045 * x6 * x9 + 0.00139 * x8 * x11
            + 0.00001575 * x10 * x11,
        0.214 + 0.00817 * x5 - 0.131 * x1 * x8 - 0.0704 * x1 * x9 + 0.03099 * x2 * x6
            - 0.018 * x2 * x7 + 0.0208 * x3 * x8 + 0.121 * x3 * x9 - 0.00364 * x5 * x6
            + 0.0007715 * x5 * x10 - 0.0005354 * x6 * x10 + 0.00121 * x8 * x11,
        0.74 - 0.61 * x2 + 0.227 * x2 * x2 - 0.163 * x3 * x8 + 0.001232 * x3 * x10
            - 0.166 * x7 * x9,
        28.98 + 3.818 * x3 - 4.2 * x1 * x2 + 0.0207 * x5 * x10 + 6.63 * x6 * x9 - 7.7 * x7 * x8
            + 0.32 * x9 * x10,
        33.86 + 2.95 * x3 + 0.1792 * x10 - 5.057 * x1 * x2 - 11.0 * x2 * x8 - 0.0215 * x5 * x10
            - 9.98 * x7 * x8 + 22.0 * x8 * x9,
        46.36 - 9.9 * x2 - 12.9 * x1 * x8 + 0.1107 * x3 * x10,
        4.72 - 0.5 * x4 - 0.19 * x2 * x3 - 0.0122 * x4 * x10 + 0.009325 * x6 * x10
            + 0.000191 * x11 * x11,
        10.58 - 0.674 * x1 * x2 - 1.95 * x2 * x8 + 0.02054 * x3 * x10 - 0.0198 * x4 * x10
            + 0.028 * x6 * x10,
        16.45 - 0.489 * x3 * x7 - 0.843 * x5 * x6 + 0.0432 * x9 * x10 - 0.0556 * x9 * x11
            - 0.000786 * x11 * x11,
    ];
    (weight, std::array::from_fn(|k| responses[k] - LIMITS[k]))
}
