//! Particle swarm optimization: Kennedy and Eberhart (1995), with an inertia weight.
//!
//! The defaults are those of the Yarpiz code: damped inertia, limited velocities that are mirrored
//! at the bounds, and a global best that is updated after every particle.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::{Leader, Shape};
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Draws, Vector, lanes};
use crate::search::{Algorithm, Population, Stop, Trial};

/// Particle swarm optimization.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Pso {
    /// The number of particles.
    population: usize,
    /// ω, at the start.
    inertia: f64,
    /// The factor on ω after each iteration; 1 keeps it constant.
    damping: f64,
    /// The pull toward a particle's own best point.
    c1: f64,
    /// The pull toward the swarm's best point.
    c2: f64,
    /// The greatest speed in each coordinate.
    velocity_limit: f64,
    /// What `velocity_limit` is measured in.
    velocity_unit: Unit,
    /// Whether a velocity is reversed in the coordinates that leave the box.
    mirror: bool,
    /// The random factor of each pull.
    draws: Shape,
}

/// What a speed is measured in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Unit {
    /// The width of the box in that coordinate.
    Width,
    /// The variable's own unit.
    Absolute,
}

impl Default for Pso {
    fn default() -> Self {
        Self {
            population: 10,
            inertia: 1.0,
            damping: 0.99,
            c1: 1.5,
            c2: 2.0,
            velocity_limit: 0.1,
            velocity_unit: Unit::Width,
            mirror: true,
            draws: Shape::Vector,
        }
    }
}

impl Definition for Pso {
    const ABOUT: About = About {
        name: "pso",
        title: "Particle swarm optimization",
        source: "Kennedy and Eberhart (1995); Yarpiz form",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::population(self.population, 1)?;
        check::coefficients(&[("inertia", self.inertia), ("c1", self.c1), ("c2", self.c2)])?;
        check::shares(&[("damping", self.damping)])?;
        check::positive("velocity_limit", self.velocity_limit)
    }
}

impl Algorithm for Pso {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let Self { c1, c2, mut inertia, .. } = *self;
        let (dimension, [lower, upper, width]) = (trial.dimension(), trial.space().vectors());
        let limit = Vector::from_fn(dimension, |j| match self.velocity_unit {
            Unit::Width => self.velocity_limit * width[j],
            Unit::Absolute => self.velocity_limit,
        });
        let rebound = if self.mirror { -1.0 } else { 1.0 };
        let mut particles = Population::uniform(trial, self.population)?;
        let mut memories = particles.clone();
        let mut best = Leader::of(&particles);
        let mut velocities = vec![Vector::zeros(dimension); self.population];
        let mut uniforms = Draws::uniform(dimension);
        let mut shared = [Vector::zeros(dimension), Vector::zeros(dimension)];
        loop {
            for (i, v) in velocities.iter_mut().enumerate() {
                let [u1, u2] = match self.draws {
                    Shape::Vector => uniforms.take(trial.random()),
                    Shape::Scalar => shared.each_mut().map(|u| {
                        u.set_all(trial.random().uniform());
                        u.row()
                    }),
                };
                let (x, p, g) = (particles.point_mut(i), memories.point(i), &best.point);
                lanes!(
                    (x, v) = |p, g, u1, u2, limit, lower, upper| {
                        let v = (c1 * u1).mul_add(p - x, inertia * v);
                        let v = (c2 * u2).mul_add(g - x, v).clamp(-limit, limit);
                        let clipped = (x + v).clamp(lower, upper);
                        (clipped, clipped.equals(x + v).choose(v, rebound * v))
                    }
                );
                let cost = particles.evaluate_inside(trial, i)?;
                if cost < memories.cost(i) {
                    memories.copy(i, particles.point(i), cost);
                    best.offer(particles.point(i), cost);
                }
            }
            inertia *= self.damping;
            // Left alone it would end as a subnormal number, which some processors are slow on.
            if inertia < 1e-30 {
                inertia = 0.0;
            }
            trial.end_iteration(&particles)?;
        }
    }
}
