//! The whole `retrial` command, with one more algorithm.
//!
//! ```sh
//! cargo run --release --example rust -- run examples/rust
//! ```
//!
//! In a crate of your own, depend on `retrial`, `serde` and `schemars`.

use retrial::{About, Algorithm, Definition, Population, Registry, Stop, Trial};

/// Samples a box around the best point, and shrinks the box after each round.
#[derive(serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
struct ShrinkingSearch {
    /// The points in a round.
    population: usize,
    /// What is left of the box's width after a round.
    shrink: f64,
}

impl Default for ShrinkingSearch {
    fn default() -> Self {
        Self { population: 20, shrink: 0.95 }
    }
}

impl Algorithm for ShrinkingSearch {
    fn search(&self, trial: &mut Trial) -> Result<(), Stop> {
        let start = Population::uniform(trial, 1)?;
        let (mut best, mut best_cost) = (start.position(0).to_vec(), start.costs()[0]);
        let mut widths = trial.space().width().to_vec();
        loop {
            for _ in 0..self.population.max(1) {
                let mut point = best.clone();
                for (x, width) in point.iter_mut().zip(&widths) {
                    *x += width * (trial.random().uniform() - 0.5);
                }
                // The trial moves the point into the bounds, and ends the search at the budget.
                let cost = trial.evaluate(&mut point)?;
                if cost < best_cost {
                    (best, best_cost) = (point, cost);
                }
            }
            widths.iter_mut().for_each(|width| *width *= self.shrink);
            trial.count_iteration()?;
        }
    }
}

impl Definition for ShrinkingSearch {
    const ABOUT: About = About {
        name: "shrinking-search",
        title: "Random search in a shrinking box",
        source: "This example",
        revision: 1,
    };
}

fn main() -> std::process::ExitCode {
    retrial::main_with(Registry::builtin().with::<ShrinkingSearch>())
}
