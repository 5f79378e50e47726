//! The butterfly optimization algorithm: Arora and Singh (2019), as in its reference code.
//!
//! A butterfly's fragrance comes from its last candidate, accepted or not. That code evaluates the
//! candidate a second time; this remembers it, and takes its absolute value to allow negative costs.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Vector, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Butterfly optimization algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Boa {
    /// The number of butterflies.
    population: usize,
    /// The sensory modality c, at the start.
    modality: f64,
    /// The power exponent a, at the start.
    exponent: f64,
    /// The exponent at the end, reached linearly. By default it stays as it starts.
    final_exponent: Option<f64>,
    /// p: the probability of a move toward the best point.
    switch_probability: f64,
}

impl Default for Boa {
    fn default() -> Self {
        Self {
            population: 20,
            modality: 0.01,
            exponent: 0.1,
            final_exponent: None,
            switch_probability: 0.8,
        }
    }
}

impl Definition for Boa {
    const ABOUT: About = About {
        name: "boa",
        title: "Butterfly optimization algorithm",
        source: "Arora and Singh (2019)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 2)?;
        check::positive("modality", self.modality)?;
        let final_exponent = *self.final_exponent.get_or_insert(self.exponent);
        check::shares(&[
            ("exponent", self.exponent),
            ("final_exponent", final_exponent),
            ("switch_probability", self.switch_probability),
        ])
    }
}

impl Algorithm for Boa {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let size = self.population;
        let mut butterflies = Population::uniform(trial, size)?;
        let mut best = Leader::of(&butterflies);
        let mut stimuli = butterflies.costs().to_vec();
        let mut y = Vector::zeros(trial.dimension());
        let mut modality = self.modality;
        let rise = self.final_exponent.map_or(0.0, |last| last - self.exponent);

        let horizon = trial.horizon(size);
        for t in 1..=horizon {
            let exponent = self.exponent + rise * t as f64 / horizon as f64;
            for (i, stimulus) in stimuli.iter_mut().enumerate() {
                let fragrance = modality * libm::pow(stimulus.abs(), exponent);
                let (x, random) = (butterflies.point(i), trial.random());
                let u = random.uniform();
                let (scale, toward, from) = if random.uniform() < self.switch_probability {
                    (u * random.uniform(), &best.point, x)
                } else {
                    let j = random.index(size);
                    (
                        u * u,
                        butterflies.point(j),
                        butterflies.point(random.index_except(size, &[j])),
                    )
                };
                lanes!(y = |x, toward, from| x + fragrance * (scale * toward - from));
                let cost = trial.evaluate_vector(&mut y)?;
                *stimulus = cost;
                if cost <= best.cost {
                    best.set(&y, cost);
                }
                if cost <= butterflies.cost(i) {
                    butterflies.exchange(i, &mut y, cost);
                }
            }
            modality += 0.025 / (modality * horizon as f64);
            trial.end_iteration(&butterflies)?;
        }
        Ok(())
    }
}
