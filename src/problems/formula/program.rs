//! The steps of a problem's formulas. What is constant is worked out here, and what is written
//! twice is computed once.

use std::collections::HashMap;

use serde::Serialize;

use super::functions::Function;
use super::machine::{Operation, Slot, Slots, Step};

/// The most variables, steps and distinct constants of one problem.
const MOST_SLOTS: usize = 65_000;
/// Whole powers up to this are multiplied out.
const HIGHEST_PRODUCT: f64 = 64.0;

/// A number that is known now, or the slot where it will be.
#[derive(Debug, Clone, Copy)]
pub(super) enum Operand {
    Known(f64),
    Stored(Slot),
}

/// The variables fill the lowest slots and the results follow them; constants fill the highest.
#[derive(Default, Serialize)]
pub(super) struct Program {
    pub variables: Slot,
    pub steps: Vec<Step>,
    constants: Vec<f64>,
    #[serde(skip)]
    step_slots: HashMap<Step, Slot>,
    #[serde(skip)]
    constant_slots: HashMap<u64, Slot>,
}

impl Program {
    /// A program with no steps yet.
    pub fn new(variables: Slot) -> Self {
        Self { variables, ..Self::default() }
    }

    /// Memory to run in, with the constants in place.
    pub fn slots(&self) -> Box<Slots> {
        let mut slots = vec![0.0; size_of::<Slots>() / size_of::<f64>()];
        for (slot, &constant) in (0..=Slot::MAX).rev().zip(&self.constants) {
            slots[usize::from(slot)] = constant;
        }
        slots.try_into().expect("the length is that of the type")
    }

    /// Where an operand lies when the program runs.
    pub fn slot(&mut self, operand: Operand) -> Result<Slot, String> {
        if usize::from(self.variables) + self.steps.len() + self.constants.len() >= MOST_SLOTS {
            return Err(format!(
                "the formulas need more than the limit of {MOST_SLOTS} operations"
            ));
        }
        Ok(match operand {
            Operand::Stored(slot) => slot,
            Operand::Known(value) => {
                *self.constant_slots.entry(value.to_bits()).or_insert_with(|| {
                    self.constants.push(value);
                    Slot::MAX - (self.constants.len() - 1) as Slot
                })
            }
        })
    }

    /// The result of an operation. One that takes a single operand is given it twice.
    pub fn apply(
        &mut self,
        operation: Operation,
        left: Operand,
        right: Operand,
    ) -> Result<Operand, String> {
        if let (Operand::Known(left), Operand::Known(right)) = (left, right) {
            return match operation.apply(left, right) {
                value if value.is_finite() => Ok(Operand::Known(value)),
                value => Err(format!("this is always {value}, not a finite number")),
            };
        }
        let step = Step { operation, left: self.slot(left)?, right: self.slot(right)? };
        Ok(Operand::Stored(*self.step_slots.entry(step).or_insert_with(|| {
            self.steps.push(step);
            self.variables + (self.steps.len() - 1) as Slot
        })))
    }

    /// `base` to the power `exponent`.
    pub fn power(&mut self, base: Operand, exponent: Operand) -> Result<Operand, String> {
        use Operand::Known;
        match exponent {
            Known(0.5) => self.apply(Operation::Root, base, base),
            Known(1.0) => Ok(base),
            Known(3.0) => self.apply(Operation::Cube, base, base),
            Known(4.0) => self.apply(Operation::Fourth, base, base),
            Known(n @ 2.0..=HIGHEST_PRODUCT) if n.fract() == 0.0 => {
                let half = self.power(base, Known((n / 2.0).trunc()))?;
                let even = self.apply(Operation::Multiply, half, half)?;
                if n % 2.0 == 0.0 { Ok(even) } else { self.apply(Operation::Multiply, even, base) }
            }
            Known(n) if (1.0..=HIGHEST_PRODUCT).contains(&-n) && n.fract() == 0.0 => {
                let positive = self.power(base, Known(-n))?;
                self.apply(Operation::Divide, Known(1.0), positive)
            }
            _ => self.apply(Operation::Call(Function::Pow), base, exponent),
        }
    }
}
