//! Polynomials in two variables.

use super::{ALI, DIXON, JAMIL, on_square};
use crate::problems::Entry;
use crate::problems::closed_form::{cube, entry, fourth, square};

pub(super) const BEALE: Entry = entry(
    "beale",
    "Beale",
    "(1.5 − x₁ + x₁x₂)² + (2.25 − x₁ + x₁x₂²)² + (2.625 − x₁ + x₁x₂³)²",
    JAMIL,
    2,
    |_| {
        on_square(4.5, (0.0, [3.0, 0.5]), |[x, y]| {
            square(1.5 - x + x * y) + square(2.25 - x + x * y * y) + square(2.625 - x + x * cube(y))
        })
    },
);

pub(super) const GOLDSTEIN_PRICE: Entry = entry(
    "goldstein-price",
    "Goldstein-Price",
    "(1 + (x₁ + x₂ + 1)²·(19 − 14x₁ + 3x₁² − 14x₂ + 6x₁x₂ + 3x₂²)) \
     · (30 + (2x₁ − 3x₂)²·(18 − 32x₁ + 12x₁² + 48x₂ − 36x₁x₂ + 27x₂²))",
    DIXON,
    2,
    |_| {
        on_square(2.0, (3.0, [0.0, -1.0]), |[x, y]| {
            // In these two terms each factor is its least value plus a product that is never
            // negative, so rounding cannot take the result below 3.
            let (u, v) = (x + y + 1.0, 2.0 * x - 3.0 * y - 3.0);
            let first = 1.0 + square(u) * (36.0 - 20.0 * u + 3.0 * u * u);
            let second = 3.0 + square(v) * (36.0 + 20.0 * v + 3.0 * v * v);
            first * second
        })
    },
);

pub(super) const BOOTH: Entry =
    entry("booth", "Booth", "(x₁ + 2x₂ − 7)² + (2x₁ + x₂ − 5)²", JAMIL, 2, |_| {
        on_square(10.0, (0.0, [1.0, 3.0]), |[x, y]| {
            square(x + 2.0 * y - 7.0) + square(2.0 * x + y - 5.0)
        })
    });

pub(super) const MATYAS: Entry =
    entry("matyas", "Matyas", "0.26·(x₁² + x₂²) − 0.48x₁x₂", JAMIL, 2, |_| {
        on_square(10.0, (0.0, [0.0, 0.0]), |[x, y]| 0.26 * (x * x + y * y) - 0.48 * x * y)
    });

pub(super) const ALUFFI_PENTINI: Entry = entry(
    "aluffi-pentini",
    "Aluffi-Pentini",
    "x₁⁴/4 − x₁²/2 + x₁/10 + x₂²/2",
    ALI,
    2,
    |_| {
        on_square(10.0, (-0.352_386_073_800_036_4, [-1.046_680_532, 0.0]), |[x, y]| {
            0.25 * fourth(x) - 0.5 * x * x + 0.1 * x + 0.5 * y * y
        })
    },
);

pub(super) const BECKER_LAGO: Entry =
    entry("becker-lago", "Becker and Lago", "(|x₁| − 5)² + (|x₂| − 5)²", ALI, 2, |_| {
        on_square(10.0, (0.0, [5.0, 5.0]), |[x, y]| square(x.abs() - 5.0) + square(y.abs() - 5.0))
    });

pub(super) const SIX_HUMP_CAMEL: Entry = entry(
    "six-hump-camel",
    "Six-hump camel",
    "4x₁² − 2.1x₁⁴ + x₁⁶/3 + x₁x₂ − 4x₂² + 4x₂⁴",
    DIXON,
    2,
    |_| {
        on_square(5.0, (-1.031_628_453_489_877_4, [0.089_842_01, -0.712_656_4]), |[x, y]| {
            4.0 * x * x - 2.1 * fourth(x) + cube(x * x) / 3.0 + x * y - 4.0 * y * y
                + 4.0 * fourth(y)
        })
    },
);

pub(super) const THREE_HUMP_CAMEL: Entry = entry(
    "three-hump-camel",
    "Three-hump camel",
    "2x₁² − 1.05x₁⁴ + x₁⁶/6 + x₁x₂ + x₂²",
    ALI,
    2,
    |_| {
        on_square(5.0, (0.0, [0.0, 0.0]), |[x, y]| {
            2.0 * x * x - 1.05 * fourth(x) + cube(x * x) / 6.0 + x * y + y * y
        })
    },
);
