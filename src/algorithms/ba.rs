//! The bat algorithm: Yang (2010), as in its demonstration code.
//!
//! Loudness and pulse rate are constant, and the frequency is negative, which draws a bat toward
//! the best point; the printed range, 0 to 2, drives it away. Unlike that code, this clips candidates.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Bat algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Ba {
    /// The number of bats.
    population: usize,
    /// A: the probability that a bat moves to a candidate that is no worse.
    loudness: f64,
    /// r. A bat flies with this probability, and otherwise walks near the best point.
    pulse_rate: f64,
    /// The least frequency.
    frequency_min: f64,
    /// The greatest frequency.
    frequency_max: f64,
    /// The standard deviation of the walk.
    epsilon: f64,
}

impl Default for Ba {
    fn default() -> Self {
        Self {
            population: 20,
            loudness: 0.25,
            pulse_rate: 0.5,
            frequency_min: -2.0,
            frequency_max: 0.0,
            epsilon: 0.001,
        }
    }
}

impl Definition for Ba {
    const ABOUT: About =
        About { name: "ba", title: "Bat algorithm", source: "Yang (2010)", revision: 1 };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)?;
        check::shares(&[("loudness", self.loudness), ("pulse_rate", self.pulse_rate)])?;
        check::coefficients(&[("epsilon", self.epsilon)])?;
        check::range("frequency", self.frequency_min, self.frequency_max)
    }
}

impl Algorithm for Ba {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let mut bats = Population::uniform(trial, self.population)?;
        let mut best = Leader::of(&bats);
        let mut y = Vector::zeros(trial.dimension());
        let mut velocities = vec![y.clone(); self.population];
        let mut normals = Draws::normal(trial.dimension());
        loop {
            for (i, v) in velocities.iter_mut().enumerate() {
                let (x, g, random) = (bats.point(i), &best.point, trial.random());
                let frequency = random.between(self.frequency_min, self.frequency_max);
                lanes!(v = |x, g| v + (x - g) * frequency);
                if random.uniform() <= self.pulse_rate {
                    lanes!(y = |x, v| x + v);
                } else {
                    let [n] = normals.take(random);
                    lanes!(y = |g, n| g + self.epsilon * n);
                }
                let cost = trial.evaluate_vector(&mut y)?;
                if cost <= best.cost {
                    best.set(&y, cost);
                }
                if cost <= bats.cost(i) && trial.random().uniform() < self.loudness {
                    bats.exchange(i, &mut y, cost);
                }
            }
            trial.end_iteration(&bats)?;
        }
    }
}
