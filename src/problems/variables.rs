//! The variables of a user's own problem, as a manifest declares them.

use std::collections::{BTreeMap, HashSet};

use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::input::{Fault, Within, from_value};
use crate::search::{Kind, Space, Variable};

/// The most variables of a problem.
pub const MOST_VARIABLES: usize = 2_000;
/// The greatest magnitude of a bound. Beyond it, a range or its square overflows.
pub const GREATEST_BOUND: f64 = 1e150;
/// The most values of a choice, which are searched in every evaluation.
const MOST_CHOICES: usize = 1_000;

/// Variables by name, in the order of a point's coordinates.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(transparent)]
pub struct Variables(#[schemars(with = "BTreeMap<String, VariableForm>")] Map<String, Value>);

/// `[lower, upper]` for a real variable, or a map for any variable.
#[derive(JsonSchema)]
#[serde(untagged)]
#[allow(dead_code, reason = "it only describes the schema")]
enum VariableForm {
    Bounds(f64, f64),
    Keys(VariableKeys),
}

#[derive(Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct VariableKeys {
    /// Any number from the first to the second.
    bounds: Option<(f64, f64)>,
    /// Holds a variable with `bounds` to the multiples of this.
    step: Option<f64>,
    /// Any whole number from the first to the second.
    integer: Option<(f64, f64)>,
    /// One of these numbers.
    choice: Option<Vec<f64>>,
    /// Makes a list of so many variables alike.
    count: Option<usize>,
}

/// A name in the manifest, and its `count` if it stands for a list.
pub type Declared<'a> = (&'a str, Option<usize>);

impl Variables {
    /// Their space, and how its variables were declared.
    pub fn read(&self) -> Result<(Space, Vec<Declared<'_>>), Fault> {
        let (mut variables, mut declared, mut taken) = (Vec::new(), Vec::new(), HashSet::new());
        for (name, written) in &self.0 {
            let name = name.as_str();
            let keys = match written {
                Value::Object(_) => from_value(written),
                _ => {
                    from_value(written).map(|bounds| VariableKeys { bounds, ..Default::default() })
                }
            };
            let keys: VariableKeys = keys.within(name)?;
            let (variable, count) = (keys.variable(name).within(name)?, keys.count.unwrap_or(1));
            Fault::unless(count > 0, "count", "expected at least 1").within(name)?;
            let message = format!("a problem has at most {MOST_VARIABLES} variables");
            Fault::unless(count <= MOST_VARIABLES - variables.len(), name, message)?;
            for number in 1..=count {
                let own = keys.count.map_or(name.to_owned(), |_| format!("{name}{number}"));
                let message = format!("two variables would be called `{own}`");
                Fault::unless(taken.insert(own.clone()), name, message)?;
                variables.push(Variable { name: own, ..variable.clone() });
            }
            declared.push((name, keys.count));
        }
        if variables.is_empty() {
            return Err(Fault::new("expected at least one variable"));
        }
        Ok((Space::new(variables), declared))
    }
}

impl VariableKeys {
    fn variable(&self, name: &str) -> Result<Variable, Fault> {
        let real = |(lower, upper): (f64, f64)| Variable::real(name, lower + 0.0, upper + 0.0);
        let variable = match (self.bounds, self.step, self.integer, &self.choice) {
            (Some(bounds), None, None, None) => real(bounds),
            (Some(bounds), Some(step), None, None) => {
                Fault::unless(step >= 1.0 / GREATEST_BOUND, "step", "expected a step above 0")?;
                real(bounds).stepped(step)
            }
            (None, None, Some(bounds), None) => real(bounds).stepped(1.0),
            (None, None, None, Some(values)) => {
                let message = format!("expected 1 to {MOST_CHOICES} values");
                Fault::unless((1..=MOST_CHOICES).contains(&values.len()), "choice", message)?;
                Variable::choice(name, values)
            }
            _ => {
                return Err(Fault::new(
                    "expected `[lower, upper]`, or one of `bounds` (with or without `step`), \
                     `integer` and `choice`",
                ));
            }
        };
        check_bounds(variable.lower, variable.upper)?;
        if !variable.has_value() {
            return Err(Fault::new("no allowed value lies between these bounds"));
        }
        Ok(variable)
    }
}

/// Refuses bounds that are reversed or too wide.
pub fn check_bounds(lower: f64, upper: f64) -> Result<(), Fault> {
    if lower > upper {
        return Err(Fault::new(format!(
            "the bounds are reversed: the lower, {lower}, is above the upper, {upper}"
        )));
    }
    if lower.abs().max(upper.abs()) > GREATEST_BOUND {
        return Err(Fault::new(format!("a bound is past the limit of ±{GREATEST_BOUND:e}")));
    }
    Ok(())
}

/// All about a space that decides results.
pub fn identity(space: &Space) -> Value {
    let values = space.variables().iter().map(|variable| match &variable.kind {
        Kind::Real => json!([variable.lower, variable.upper]),
        Kind::Stepped(step) => json!([variable.lower, variable.upper, step]),
        Kind::Choice(values) => json!({ "choice": values }),
    });
    values.collect()
}
