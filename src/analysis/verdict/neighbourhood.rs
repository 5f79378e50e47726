//! The designs that a printed one may stand for, and what the problem makes of them.

use super::minimax::{Affine, minimax};
use super::rounding::Span;
use crate::search::{Failure, Objective, Problem};

/// A constraint may be exceeded by this share of its limit, as solvers commonly allow.
pub(super) const TOLERANCE: f64 = 1e-4;
/// How often the problem is linearised in the search for a feasible design.
const ROUNDS: usize = 6;

/// A box around a printed design. Its responses are the cost and then each constraint.
pub(super) struct Neighbourhood<'a> {
    objective: Box<dyn Objective + 'a>,
    scales: &'a [f64],
    sides: Vec<Span>,
    centre: Vec<f64>,
}

impl<'a> Neighbourhood<'a> {
    pub fn new(problem: &'a dyn Problem, x: &[f64], sides: Vec<Span>) -> Result<Self, Failure> {
        let centre = sides.iter().zip(x).map(|(side, &x)| side.nearest(x)).collect();
        let scales = &problem.profile().constraint_scales;
        Ok(Self { objective: problem.objective(None)?, scales, sides, centre })
    }

    pub fn responses(&mut self, x: &[f64]) -> Result<Vec<f64>, Failure> {
        let mut responses = vec![0.0; 1 + self.scales.len()];
        responses[0] = self.objective.evaluate(x, &mut responses[1..])?;
        Ok(responses)
    }

    /// The values that a response takes at the printed design, on the box's faces, and at the two
    /// corners that the faces point to.
    pub fn range(&mut self, response: usize) -> Result<Span, Failure> {
        let centre = self.centre.clone();
        let at_centre = self.responses(&centre)?[response];
        let mut range = Span::point(at_centre);
        let (mut least, mut most) = (centre.clone(), centre.clone());
        for (j, side) in self.sides.clone().into_iter().enumerate() {
            let mut along = Span::point(at_centre);
            for end in [side.low, side.high] {
                let value = self.moved(&centre, j, end)?[response];
                if value < along.low {
                    least[j] = end;
                } else if value > along.high {
                    most[j] = end;
                }
                (along, range) = (along.including(value), range.including(value));
            }
        }
        let (least, most) = (self.responses(&least)?[response], self.responses(&most)?[response]);
        Ok(range.including(least).including(most))
    }

    /// Whether some design in the box is feasible and, if `cost` is given, has that cost as well.
    pub fn has_feasible(&mut self, cost: Option<Span>) -> Result<bool, Failure> {
        let mut x = self.centre.clone();
        for _ in 0..ROUNDS {
            let responses = self.responses(&x)?;
            let excesses = self.excesses(&responses, cost);
            if excesses.iter().all(|&excess| excess <= TOLERANCE) {
                return Ok(true);
            }
            let functions = self.linearised(&x, &excesses, cost)?;
            if !functions.iter().all(|function| function.at_origin.is_finite()) {
                break;
            }
            let shares = self.sides.iter().zip(minimax(&functions, x.len()));
            x = shares.map(|(side, share)| side.low + share * (side.high - side.low)).collect();
        }
        Ok(false)
    }

    /// By what share each constraint, and each end of `cost`, is exceeded.
    fn excesses(&self, responses: &[f64], cost: Option<Span>) -> Vec<f64> {
        let constraints = responses[1..].iter().zip(self.scales).map(|(g, scale)| g / scale);
        let ends = cost.into_iter().flat_map(|Span { low, high }| {
            let size = low.abs().max(high.abs()).max(super::FLOOR);
            [(low - responses[0]) / size, (responses[0] - high) / size]
        });
        constraints.chain(ends).collect()
    }

    /// The excesses as affine functions on the box, scaled to the unit cube, that are exact at `x`.
    fn linearised(
        &mut self,
        x: &[f64],
        excesses: &[f64],
        cost: Option<Span>,
    ) -> Result<Vec<Affine>, Failure> {
        /// The share of a side over which a slope is measured.
        const STEP: f64 = 0.05;
        let flat = |&at_origin: &f64| Affine { at_origin, slopes: vec![0.0; x.len()] };
        let mut functions: Vec<Affine> = excesses.iter().map(flat).collect();
        for (j, side) in self.sides.clone().into_iter().enumerate() {
            let width = side.high - side.low;
            if width == 0.0 {
                continue;
            }
            let share = (x[j] - side.low) / width;
            let step = if share < 0.5 { STEP } else { -STEP };
            let responses = self.moved(x, j, x[j] + step * width)?;
            let moved = self.excesses(&responses, cost);
            for ((function, before), after) in functions.iter_mut().zip(excesses).zip(moved) {
                function.slopes[j] = (after - before) / step;
                function.at_origin -= function.slopes[j] * share;
            }
        }
        Ok(functions)
    }

    fn moved(&mut self, x: &[f64], coordinate: usize, to: f64) -> Result<Vec<f64>, Failure> {
        let mut x = x.to_vec();
        x[coordinate] = to;
        self.responses(&x)
    }
}
