//! From a file's values to a checked model.

mod geometry;
mod limits;

use std::collections::{BTreeMap, HashMap};

use serde_json::Value;

use super::file::{self, File, Id};
use super::model::AXES;
use super::{LoadCase, Model, Node};
use crate::input::{Fault, OneOrMany, Within, from_value};

/// How large a model may be. `docs/trusses.md` lists the same numbers.
const MOST_NODES: usize = 1000;
const MOST_MEMBERS: usize = 5000;
const MOST_GROUPS: usize = 1000;
const MOST_LOAD_CASES: usize = 20;
/// Within this range of magnitudes, no product in the analysis overflows or vanishes.
const MAGNITUDES: (f64, f64) = (1e-18, 1e18);

/// The model of a document whose file is called `stem`.
pub(super) fn model(root: &Value, stem: &str) -> Result<Model, Fault> {
    let file: File = from_value(root)?;
    check_scalars(&file)?;
    let group_ids = Ids::new("group", file.groups.iter().map(|group| group.id)).within("groups")?;
    let mut nodes = each(&file.nodes, |row| geometry::node(row, file.dimension)).within("nodes")?;
    let node_ids = Ids::new("node", nodes.iter().map(|node| node.id)).within("nodes")?;
    Ids::new("member", file.members.iter().map(|row| row[0])).within("members")?;
    let members = each(&file.members, |row| geometry::member(row, &node_ids, &group_ids))
        .within("members")?;
    each(&file.supports, |support| hold(support, &mut nodes, &node_ids, file.dimension))
        .within("supports")?;
    each(&file.masses, |file::Mass { nodes: listed, mass }| {
        positive(*mass).within("mass")?;
        node_ids.all(listed)?.into_iter().for_each(|node| nodes[node].mass += mass);
        Ok(())
    })
    .within("masses")?;
    let mut load_cases = each(&file.load_cases, |case| load_case(case, &node_ids, file.dimension))
        .within("load_cases")?;
    for (number, case) in (1..).zip(&mut load_cases).filter(|(_, case)| case.name.is_empty()) {
        case.name = format!("case {number}");
    }

    let name = file.name.clone().unwrap_or_else(|| stem.to_owned());
    let model = Model {
        groups: limits::groups(&file).within("stress").within("limits")?,
        title: file.title.unwrap_or_else(|| name.clone()),
        name,
        units: file.units,
        dimension: file.dimension,
        material: file.material,
        areas: file.areas,
        nodes,
        members,
        load_cases,
        mass_matrix: file.mass_matrix,
        displacement: file.limits.displacement,
        frequencies: file.limits.frequencies,
    };
    geometry::check_members(&model)?;
    limits::check(&model).within("limits")?;
    geometry::check_rigid(&model).within("nodes")?;
    Ok(model)
}

fn check_scalars(file: &File) -> Result<(), Fault> {
    let message = "a truss is plane (2) or spatial (3)";
    Fault::unless(matches!(file.dimension, 2 | 3), "dimension", message)?;
    for (key, count, least, most) in [
        ("nodes", file.nodes.len(), 1, MOST_NODES),
        ("members", file.members.len(), 1, MOST_MEMBERS),
        ("groups", file.groups.len(), 1, MOST_GROUPS),
        ("load_cases", file.load_cases.len(), 0, MOST_LOAD_CASES),
    ] {
        Fault::unless(count >= least, key, "the list is empty")?;
        Fault::unless(count <= most, key, format!("there are {count}; the limit is {most}"))?;
    }
    let file::Areas { min, max, scale } = file.areas;
    for (map, key, value) in [
        ("material", "youngs_modulus", file.material.youngs_modulus),
        ("material", "density", file.material.density),
        ("areas", "min", min),
        ("areas", "max", max),
        ("areas", "scale", scale),
    ] {
        positive(value).within(key).within(map)?;
    }
    Fault::unless(min <= max, "areas", format!("the bounds are reversed: {min} is above {max}"))
}

fn hold(
    support: &file::Support,
    nodes: &mut [Node],
    ids: &Ids,
    dimension: usize,
) -> Result<(), Fault> {
    let axis = |letter: char| AXES[..dimension].iter().position(|&axis| axis == letter);
    let axes: Option<Vec<usize>> = support.fixed.trim().to_lowercase().chars().map(axis).collect();
    let axes = axes.filter(|axes| !axes.is_empty()).ok_or_else(|| {
        let (all, found) = (String::from_iter(&AXES[..dimension]), &support.fixed);
        Fault::new(format!("expected some of the letters `{all}`, found `{found}`")).at("fixed")
    })?;
    for node in ids.all(&support.nodes)? {
        axes.iter().for_each(|&axis| nodes[node].fixed[axis] = true);
    }
    Ok(())
}

fn load_case(case: &file::LoadCase, ids: &Ids, dimension: usize) -> Result<LoadCase, Fault> {
    let mut sums = BTreeMap::<usize, [f64; 3]>::new();
    each(&case.loads, |load| {
        let force = vector(&load.force, dimension, "components").within("force")?;
        for node in ids.all(&load.nodes)? {
            let sum = sums.entry(node).or_default();
            *sum = [0, 1, 2].map(|axis| sum[axis] + force[axis]);
        }
        Ok(())
    })
    .within("loads")?;
    Ok(LoadCase { name: case.name.clone().unwrap_or_default(), loads: sums.into_iter().collect() })
}

/// The index of each id in a list.
struct Ids {
    kind: &'static str,
    indices: HashMap<Id, usize>,
}

impl Ids {
    fn new(kind: &'static str, ids: impl Iterator<Item = Id>) -> Result<Self, Fault> {
        let mut indices = HashMap::new();
        for (index, id) in ids.enumerate() {
            if indices.insert(id, index).is_some() {
                return Err(Fault::new(format!("{kind} {id} is defined twice")).at(index));
            }
        }
        Ok(Self { kind, indices })
    }

    fn find(&self, id: Id) -> Result<usize, Fault> {
        let unknown = || Fault::new(format!("unknown {} {id}", self.kind));
        self.indices.get(&id).copied().ok_or_else(unknown)
    }

    /// The indices of the ids under a key `nodes`.
    fn all(&self, ids: &OneOrMany<Id>) -> Result<Vec<usize>, Fault> {
        each(ids, |&id| self.find(id)).within("nodes")
    }
}

/// Reads every item of a list.
fn each<T, U>(items: &[T], mut read: impl FnMut(&T) -> Result<U, Fault>) -> Result<Vec<U>, Fault> {
    items.iter().enumerate().map(|(index, item)| read(item).within(index)).collect()
}

fn positive(value: f64) -> Result<f64, Fault> {
    let (least, most) = MAGNITUDES;
    match value {
        _ if (least..=most).contains(&value) => Ok(value),
        ..=0.0 => Err(Fault::new(format!("expected a number above 0, found {value}"))),
        _ => Err(Fault::new(format!("{value:e} is outside the limits, {least:e} to {most:e}"))),
    }
}

/// A position or a force, whose `parts` are as many as the model has dimensions.
fn vector(values: &[f64], dimension: usize, parts: &str) -> Result<[f64; 3], Fault> {
    if values.len() != dimension {
        let found = values.len();
        return Err(Fault::new(format!(
            "expected {dimension} {parts}, as `dimension` says; found {found}"
        )));
    }
    match values.iter().find(|value| value.abs() > MAGNITUDES.1) {
        Some(value) => {
            Err(Fault::new(format!("{value:e} is past the limit of {:e}", MAGNITUDES.1)))
        }
        None => Ok([0, 1, 2].map(|axis| values.get(axis).map_or(0.0, |value| value + 0.0))),
    }
}
