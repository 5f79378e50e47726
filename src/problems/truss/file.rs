//! A model as its YAML file spells it.

use serde::{Deserialize, Serialize};

use crate::input::OneOrMany;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    pub name: Option<String>,
    pub title: Option<String>,
    #[serde(default)]
    pub units: Units,
    pub dimension: usize,
    pub material: Material,
    pub areas: Areas,
    pub groups: Vec<Group>,
    pub nodes: Vec<Vec<f64>>,
    pub members: Vec<[Id; 4]>,
    pub supports: Vec<Support>,
    #[serde(default)]
    pub load_cases: Vec<LoadCase>,
    #[serde(default)]
    pub masses: Vec<Mass>,
    #[serde(default)]
    pub mass_matrix: MassMatrix,
    pub limits: Limits,
}

/// The number by which a file refers to a node, a member or a group.
pub(super) type Id = u32;

/// The names of a model's units. They label the report; nothing is converted.
#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Units {
    /// Of coordinates and displacements.
    pub length: String,
    /// Of the variables.
    pub area: String,
    /// Of loads.
    pub force: String,
    /// Of stresses and the modulus.
    pub stress: String,
    /// Of the objective and of point masses.
    pub weight: String,
    /// Of frequencies.
    pub frequency: String,
}

/// What every member is made of.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Material {
    /// Young's modulus.
    pub youngs_modulus: f64,
    /// Weight for each volume; with frequency limits, mass for each volume.
    pub density: f64,
}

/// The variables.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Areas {
    /// The lower bound of each.
    pub min: f64,
    /// The upper bound of each.
    pub max: f64,
    /// What turns a variable into a length squared.
    #[serde(default = "one")]
    pub scale: f64,
}

fn one() -> f64 {
    1.0
}

/// How a member's own mass is spread.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum MassMatrix {
    /// Along its length.
    #[default]
    Consistent,
    /// Half at each end.
    Lumped,
}

/// A least natural frequency.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FrequencyLimit {
    /// Counted from 1, repeated frequencies included.
    pub mode: usize,
    /// In cycles for each unit of time.
    pub min: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Group {
    pub id: Id,
    pub name: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Support {
    pub nodes: OneOrMany<Id>,
    pub fixed: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct LoadCase {
    pub name: Option<String>,
    pub loads: Vec<Load>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Load {
    pub nodes: OneOrMany<Id>,
    pub force: Vec<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Mass {
    pub nodes: OneOrMany<Id>,
    pub mass: f64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Limits {
    pub stress: Option<Stress>,
    pub displacement: Option<f64>,
    #[serde(default)]
    pub frequencies: Vec<FrequencyLimit>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Stress {
    pub tension: OneOrMany<f64>,
    pub compression: OneOrMany<f64>,
}
