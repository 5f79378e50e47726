//! The greatest rate at which electrical discharge machining removes material.

use crate::problems::Entry;
use crate::problems::closed_form::{entry, unconstrained};
use crate::search::{Optimum, Profile, Proof, Sense, Space};

pub(super) const ENTRY: Entry = entry(
    "edm-mrr",
    "Material removal rate",
    "−1.276 + 0.3099x₁ − 0.01417x₂ + 0.721x₃ − 0.01435x₄ − 0.02767x₃² + 0.001893x₁x₂ \
     − 0.0166x₁x₃ + 0.000464x₂x₃, for peak current, pulse-on time, duty factor and voltage",
    "The Ananya paper, with the sign of the constant that its result needs. It gives no bounds: \
     its optimum implies x₁ ≤ 8, x₂ ≤ 150 and x₄ ≥ 40, and the others are assumed",
    4,
    |_| {
        let space = Space::continuous([(4.0, 8.0), (50.0, 150.0), (8.0, 16.0), (40.0, 100.0)]);
        let at = [8.0, 150.0, 11.886_519_7, 40.0];
        let optimum = Some(Optimum { value: rate(at), at: Some(at.to_vec()), proof: Proof::InBox });
        unconstrained(Profile { sense: Sense::Maximize, optimum, ..Profile::new(space) }, rate)
    },
);

fn rate([current, pulse, duty, voltage]: [f64; 4]) -> f64 {
    let linear = -1.276 + 0.3099 * current - 0.01417 * pulse + 0.721 * duty - 0.01435 * voltage;
    linear - 0.02767 * duty * duty + 0.001893 * current * pulse - 0.0166 * current * duty
        + 0.000464 * pulse * duty
}
