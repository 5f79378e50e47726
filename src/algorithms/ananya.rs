//! The Ananya algorithm: Agarwal et al., "Ananya algorithm: a simple and new optimization algorithm
//! for engineering optimization".
//!
//! The defaults follow the text. Both candidates share one random vector, as in the paper's worked
//! example. An iteration is one step of the pair, and phases go on until the budget ends: the paper's
//! 50 phases are 2500 iterations, or 5051 evaluations.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Random, Vector, lanes};
use crate::search::{
    Algorithm, Cost, Failure, Population, Rehearsal, Script, Space, Stage, Stop, Trial,
};

/// Ananya algorithm.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct Ananya {
    /// The iterations after which the worse candidate is drawn anew.
    phase_length: usize,
    /// The mean that a step leads away from.
    mean: Mean,
    /// The range of the random factors.
    r_range: Range,
}

/// The mean that a step leads away from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Mean {
    /// Of the absolute values, as the paper says. Near a negative coordinate, steps never shrink.
    Absolute,
    /// Of the candidates themselves.
    Signed,
}

/// The range of the random factors.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Range {
    /// From −1 to 1, as the paper says.
    Symmetric,
    /// From 0 to 1, as in the paper's worked example.
    Unit,
}

impl Default for Ananya {
    fn default() -> Self {
        Self { phase_length: 50, mean: Mean::Absolute, r_range: Range::Symmetric }
    }
}

impl Definition for Ananya {
    const ABOUT: About = About {
        name: "ananya",
        title: "Ananya algorithm",
        source: "Agarwal et al., Ananya Algorithm: A Simple and New Optimization Algorithm",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        check::count("phase_length", self.phase_length, 1)
    }
}

impl Algorithm for Ananya {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let mut pair = Pair::of(Population::uniform(trial, 2)?);
        let mut r = vec![0.0; trial.dimension()];
        loop {
            for _ in 0..self.phase_length {
                self.draw(trial.random(), &mut r);
                self.step(&mut pair, &r, |x| trial.evaluate(x))?;
                trial.end_iteration(&pair.members)?;
            }
            pair.members.sort();
            trial.space().sample(trial.random(), pair.members.point_mut(1));
            pair.members.evaluate(trial, 1)?;
        }
    }

    fn rehearsal(&self) -> Option<&dyn Rehearsal> {
        Some(self)
    }
}

impl Rehearsal for Ananya {
    fn rehearse(
        &self,
        script: &Script,
        space: &Space,
        random: &mut Random,
        cost: Cost,
    ) -> Result<Population, Failure> {
        let [mut a1, mut a2] = <[Vec<f64>; 2]>::try_from(script.start.to_vec())
            .map_err(|_| Failure("Ananya starts from two points".into()))?;
        let costs = [cost(&mut a1)?, cost(&mut a2)?];
        let mut pair = Pair::new([&a1, &a2], costs);
        let (mut tried, mut r) = (pair.members.clone(), vec![0.0; space.dimension()]);
        for t in 1..=script.iterations {
            match script.draws.get(t - 1) {
                Some(given) => r.copy_from_slice(given),
                None => self.draw(random, &mut r),
            }
            let mut i = 0;
            self.step(&mut pair, &r, |x| {
                let value = cost(x)?;
                tried.replace(i, x, value);
                i += 1;
                Ok::<_, Failure>(value)
            })?;
            if t % self.phase_length == 0 && (t < script.iterations || script.stage == Stage::Next)
            {
                pair.members.sort();
                space.sample(random, &mut a2);
                let value = cost(&mut a2)?;
                pair.members.replace(1, &a2, value);
            }
        }
        Ok(if script.stage == Stage::Tried { tried } else { pair.members })
    }
}

/// The two candidates.
#[derive(Debug, Clone)]
pub struct Pair {
    members: Population,
    moves: [Vector; 2],
}

impl Pair {
    /// Two points of one dimension, with their costs.
    pub fn new(points: [&[f64]; 2], costs: [f64; 2]) -> Self {
        Self::of(Population::of(points.map(Vector::from).into(), costs.into()))
    }

    fn of(members: Population) -> Self {
        Self { moves: [0, 1].map(|i| members.point(i).clone()), members }
    }

    /// The candidates and their costs.
    pub fn members(&self) -> &Population {
        &self.members
    }
}

impl Ananya {
    /// Draws the random vector of one iteration.
    pub fn draw(&self, random: &mut Random, r: &mut [f64]) {
        let least = if self.r_range == Range::Symmetric { -1.0 } else { 0.0 };
        r.fill_with(|| random.between(least, 1.0));
    }

    /// One iteration: each candidate tries the step r·(better − mean), and keeps it if it gains.
    /// `evaluate` sees the two tries in order; it clips a point and gives its cost.
    pub fn step<E>(
        &self,
        pair: &mut Pair,
        r: &[f64],
        mut evaluate: impl FnMut(&mut [f64]) -> Result<f64, E>,
    ) -> Result<(), E> {
        let Pair { members, moves } = pair;
        let (a1, a2, better) = (members.point(0), members.point(1), members.point(members.best()));
        let [y1, y2] = moves;
        y1.copy_from_slice(r);
        lanes!(
            (y1, y2) = |a1, a2, better| {
                let (r, total) =
                    (y1, if self.mean == Mean::Absolute { a1.abs() + a2.abs() } else { a1 + a2 });
                let step = r * (better - 0.5 * total);
                (a1 + step, a2 + step)
            }
        );
        for (i, y) in moves.iter_mut().enumerate() {
            let cost = evaluate(y)?;
            if cost < members.cost(i) {
                members.exchange(i, y, cost);
            }
        }
        Ok(())
    }
}
