//! Problems written as formulas in a manifest. `docs/formulas.md` defines the language.

mod compile;
mod functions;
mod keys;
mod machine;
mod program;
mod read;
mod syntax;
mod token;

pub use keys::FormulaKeys;
use machine::{Machine, Slot};
use program::Program;
use serde_json::json;

use super::variables;
use crate::input::Fault;
use crate::numeric::Random;
use crate::search::{Failure, Objective, Problem, Profile};

/// Raised whenever a change alters the values of a formula, so that stored runs are redone.
pub const REVISION: u32 = 1;

/// A compiled problem.
pub struct Formula {
    profile: Profile,
    program: Program,
    machine: Machine,
    objective: Slot,
    /// For each constraint, the two numbers whose difference it is.
    constraints: Vec<[Slot; 2]>,
}

impl Formula {
    /// Compiles an entry. A fault's steps start from the entry.
    pub fn new(keys: &FormulaKeys) -> Result<Self, Fault> {
        read::formula(keys)
    }

    /// A hash of all that decides its results, which names and spacing do not.
    pub fn fingerprint(&self) -> String {
        let Profile { space, sense, constraint_scales, optimum, .. } = &self.profile;
        let optimum = optimum.as_ref().map(|optimum| optimum.value);
        let profile = json!([variables::identity(space), sense, constraint_scales, optimum]);
        let content = (profile, &self.program, self.objective, &self.constraints);
        let content = serde_json::to_vec(&content).expect("a program is plain data");
        blake3::hash(&content).to_hex().to_string()
    }
}

impl Problem for Formula {
    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn objective(&self, _: Option<Random>) -> Result<Box<dyn Objective + '_>, Failure> {
        let mut slots = self.program.slots();
        Ok(Box::new(move |x: &[f64], constraints: &mut [f64]| {
            slots[..x.len()].copy_from_slice(x);
            self.machine.run(&mut slots);
            let value = |slot: Slot| slots[usize::from(slot)];
            for (constraint, &[left, right]) in constraints.iter_mut().zip(&self.constraints) {
                *constraint = value(left) - value(right);
            }
            value(self.objective)
        }))
    }
}
