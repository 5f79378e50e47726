//! The arithmetic optimization algorithm: Abualigah et al. (2021), as in its reference code.
//!
//! Candidates depend on the best point alone. `mu` is that code's 0.499: the printed 0.5 makes every
//! step 0 on a symmetric box. One draw picks among the four operators, with the paper's probabilities.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Arithmetic optimization algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Aoa {
    /// The number of members.
    population: usize,
    /// μ: steps scale with μ·width + lower bound.
    mu: f64,
    /// α: steps shrink as 1 − (t/T)^(1/α).
    alpha: f64,
    /// The probability of dividing or multiplying, at the start.
    acceleration_min: f64,
    /// The same at the end.
    acceleration_max: f64,
}

impl Default for Aoa {
    fn default() -> Self {
        Self { population: 60, mu: 0.499, alpha: 5.0, acceleration_min: 0.2, acceleration_max: 1.0 }
    }
}

impl Definition for Aoa {
    const ABOUT: About = About {
        name: "aoa",
        title: "Arithmetic optimization algorithm",
        source: "Abualigah et al. (2021)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)?;
        check::positive("alpha", self.alpha)?;
        check::shares(&[
            ("mu", self.mu),
            ("acceleration_min", self.acceleration_min),
            ("acceleration_max", self.acceleration_max),
        ])?;
        check::range("acceleration", self.acceleration_min, self.acceleration_max)
    }
}

impl Algorithm for Aoa {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let (dimension, space) = (trial.dimension(), trial.space());
        let k = Vector::from_fn(dimension, |j| self.mu * space.width()[j] + space.lower()[j]);
        let mut members = Population::uniform(trial, self.population)?;
        let mut best = Leader::of(&members);
        let mut y = Vector::zeros(dimension);
        let mut uniforms = Draws::uniform(dimension);

        let horizon = trial.horizon(self.population);
        for t in 1..=horizon {
            let progress = t as f64 / horizon as f64;
            let p = 1.0 - libm::pow(progress, 1.0 / self.alpha);
            let inverse = 1.0 / (p + f64::EPSILON);
            let m =
                self.acceleration_min + (self.acceleration_max - self.acceleration_min) * progress;
            for i in 0..self.population {
                let (g, [u]) = (&best.point, uniforms.take(trial.random()));
                lanes!(
                    y = |g, k, u| {
                        let scaled = g * k * u.below(0.5 * m).choose(inverse, p);
                        let moved = g + k * u.below(0.5 + 0.5 * m).choose(-p, p);
                        u.below(m).choose(scaled, moved)
                    }
                );
                if members.challenge(trial, i, &mut y)? {
                    best.offer(members.point(i), members.cost(i));
                }
            }
            trial.end_iteration(&members)?;
        }
        Ok(())
    }
}
