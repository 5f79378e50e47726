//! Jaya: Rao (2016). Each member tries a step toward the best member and away from the worst.
//!
//! Distances are taken from |x|, as printed, so the search favours positive coordinates.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Jaya.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Jaya {
    /// The number of members.
    population: usize,
}

impl Default for Jaya {
    fn default() -> Self {
        Self { population: 60 }
    }
}

impl Definition for Jaya {
    const ABOUT: About = About { name: "jaya", title: "Jaya", source: "Rao (2016)", revision: 1 };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 2)
    }
}

impl Algorithm for Jaya {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let mut members = Population::uniform(trial, self.population)?;
        let mut y = Vector::zeros(trial.dimension());
        let (mut best, mut worst) = (y.clone(), y.clone());
        let mut uniforms = Draws::uniform(trial.dimension());
        loop {
            best.assign(members.point(members.best()));
            worst.assign(members.point(members.worst()));
            for i in 0..self.population {
                let (x, [u1, u2]) = (members.point(i), uniforms.take(trial.random()));
                lanes!(
                    y = |x, best, worst, u1, u2| x + u1 * (best - x.abs()) - u2 * (worst - x.abs())
                );
                members.challenge(trial, i, &mut y)?;
            }
            trial.end_iteration(&members)?;
        }
    }
}
