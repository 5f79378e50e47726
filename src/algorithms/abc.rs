//! The artificial bee colony: Karaboga (2005), in the Yarpiz form.
//!
//! A visit changes all coordinates of a source, and a success does not reset its count of failures.
//! Costs are scaled by the absolute value of their mean, which keeps the onlookers' choice the right
//! way round for negative objectives.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Roulette;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Artificial bee colony.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Abc {
    /// The number of food sources.
    population: usize,
    /// The number of onlooker bees; by default one for each source.
    onlookers: Option<usize>,
    /// The greatest step, as a multiple of the distance to another source.
    acceleration: f64,
    /// The failures at which a source is abandoned; by default 0.6 × dimension × population.
    limit: Option<u64>,
}

impl Default for Abc {
    fn default() -> Self {
        Self { population: 30, onlookers: None, acceleration: 1.0, limit: None }
    }
}

impl Definition for Abc {
    const ABOUT: About = About {
        name: "abc",
        title: "Artificial bee colony",
        source: "Karaboga (2005); Yarpiz form",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 2)?;
        check::count("onlookers", *self.onlookers.get_or_insert(self.population), 0)?;
        Fault::unless(self.limit != Some(0), "limit", "`limit` must be at least 1")?;
        check::coefficients(&[("acceleration", self.acceleration)])
    }
}

impl Algorithm for Abc {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let (size, dimension) = (self.population, trial.dimension());
        let limit = self.limit.unwrap_or(libm::round(0.6 * (dimension * size) as f64) as u64);
        let mut sources = Population::uniform(trial, size)?;
        let mut failures = vec![0; size];
        let mut y = Vector::zeros(dimension);
        let (mut roulette, mut uniforms) = (Roulette::default(), Draws::uniform(dimension));
        loop {
            // The employed bees, one for each source, and then the onlookers.
            for bee in 0..size + self.onlookers.unwrap_or(size) {
                if bee == size {
                    let total: f64 = sources.costs().iter().filter(|cost| cost.is_finite()).sum();
                    roulette.weigh(&sources, size as f64 / total.abs());
                }
                let random = trial.random();
                let i = if bee < size { bee } else { roulette.spin(random) };
                let (x, other) = (sources.point(i), sources.point(random.index_except(size, &[i])));
                let [u] = uniforms.take(random);
                lanes!(y = |x, other, u| x + self.acceleration * (2.0 * u - 1.0) * (x - other));
                let cost = trial.evaluate_vector(&mut y)?;
                if cost <= sources.cost(i) {
                    sources.exchange(i, &mut y, cost);
                } else {
                    failures[i] += 1;
                }
            }
            for (i, failures) in failures.iter_mut().enumerate() {
                if *failures >= limit {
                    trial.space().sample(trial.random(), sources.point_mut(i));
                    sources.evaluate(trial, i)?;
                    *failures = 0;
                }
            }
            trial.end_iteration(&sources)?;
        }
    }
}
