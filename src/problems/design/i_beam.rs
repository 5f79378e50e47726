//! The I-beam that deflects least.

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, cube, entry, least, square};
use crate::search::{Proof, Space};

const MOST_AREA: f64 = 300.0;
const MOST_STRESS: f64 = 6.0;

pub(super) const ENTRY: Entry = entry(
    "i-beam",
    "I-beam deflection",
    "5000/(x₃·(x₁ − 2x₄)³/12 + x₂x₄³/6 + x₂x₄·(x₁ − x₄)²/2), for height, width, web thickness \
     and flange thickness; limits on area and bending stress",
    "Gold and Krishnamurty (1997), as in Gandomi, Yang and Alavi (2013)",
    4,
    |_| {
        let space = Space::continuous([(10.0, 80.0), (10.0, 50.0), (0.9, 5.0), (0.9, 5.0)]);
        let at = [80.0, 50.0, 0.9, 2.321_792_26];
        let profile = least(space, 0.013_074_118_905_223, &at, Proof::BestKnown);
        constrained(profile, [MOST_AREA, MOST_STRESS], beam)
    },
);

fn beam([height, width, web, flange]: [f64; 4]) -> (f64, [f64; 2]) {
    let (clear, flanges) = (height - 2.0 * flange, 2.0 * width * flange);
    let inertia = web * cube(clear) / 12.0
        + width * cube(flange) / 6.0
        + flanges * square(0.5 * (height - flange));
    let strong = web * cube(clear) + flanges * (4.0 * flange * flange + 3.0 * height * clear);
    let weak = clear * cube(web) + 2.0 * flange * cube(width);
    let stress = 180_000.0 * height / strong + 15_000.0 * width / weak;
    (5000.0 / inertia, [flanges + web * clear - MOST_AREA, stress - MOST_STRESS])
}
