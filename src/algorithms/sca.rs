//! The sine cosine algorithm: Mirjalili (2016).
//!
//! The paper tosses a coin between the sine and the cosine of a uniform angle. Both have the same
//! distribution, so one cosine stands for either. Evaluating the first agents is the first iteration.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Sine cosine algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Sca {
    /// The number of agents.
    population: usize,
    /// a: the factor on a step at the start. It falls to 0.
    amplitude: f64,
}

impl Default for Sca {
    fn default() -> Self {
        Self { population: 20, amplitude: 2.0 }
    }
}

impl Definition for Sca {
    const ABOUT: About = About {
        name: "sca",
        title: "Sine cosine algorithm",
        source: "Mirjalili (2016)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)?;
        check::coefficients(&[("amplitude", self.amplitude)])
    }
}

impl Algorithm for Sca {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let horizon = trial.horizon(self.population);
        let mut agents = Population::uniform(trial, self.population)?;
        let mut best = Leader::of(&agents);
        let mut uniforms = Draws::uniform(trial.dimension());
        for t in 2..=horizon {
            trial.end_iteration(&agents)?;
            let reach = self.amplitude * (1.0 - t as f64 / horizon as f64);
            for i in 0..self.population {
                let (x, g) = (agents.point_mut(i), &best.point);
                let [angle, u] = uniforms.take(trial.random());
                lanes!(x = |g, angle, u| x + reach * angle.cos_pi() * (2.0 * u * g - x).abs());
            }
            agents.evaluate_all(trial)?;
            best.offer_best(&agents);
        }
        trial.end_iteration(&agents)
    }
}
