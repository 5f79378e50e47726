//! The whale optimization algorithm: Mirjalili and Lewis (2016), as in its reference code.
//!
//! A, C and the place on the spiral are one number for a whale, while the random whale is drawn anew
//! for each coordinate. Evaluating the first whales is the first iteration.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, gather, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Whale optimization algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Woa {
    /// The number of whales.
    population: usize,
}

impl Default for Woa {
    fn default() -> Self {
        Self { population: 60 }
    }
}

impl Definition for Woa {
    const ABOUT: About = About {
        name: "woa",
        title: "Whale optimization algorithm",
        source: "Mirjalili and Lewis (2016)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)
    }
}

impl Algorithm for Woa {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let (size, dimension) = (self.population, trial.dimension());
        let horizon = trial.horizon(size);
        let mut whales = Population::uniform(trial, size)?;
        let mut best = Leader::of(&whales);
        let (mut other, mut spirals) = (Vector::zeros(dimension), Vector::zeros(size));
        let (mut one_each, mut picks) = (Draws::uniform(size), Draws::index(dimension, size));
        for t in 1..horizon {
            trial.end_iteration(&whales)?;
            let progress = (t - 1) as f64 / horizon as f64;
            let [turn, coin, u1, u2] = one_each.take(trial.random());
            lanes!(
                spirals = |turn| {
                    let s = (-2.0 - progress) * turn + 1.0;
                    s.exp() * (2.0 * s).cos_pi()
                }
            );
            for (i, &spiral) in spirals.iter().enumerate() {
                let (a, c) = (2.0 * (1.0 - progress) * (2.0 * u1.get(i) - 1.0), 2.0 * u2.get(i));
                // The spiral is the encircling move with A = −eˢ·cos 2πs and C = 1.
                let encircles = coin.get(i) < 0.5;
                let (a, c) = if encircles { (a, c) } else { (-spiral, 1.0) };
                let z = if encircles & (a.abs() >= 1.0) {
                    let [pick] = picks.take(trial.random());
                    gather(&mut other, whales.points(), pick);
                    &other
                } else {
                    &best.point
                };
                let x = whales.point_mut(i);
                lanes!(x = |z| z - a * (c * z - x).abs());
            }
            whales.evaluate_all(trial)?;
            best.offer_best(&whales);
        }
        trial.end_iteration(&whales)
    }
}
