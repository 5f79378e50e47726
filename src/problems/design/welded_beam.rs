//! The cheapest bar welded to a wall, in the three forms that circulate under one name.

use std::f64::consts::SQRT_2;
use std::sync::Arc;

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, cube, entry, least, square};
use crate::search::{Problem, Proof, Space};

const FORMULA: &str = "1.10471·x₁²x₂ + 0.04811·x₃x₄·(14 + x₂), for weld thickness, weld length, \
     bar height and bar thickness; limits on shear, bending, deflection, buckling and shape";

const LOAD: f64 = 6000.0;
const LENGTH: f64 = 14.0;
const YOUNG: f64 = 30e6;
const RIGIDITY: f64 = 12e6;
const MOST_SHEAR: f64 = 13600.0;
const MOST_BENDING: f64 = 30000.0;
const MOST_DEFLECTION: f64 = 0.25;

pub(super) const USUAL: Entry =
    entry("welded-beam", "Welded beam", FORMULA, "Rao (1996), as in Coello (2000)", 4, |_| {
        let form = Form { polar: 2.0 * SQRT_2, divisor: 12.0, modulus: YOUNG };
        form.problem(1.724_852_308_597, [0.2057296398, 3.470488666, 9.036623911, 0.2057296398])
    });

pub(super) const J4: Entry = entry(
    "welded-beam-j4",
    "Welded beam with x₂²/4 in J",
    FORMULA,
    "`welded-beam` with x₂²/4 for x₂²/12 in the polar moment; the LAFBA paper's design fits this",
    4,
    |_| {
        let form = Form { polar: 2.0 * SQRT_2, divisor: 4.0, modulus: YOUNG };
        form.problem(1.695_247_164_904, [0.2057296398, 3.253120041, 9.036623911, 0.2057296398])
    },
);

pub(super) const CLASSIC: Entry = entry(
    "welded-beam-classic",
    "Welded beam, classic form",
    FORMULA,
    "Ragsdell and Phillips (1976): half the polar moment, and √(EG) in the buckling load",
    4,
    |_| {
        let form = Form { polar: SQRT_2, divisor: 12.0, modulus: (YOUNG * RIGIDITY).sqrt() };
        form.problem(2.380_956_580_32, [0.2443689758, 6.217519715, 8.291471391, 0.2443689758])
    },
);

/// What the forms differ in.
struct Form {
    /// The factor of the weld's polar moment.
    polar: f64,
    /// What the weld's squared length is divided by in that moment.
    divisor: f64,
    /// The modulus in the buckling load.
    modulus: f64,
}

impl Form {
    fn problem(self, value: f64, at: [f64; 4]) -> Arc<dyn Problem> {
        let space = Space::continuous([(0.1, 2.0), (0.1, 10.0), (0.1, 10.0), (0.1, 2.0)]);
        let scales = [MOST_SHEAR, MOST_BENDING, 1.0, 1.0, 1.0, MOST_DEFLECTION, LOAD];
        constrained(least(space, value, &at, Proof::BestKnown), scales, move |x| self.evaluate(x))
    }

    #[inline]
    fn evaluate(&self, [weld, length, height, thickness]: [f64; 4]) -> (f64, [f64; 7]) {
        let offset = square(0.5 * (weld + height));
        let radius = (0.25 * length * length + offset).sqrt();
        let polar = self.polar * weld * length * (length * length / self.divisor + offset);
        let direct = LOAD / (SQRT_2 * weld * length);
        let torsion = LOAD * (LENGTH + 0.5 * length) * radius / polar;
        let shear = (square(direct) + direct * torsion * length / radius + square(torsion)).sqrt();
        let twist = 1.0 - height * ((YOUNG / (4.0 * RIGIDITY)).sqrt() / (2.0 * LENGTH));
        let buckling =
            4.013 / (6.0 * square(LENGTH)) * self.modulus * height * cube(thickness) * twist;
        let bar = 0.04811 * height * thickness * (LENGTH + length);
        let constraints = [
            shear - MOST_SHEAR,
            6.0 * LOAD * LENGTH / (thickness * height * height) - MOST_BENDING,
            weld - thickness,
            0.10471 * weld * weld + bar - 5.0,
            0.125 - weld,
            4.0 * LOAD * cube(LENGTH) / (YOUNG * cube(height) * thickness) - MOST_DEFLECTION,
            LOAD - buckling,
        ];
        (1.10471 * weld * weld * length + bar, constraints)
    }
}
