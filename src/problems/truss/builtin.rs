//! The trusses of the literature, which are built in.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::{Model, REVISION, Truss};
use crate::input::Document;
use crate::problems::Entry;
use crate::problems::closed_form::entry;
use crate::search::{Optimum, Problem, Proof};

/// Defines the catalogue's entries and [`builtin`] from each model's name, title, description,
/// source, number of groups, and the least weight that sequential quadratic programming finds.
macro_rules! models {
    ($($name:literal, $title:literal, $about:literal, $source:literal, $groups:literal, $weight:literal;)*) => {
        pub(in crate::problems) const ENTRIES: &[Entry] = &[$(Entry {
            revision: REVISION,
            ..entry($name, $title, $about, $source, $groups, |_| problem($name, $weight))
        }),*];

        /// The model behind the built-in problem of this name, if that is a truss.
        pub fn builtin(name: &str) -> Option<Arc<Model>> {
            match name {
                $($name => {
                    static MODEL: LazyLock<Arc<Model>> = LazyLock::new(|| {
                        parse(include_str!(concat!("../../../experiments/trusses/", $name, ".yaml")))
                    });
                    Some(MODEL.clone())
                })*
                _ => None,
            }
        }
    };
}

models! {
    "bar-25", "25-bar space truss",
    "Σ ρ·A·L in lb, for 8 areas in in²; limits on stress and displacement under one load case",
    "The standard single load case, with areas from 0.01 to 3.4 as in the PPO paper's designs",
    8, 482.026_423_565;

    "bar-25-two-cases", "25-bar space truss with two load cases",
    "Σ ρ·A·L in lb, for 8 areas in in²; limits on stress and displacement under two load cases",
    "Schmit and Farshi (1974), with a compression limit for each group",
    8, 545.162_710_241;

    "dome-120", "120-bar dome",
    "Σ ρ·A·L in kg, for 7 areas in cm²; the first two frequencies are at least 9 and 11 Hz",
    "Kaveh and Zolghadr (2012), with consistent mass",
    7, 8_707.243_222;

    "bar-200", "200-bar plane truss",
    "Σ ρ·A·L in lb, for 29 areas in in²; limits on stress under three load cases",
    "Lee and Geem (2004), with a density of 0.283 lb/in³ and areas up to 20 in²",
    29, 25_446.657_522;
}

fn parse(text: &str) -> Arc<Model> {
    let document = Document::parse(Path::new("built-in"), text.to_owned());
    let model = document.and_then(|document| Model::from_document(&document));
    Arc::new(model.expect("the built-in models are valid"))
}

fn problem(name: &str, weight: f64) -> Arc<dyn Problem> {
    let mut truss = Truss::new(builtin(name).expect("each entry has its model"));
    truss.profile.optimum = Some(Optimum { value: weight, at: None, proof: Proof::BestKnown });
    Arc::new(truss)
}
