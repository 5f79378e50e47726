//! L-SHADE: Tanabe and Fukunaga (2014). Differential evolution that adapts F and CR from its
//! successes, and shrinks its population linearly over the budget.
//!
//! Under a budget of iterations, the population shrinks with those. A gain from an infinite cost
//! says nothing about F and CR, so it is not learnt from.

use std::mem;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::parts::Breeder;
use super::{About, Definition, check};
use crate::input::Fault;
use crate::numeric::{Random, Vector};
use crate::search::{Algorithm, Population, Stop, Trial};

/// L-SHADE.
#[derive(Debug, Clone, Serialize, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct LShade {
    /// The number of members at the start; by default 18 × dimension.
    population: Option<usize>,
    /// The number of remembered pairs of F and CR.
    memory: usize,
    /// The size of the archive, as a multiple of the population.
    archive_rate: f64,
    /// p: the share of the population that mutants are drawn toward.
    best_share: f64,
}

const FINAL_POPULATION: usize = 4;

impl Default for LShade {
    fn default() -> Self {
        Self { population: None, memory: 6, archive_rate: 2.6, best_share: 0.11 }
    }
}

impl Definition for LShade {
    const ABOUT: About = About {
        name: "l-shade",
        title: "L-SHADE",
        source: "Tanabe and Fukunaga (2014)",
        revision: 1,
    };

    fn resolve(&mut self) -> Result<(), Fault> {
        self.population.map_or(Ok(()), |size| check::population(size, FINAL_POPULATION))?;
        check::count("memory", self.memory, 1)?;
        check::within("archive_rate", self.archive_rate, 0.0, 10.0)?;
        check::shares(&[("best_share", self.best_share)])
    }
}

impl Algorithm for LShade {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let initial = self.population.unwrap_or(18 * trial.dimension());
        let share = |share: f64, size: usize| libm::round(share * size as f64) as usize;
        let mut members = Population::uniform(trial, initial)?;
        let mut children = members.clone();
        let mut archive = Archive::new(share(self.archive_rate, initial), trial.dimension());
        let mut memory = Memory::new(self.memory);
        let mut settings = vec![(0.0, 0.0); initial];
        let mut breeder = Breeder::new(trial.dimension());
        members.sort();
        loop {
            let size = members.len();
            let elite = share(self.best_share, size).max(2);
            for (i, setting) in settings[..size].iter_mut().enumerate() {
                let random = trial.random();
                *setting = memory.draw(random);
                let a = random.index_except(size, &[i]);
                let b = random.index_except(size + archive.len, &[i, a]);
                let (x, goal) = (members.point(i), members.point(random.index(elite)));
                let b = if b < size { members.point(b) } else { &archive.points[b - size] };
                breeder.breed(
                    trial,
                    children.point_mut(i),
                    [x, x, goal, members.point(a), b],
                    *setting,
                );
                children.evaluate_inside(trial, i)?;
            }
            for (i, &setting) in settings[..size].iter().enumerate() {
                let (cost, former) = (children.cost(i), members.cost(i));
                if cost <= former {
                    members.exchange(i, children.point_mut(i), cost);
                }
                if cost < former {
                    archive.admit(children.point_mut(i), trial.random());
                    memory.note(setting, former - cost);
                }
            }
            memory.learn();
            trial.end_iteration(&members)?;

            let size = initial - share(trial.progress(), initial - FINAL_POPULATION);
            members.sort();
            members.truncate(size);
            archive.shrink(share(self.archive_rate, size), trial.random());
        }
    }
}

/// Parents that were beaten. They are the first `len` points.
struct Archive {
    points: Vec<Vector>,
    len: usize,
}

impl Archive {
    fn new(capacity: usize, dimension: usize) -> Self {
        Self { points: vec![Vector::zeros(dimension); capacity], len: 0 }
    }

    /// Takes `parent`, over a random entry if there is no room, and leaves spare memory in it.
    fn admit(&mut self, parent: &mut Vector, random: &mut Random) {
        if self.len < self.points.len() {
            mem::swap(&mut self.points[self.len], parent);
            self.len += 1;
        } else if self.len > 0 {
            mem::swap(&mut self.points[random.index(self.len)], parent);
        }
    }

    fn shrink(&mut self, capacity: usize, random: &mut Random) {
        while self.len > capacity {
            self.points.swap(random.index(self.len), self.len - 1);
            self.len -= 1;
        }
        self.points.truncate(capacity);
    }
}

/// The history of successful F and CR.
struct Memory {
    /// Means of F and CR. A CR of `None` is terminal: it stays 0.
    cells: Vec<(f64, Option<f64>)>,
    next: usize,
    /// This generation's F and CR that gave a gain, with that gain.
    successes: Vec<([f64; 2], f64)>,
}

impl Memory {
    fn new(size: usize) -> Self {
        Self { cells: vec![(0.5, Some(0.5)); size], next: 0, successes: Vec::new() }
    }

    fn draw(&self, random: &mut Random) -> (f64, f64) {
        let (weight, crossover) = self.cells[random.index(self.cells.len())];
        let crossover =
            crossover.map_or(0.0, |mean| (mean + 0.1 * random.normal()).clamp(0.0, 1.0));
        loop {
            // The ratio of two normal draws has the Cauchy distribution.
            let drawn = weight + 0.1 * random.normal() / random.normal();
            if drawn > 0.0 {
                return (drawn.min(1.0), crossover);
            }
        }
    }

    fn note(&mut self, (weight, crossover): (f64, f64), gain: f64) {
        if gain.is_finite() {
            self.successes.push(([weight, crossover], gain));
        }
    }

    /// Sets the next cell to the Lehmer means of the successes, weighted by their gains.
    fn learn(&mut self) {
        let Some(greatest) = self.successes.iter().map(|success| success.1).reduce(f64::max) else {
            return;
        };
        let [weight, crossover] = [0, 1].map(|which| {
            let (mut squares, mut total) = (0.0, 0.0);
            for (setting, gain) in &self.successes {
                let weighted = gain / greatest * setting[which];
                (squares, total) = (squares + weighted * setting[which], total + weighted);
            }
            (total > 0.0).then(|| squares / total)
        });
        let cell = &mut self.cells[self.next];
        *cell = (weight.unwrap_or(cell.0), cell.1.and(crossover));
        self.next = (self.next + 1) % self.cells.len();
        self.successes.clear();
    }
}
