//! Moth-flame optimization: Mirjalili (2015), as in its reference code.
//!
//! The flames take in the moths one iteration late, and a moth measures its distance to its own
//! flame even when it circles the last one. Evaluating the first moths is the first iteration.

use std::mem;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Moth-flame optimization.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Mfo {
    /// The number of moths.
    population: usize,
}

impl Default for Mfo {
    fn default() -> Self {
        Self { population: 20 }
    }
}

impl Definition for Mfo {
    const ABOUT: About = About {
        name: "mfo",
        title: "Moth-flame optimization",
        source: "Mirjalili (2015)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)
    }
}

impl Algorithm for Mfo {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let size = self.population;
        let horizon = trial.horizon(size);
        let mut moths = Population::uniform(trial, size)?;
        let (mut flames, mut previous) = (moths.clone(), moths.clone());
        flames.sort();
        let mut uniforms = Draws::uniform(trial.dimension());
        for t in 1..horizon {
            trial.end_iteration(&moths)?;
            if t > 1 {
                flames.keep_best_with(&mut previous);
            }
            mem::swap(&mut moths, &mut previous);
            let progress = t as f64 / horizon as f64;
            let burning = libm::round(size as f64 - progress * (size - 1) as f64) as usize;
            let a = -1.0 - progress;
            for i in 0..size {
                let (y, x) = (moths.point_mut(i), previous.point(i));
                let (own, centre) = (flames.point(i), flames.point(i.min(burning - 1)));
                let [u] = uniforms.take(trial.random());
                lanes!(
                    y = |x, own, centre, u| {
                        let s = (a - 1.0) * u + 1.0;
                        (own - x).abs() * s.exp() * (2.0 * s).cos_pi() + centre
                    }
                );
                moths.evaluate(trial, i)?;
            }
        }
        trial.end_iteration(&moths)
    }
}
