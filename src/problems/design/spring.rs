//! The lightest tension or compression spring.

use crate::problems::Entry;
use crate::problems::closed_form::{constrained, cube, entry, fourth, least};
use crate::search::{Proof, Space};

pub(super) const ENTRY: Entry = entry(
    "spring",
    "Tension/compression spring",
    "(x₃ + 2)·x₂·x₁², for wire diameter, coil diameter and active coils; \
     limits on deflection, shear stress, surge frequency and outer diameter",
    "Belegundu (1982) and Arora (1989); the number of coils is continuous",
    3,
    |_| {
        let space = Space::continuous([(0.05, 2.0), (0.25, 1.3), (2.0, 15.0)]);
        let at = [0.051_689_061_08, 0.356_717_739_7, 11.288_965_76];
        constrained(least(space, 0.012_665_232_788_319, &at, Proof::BestKnown), [1.0; 4], spring)
    },
);

fn spring([wire, coil, turns]: [f64; 3]) -> (f64, [f64; 4]) {
    let shear = (4.0 * coil * coil - wire * coil) / (12566.0 * (coil * cube(wire) - fourth(wire)))
        + 1.0 / (5108.0 * wire * wire);
    let constraints = [
        1.0 - cube(coil) * turns / (71785.0 * fourth(wire)),
        shear - 1.0,
        1.0 - 140.45 * wire / (coil * coil * turns),
        (wire + coil) / 1.5 - 1.0,
    ];
    ((turns + 2.0) * coil * wire * wire, constraints)
}
