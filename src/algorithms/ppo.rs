//! PPO: Roudak et al. (2025), "Introduction of peripheral-perpendicular optimization with application
//! in structural engineering".
//!
//! The paper states neither `initial_population` nor `escape_threshold`; their defaults are fitted to
//! its tables. So is the elitist centre: read literally, the text always replaces it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Leader;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, lanes, sum};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Peripheral-perpendicular optimization.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Ppo {
    /// The number of agents. Each spends two evaluations an iteration.
    population: usize,
    /// The first points, which give the centre and the agents; by default 20, or all the agents.
    initial_population: Option<usize>,
    /// The probability that an agent jumps to a random radius.
    escape_threshold: f64,
    /// MaxIt in the radius of a jump; by default the run's number of iterations.
    escape_horizon: Option<u64>,
    /// When the centre moves to the best agent.
    centre: Move,
    /// When an agent moves to the better of its two candidates.
    accept: Move,
    /// How an agent's distance from the centre is measured.
    radius: Radius,
}

/// When a point moves to its successor.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Move {
    /// Only if that is better.
    Elitist,
    /// Even if that is worse.
    Always,
}

/// How an agent's distance from the centre is measured.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Radius {
    /// As one length for all coordinates.
    Euclidean,
    /// In each coordinate apart.
    PerCoordinate,
}

const INITIAL_POPULATION: usize = 20;

impl Default for Ppo {
    fn default() -> Self {
        Self {
            population: 5,
            initial_population: None,
            escape_threshold: 0.05,
            escape_horizon: None,
            centre: Move::Elitist,
            accept: Move::Always,
            radius: Radius::Euclidean,
        }
    }
}

impl Definition for Ppo {
    const ABOUT: About = About {
        name: "ppo",
        title: "Peripheral-perpendicular optimization",
        source: "Roudak et al. (2025)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)?;
        let initial =
            *self.initial_population.get_or_insert(self.population.max(INITIAL_POPULATION));
        check::count("initial_population", initial, self.population)?;
        Fault::unless(
            self.escape_horizon != Some(0),
            "escape_horizon",
            "`escape_horizon` must be at least 1",
        )?;
        check::shares(&[("escape_threshold", self.escape_threshold)])
    }
}

impl Algorithm for Ppo {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let (dimension, [_, _, width]) = (trial.dimension(), trial.space().vectors());
        let mut agents =
            Population::uniform(trial, self.initial_population.unwrap_or(INITIAL_POPULATION))?;
        let mut centre = Leader::of(&agents);
        agents.truncate(self.population);
        let [mut radius, mut outer, mut inner] = [(); 3].map(|()| Vector::zeros(dimension));
        let mut normals = Draws::normal(dimension);

        let horizon = trial.horizon(2 * self.population);
        let escape_horizon = self.escape_horizon.unwrap_or(horizon) as f64;
        for t in 1..=horizon {
            let band = libm::pow(t as f64, -trial.random().between(0.95, 1.05));
            for i in 0..self.population {
                let (x, c, random) = (agents.point(i), &centre.point, trial.random());
                if random.uniform() < self.escape_threshold {
                    let jump =
                        random.uniform() * escape_horizon / (escape_horizon + 20.0 * t as f64);
                    lanes!(radius = |width| width * jump);
                } else if self.radius == Radius::Euclidean {
                    radius.set_all(sum!(|x, c| (x - c).squared()).sqrt());
                } else {
                    lanes!(radius = |x, c| (x - c).abs());
                }
                let [n] = normals.take(random);
                let to_unit = 1.0 / sum!(|n| n.squared()).sqrt();
                lanes!(
                    (outer, inner) = |c, n, radius, width| {
                        let (direction, d) = (n * to_unit, width * band);
                        (c + direction * (radius + d), c + direction * (radius - d))
                    }
                );
                let costs =
                    (trial.evaluate_vector(&mut outer)?, trial.evaluate_vector(&mut inner)?);
                let (y, cost) =
                    if costs.1 < costs.0 { (&mut inner, costs.1) } else { (&mut outer, costs.0) };
                if self.accept == Move::Always || cost < agents.cost(i) {
                    agents.exchange(i, y, cost);
                }
            }
            let best = agents.best();
            if self.centre == Move::Always || agents.cost(best) < centre.cost {
                centre.set(agents.point(best), agents.cost(best));
            }
            trial.end_iteration_around(&agents, &centre.point)?;
        }
        Ok(())
    }
}
