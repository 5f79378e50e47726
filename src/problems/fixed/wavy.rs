//! Functions of two variables with sines and cosines.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};

use libm::{cos, exp, sin};

use super::{ALI, DIXON, JAMIL, on_square};
use crate::problems::Entry;
use crate::problems::closed_form::{entry, fourth, least, square, unconstrained};
use crate::search::{Proof, Space};

const AT_ORIGIN: (f64, [f64; 2]) = (0.0, [0.0, 0.0]);

pub(super) const BOHACHEVSKY_1: Entry = entry(
    "bohachevsky-1",
    "Bohachevsky 1",
    "x₁² + 2x₂² − 0.3·cos(3πx₁) − 0.4·cos(4πx₂) + 0.7",
    ALI,
    2,
    |_| {
        on_square(100.0, AT_ORIGIN, |[x, y]| {
            x * x + 2.0 * y * y - 0.3 * cos(3.0 * PI * x) - 0.4 * cos(4.0 * PI * y) + 0.7
        })
    },
);

pub(super) const BOHACHEVSKY_2: Entry = entry(
    "bohachevsky-2",
    "Bohachevsky 2",
    "x₁² + 2x₂² − 0.3·cos(3πx₁)·cos(4πx₂) + 0.3",
    ALI,
    2,
    |_| {
        on_square(50.0, AT_ORIGIN, |[x, y]| {
            x * x + 2.0 * y * y - 0.3 * cos(3.0 * PI * x) * cos(4.0 * PI * y) + 0.3
        })
    },
);

pub(super) const BRANIN: Entry = entry(
    "branin",
    "Branin",
    "(x₂ − 5.1x₁²/4π² + 5x₁/π − 6)² + 10·(1 − 1/8π)·cos x₁ + 10",
    DIXON,
    2,
    |_| {
        let space = Space::continuous([(-5.0, 10.0), (0.0, 15.0)]);
        let profile = least(space, 0.397_887_357_729_738_16, &[PI, 2.275], Proof::Everywhere);
        unconstrained(profile, |[x, y]| {
            let valley = y - 5.1 / (4.0 * PI * PI) * x * x + 5.0 / PI * x - 6.0;
            square(valley) + 10.0 * (1.0 - 1.0 / (8.0 * PI)) * cos(x) + 10.0
        })
    },
);

pub(super) const EASOM: Entry = entry(
    "easom",
    "Easom",
    "−cos x₁·cos x₂·exp(−(x₁ − π)² − (x₂ − π)²)",
    JAMIL,
    2,
    |_| {
        on_square(100.0, (-1.0, [PI, PI]), |[x, y]| {
            0.0 - cos(x) * cos(y) * exp(-square(x - PI) - square(y - PI))
        })
    },
);

pub(super) const EGGHOLDER: Entry = entry(
    "eggholder",
    "Eggholder",
    "−(x₂ + 47)·sin √|x₁/2 + x₂ + 47| − x₁·sin √|x₁ − x₂ − 47|",
    JAMIL,
    2,
    |_| {
        let space = Space::cube(2, -512.0, 512.0);
        let profile = least(space, -959.640_662_720_851, &[512.0, 404.231_805], Proof::InBox);
        unconstrained(profile, |[x, y]| {
            let (wave, y) = (|t: f64| sin(t.abs().sqrt()), y + 47.0);
            -y * wave(0.5 * x + y) - x * wave(x - y)
        })
    },
);

pub(super) const GRIEWANK_200: Entry = entry(
    "griewank-200",
    "Griewank with divisor 200",
    "1 + (x₁² + x₂²)/200 − cos x₁·cos(x₂/√2)",
    "Griewank (1981), in two dimensions as in the PPO paper",
    2,
    |_| {
        on_square(100.0, AT_ORIGIN, |[x, y]| {
            1.0 + (x * x + y * y) / 200.0 - cos(x) * cos(y / SQRT_2)
        })
    },
);

pub(super) const RASTRIGIN_COS18: Entry = entry(
    "rastrigin-cos18",
    "Rastrigin with cos 18x",
    "x₁² + x₂² − cos 18x₁ − cos 18x₂",
    "Törn and Žilinskas (1989), as in the PPO paper",
    2,
    |_| on_square(1.0, (-2.0, [0.0, 0.0]), |[x, y]| x * x + y * y - cos(18.0 * x) - cos(18.0 * y)),
);

pub(super) const MICHALEWICZ: Entry = entry(
    "michalewicz",
    "Michalewicz",
    "−sin x₁·sin²⁰(x₁²/π) − sin x₂·sin²⁰(2x₂²/π)",
    "Michalewicz (1992), in two dimensions",
    2,
    |_| {
        let at = [2.202_905_52, FRAC_PI_2];
        let profile = least(Space::cube(2, 0.0, PI), -1.801_303_410_098_553_4, &at, Proof::InBox);
        unconstrained(profile, |[x, y]| {
            let twentieth = |t: f64| fourth(t * fourth(t));
            -sin(x) * twentieth(sin(x * x / PI)) - sin(y) * twentieth(sin(2.0 * y * y / PI))
        })
    },
);
