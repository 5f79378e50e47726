//! Differential evolution, DE/rand/1/bin: Storn and Price (1997).
//!
//! A coordinate that leaves the box goes halfway from its parent's to the bound. Selection waits
//! until the whole generation is evaluated, and a tie goes to the child.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Breeder;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::search::{Algorithm, Population, Stop, Trial};

/// Differential evolution, DE/rand/1/bin.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct De {
    /// The number of members.
    population: usize,
    /// F: the factor on the difference.
    weight: f64,
    /// CR: the probability that a coordinate comes from the mutant.
    crossover: f64,
}

impl Default for De {
    fn default() -> Self {
        Self { population: 50, weight: 0.5, crossover: 0.9 }
    }
}

impl Definition for De {
    const ABOUT: About = About {
        name: "de",
        title: "Differential evolution, DE/rand/1/bin",
        source: "Storn and Price (1997)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 4)?;
        check::within("weight", self.weight, 0.0, 2.0)?;
        check::shares(&[("crossover", self.crossover)])
    }
}

impl Algorithm for De {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let size = self.population;
        let mut members = Population::uniform(trial, size)?;
        let mut children = members.clone();
        let mut breeder = Breeder::new(trial.dimension());
        loop {
            for i in 0..size {
                let (points, random) = (members.points(), trial.random());
                let a = random.index_except(size, &[i]);
                let b = random.index_except(size, &[i, a]);
                let c = random.index_except(size, &[i, a, b]);
                let parents = [&points[i], &points[a], &points[a], &points[b], &points[c]];
                breeder.breed(trial, children.point_mut(i), parents, (self.weight, self.crossover));
            }
            for i in 0..size {
                children.evaluate_inside(trial, i)?;
            }
            for i in 0..size {
                let cost = children.cost(i);
                if cost <= members.cost(i) {
                    members.exchange(i, children.point_mut(i), cost);
                }
            }
            trial.end_iteration(&members)?;
        }
    }
}
