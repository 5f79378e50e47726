//! The grey wolf optimizer: Mirjalili, Mirjalili and Lewis (2014), as in its reference code.
//!
//! The three leaders start at the origin, and one that is displaced is forgotten, not demoted.
//! Evaluating the first wolves is the first iteration.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Grey wolf optimizer.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Gwo {
    /// The number of wolves.
    population: usize,
}

impl Default for Gwo {
    fn default() -> Self {
        Self { population: 60 }
    }
}

impl Definition for Gwo {
    const ABOUT: About = About {
        name: "gwo",
        title: "Grey wolf optimizer",
        source: "Mirjalili, Mirjalili and Lewis (2014)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 3)
    }
}

impl Algorithm for Gwo {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let horizon = trial.horizon(self.population);
        let mut wolves = Population::uniform(trial, self.population)?;
        let unset = Leader { point: Vector::zeros(trial.dimension()), cost: f64::INFINITY };
        let mut leaders = [unset.clone(), unset.clone(), unset];
        let mut uniforms = Draws::uniform(trial.dimension());
        for t in 1..horizon {
            trial.end_iteration(&wolves)?;
            for (x, &cost) in wolves.points().iter().zip(wolves.costs()) {
                if let Some(leader) = leaders.iter_mut().find(|leader| cost <= leader.cost) {
                    leader.offer(x, cost);
                }
            }
            let a = 2.0 * (1.0 - (t - 1) as f64 / horizon as f64);
            let [alpha, beta, delta] = leaders.each_ref().map(|leader| &leader.point);
            for i in 0..self.population {
                let x = wolves.point_mut(i);
                let [a1, c1, a2, c2, a3, c3] = uniforms.take(trial.random());
                lanes!(
                    x = |alpha, beta, delta, a1, c1, a2, c2, a3, c3| {
                        let spread = (a1 - 0.5) * (c1 + c1).mul_add(alpha, -x).abs();
                        let spread = (a2 - 0.5).mul_add((c2 + c2).mul_add(beta, -x).abs(), spread);
                        let spread = (a3 - 0.5).mul_add((c3 + c3).mul_add(delta, -x).abs(), spread);
                        spread.mul_add(-2.0 * a, alpha + beta + delta) * (1.0 / 3.0)
                    }
                );
            }
            wolves.evaluate_all(trial)?;
        }
        trial.end_iteration(&wolves)
    }
}
