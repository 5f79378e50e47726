//! The reptile search algorithm: Abualigah et al. (2022), as in its reference code.
//!
//! The first member never moves, and the reduce function divides only the random member's coordinate.
//! In the second quarter, a third of the iterations propose the origin itself.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, gather, lanes, sum};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Reptile search algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Rsa {
    /// The number of members.
    population: usize,
    /// α: the constant in the percentage difference.
    alpha: f64,
    /// β: the size of the high walk.
    beta: f64,
}

impl Default for Rsa {
    fn default() -> Self {
        Self { population: 60, alpha: 0.1, beta: 0.005 }
    }
}

impl Definition for Rsa {
    const ABOUT: About = About {
        name: "rsa",
        title: "Reptile search algorithm",
        source: "Abualigah et al. (2022)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 2)?;
        check::coefficients(&[("alpha", self.alpha), ("beta", self.beta)])
    }
}

impl Algorithm for Rsa {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        const TINY: f64 = f64::EPSILON;
        let (size, dimension, [_, _, width]) =
            (self.population, trial.dimension(), trial.space().vectors());
        let mut members = Population::uniform(trial, size)?;
        let mut best = Leader::of(&members);
        let mut y = Vector::zeros(dimension);
        let (mut other, mut p) = (y.clone(), y.clone());
        let (mut uniforms, mut picks) = (Draws::uniform(dimension), Draws::index(dimension, size));

        let horizon = trial.horizon(size - 1);
        for t in 1..=horizon {
            let progress = t as f64 / horizon as f64;
            let quarter = (4.0 * progress) as u32;
            let sense = 2.0 * (trial.random().index(3) as f64 - 1.0) * (1.0 - progress);
            for i in 1..size {
                let (x, g, [u]) = (members.point(i), &best.point, uniforms.take(trial.random()));
                if quarter != 1 {
                    let own_mean = sum!(|x| x) / dimension as f64;
                    lanes!(p = |x, g, width| self.alpha + (x - own_mean) / (g * width + TINY));
                }
                if quarter != 2 {
                    let [pick] = picks.take(trial.random());
                    gather(&mut other, members.points(), pick);
                }
                match quarter {
                    1 => lanes!(y = |g, other, u| g * other * sense * u),
                    2 => lanes!(y = |g, p, u| g * p * u),
                    _ => {
                        let step = if quarter == 0 { self.beta } else { TINY };
                        lanes!(
                            y = |g, p, other, u| g - step * g * p - (g - other / (g + TINY)) * u
                        );
                    }
                }
                if members.challenge(trial, i, &mut y)? {
                    best.offer(members.point(i), members.cost(i));
                }
            }
            trial.end_iteration(&members)?;
        }
        Ok(())
    }
}
