//! Golinski's lightest gearbox.

use std::sync::Arc;

use super::mixed;
use crate::problems::Entry;
use crate::problems::closed_form::{constrained, cube, entry, fourth, least, square};
use crate::search::{Problem, Proof};

const FORMULA: &str = "0.7854·x₁x₂²·(3.3333x₃² + 14.9334x₃ − 43.0934) − 1.508·x₁·(x₆² + x₇²) \
     + 7.4777·(x₆³ + x₇³) + 0.7854·(x₄x₆² + x₅x₇²), for face width, module, a whole number of \
     teeth, two shaft lengths and two shaft diameters; limits on stress, deflection and shape";

pub(super) const USUAL: Entry = entry(
    "speed-reducer",
    "Speed reducer",
    FORMULA,
    "Golinski (1970), with x₅ from 7.3",
    7,
    |_| {
        problem(
            7.3,
            2_994.471_066_147,
            [3.5, 0.7, 17.0, 7.3, 7.715319912, 3.350214667, 5.286654465],
        )
    },
);

pub(super) const NARROW: Entry = entry(
    "speed-reducer-narrow",
    "Speed reducer with x₅ from 7.8",
    FORMULA,
    "Golinski (1970), with the bound that the IVYA paper prints",
    7,
    |_| problem(7.8, 2_996.348_164_969, [3.5, 0.7, 17.0, 7.3, 7.8, 3.350214667, 5.28668323]),
);

fn problem(shortest: f64, value: f64, at: [f64; 7]) -> Arc<dyn Problem> {
    let bounds =
        [(2.6, 3.6), (0.7, 0.8), (17.0, 28.0), (7.3, 8.3), (shortest, 8.3), (2.9, 3.9), (5.0, 5.5)];
    let space = mixed(&bounds, |j, x| if j == 3 { x.stepped(1.0) } else { x });
    constrained(least(space, value, &at, Proof::BestKnown), [1.0; 11], reducer)
}

fn reducer([face, module, teeth, l1, l2, d1, d2]: [f64; 7]) -> (f64, [f64; 11]) {
    let (pitch, gear) = (module * teeth, face * module * module);
    #[expect(clippy::approx_constant, reason = "the known optimum is that of the rounded π/4")]
    let weight = 0.7854 * gear * (3.3333 * teeth * teeth + 14.9334 * teeth - 43.0934)
        - 1.508 * face * (d1 * d1 + d2 * d2)
        + 7.4777 * (cube(d1) + cube(d2))
        + 0.7854 * (l1 * d1 * d1 + l2 * d2 * d2);
    let ratios = [
        27.0 / (gear * teeth),
        397.5 / (gear * teeth * teeth),
        1.93 * cube(l1) / (pitch * fourth(d1)),
        1.93 * cube(l2) / (pitch * fourth(d2)),
        (square(745.0 * l1 / pitch) + 16.9e6).sqrt() / (110.0 * cube(d1)),
        (square(745.0 * l2 / pitch) + 157.5e6).sqrt() / (85.0 * cube(d2)),
        pitch / 40.0,
        5.0 * module / face,
        face / (12.0 * module),
        (1.5 * d1 + 1.9) / l1,
        (1.1 * d2 + 1.9) / l2,
    ];
    (weight, ratios.map(|ratio| ratio - 1.0))
}
