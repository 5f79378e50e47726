//! Statements in a manifest that the report checks against the runs.

mod kinds;

use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::outline::view;
use super::{Outline, Scope, Selector, Text};
use crate::analysis::{Measure, Sample, Selection, View};
use crate::input::{Entry, Fault, OneOrMany, Within, unknown};
use crate::manifest::Experiment;

/// Every kind of claim.
pub const KINDS: &[Kind] = &[
    Kind::of::<kinds::BestMeanRank>("best-mean-rank", &["ranks", "critical-difference"]),
    Kind::of::<kinds::Beats>("beats", &["summary", "pairwise"]),
    Kind::of::<kinds::SignificantlyBetter>("significantly-better", &["signed-rank"]),
    Kind::of::<kinds::FewerEvaluations>("fewer-evaluations", &["targets"]),
    Kind::of::<kinds::Lowest>("lowest", &["summary"]),
    Kind::of::<kinds::Reaches>("reaches", &["designs", "summary"]),
];

/// The keys that every claim has.
#[derive(Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ClaimKeys {
    /// The label of the algorithm that the claim is about.
    pub algorithm: String,
    /// The claim in words; by default they are made from the other keys.
    pub says: Option<String>,
    /// The labels of the algorithms that it is compared with; all others by default.
    #[serde(default)]
    pub rivals: OneOrMany<String>,
    /// The study; the first by default.
    pub study: Option<String>,
    /// The labels of the problems; all by default.
    #[serde(default)]
    pub problems: OneOrMany<String>,
    /// The dimensions; all by default.
    #[serde(default)]
    pub dimension: OneOrMany<usize>,
    /// Errors to the optimum below this count as equal.
    pub floor: Option<f64>,
    /// The ids of the blocks that show the evidence; by default, one that fits.
    #[serde(default)]
    pub evidence: OneOrMany<String>,
    /// Whether `run` exits with status 1 when the claim fails.
    #[serde(default)]
    pub required: bool,
}

/// The test behind a claim. In its view, the claim's algorithm is the first and its rivals follow.
trait Test: Send + Sync {
    /// What runs must be compared by, if the usual choice will not do.
    fn measure(&self) -> Option<Measure> {
        None
    }

    /// Checks its keys against what it selects, before anything runs.
    fn check(&self, view: &View) -> Result<(), Fault>;

    /// The claim in words, after the algorithm's label.
    fn says(&self, view: &View) -> String;

    /// Whether it holds, and what was found.
    fn decide(&self, view: &View) -> (bool, Text);
}

type Read = fn(&Entry<ClaimKeys>) -> Result<Box<dyn Test>, Fault>;

/// A kind of claim.
pub struct Kind {
    /// Its name in a manifest.
    pub name: &'static str,
    /// The JSON Schema of its own keys.
    pub schema: fn(&mut SchemaGenerator) -> Schema,
    /// The kinds of block that show its evidence, the most fitting first.
    shown_by: &'static [&'static str],
    read: Read,
}

impl Kind {
    const fn of<T: Test + DeserializeOwned + JsonSchema + 'static>(
        name: &'static str,
        shown_by: &'static [&'static str],
    ) -> Self {
        Self {
            name,
            schema: T::json_schema,
            shown_by,
            read: |entry| Ok(Box::new(entry.own::<T>()?)),
        }
    }
}

/// A claim, decided.
#[derive(Debug, Clone)]
pub struct Claim {
    /// The claim in words.
    pub says: String,
    /// Whether the runs bear it out.
    pub holds: bool,
    /// What was found.
    pub found: Text,
    /// The ids of the blocks that show it.
    pub evidence: Vec<String>,
    /// Whether its failure fails the command.
    pub required: bool,
}

/// A claim that is ready to be decided.
pub(super) struct Checked {
    says: String,
    evidence: Vec<String>,
    required: bool,
    selection: Selection,
    test: Box<dyn Test>,
}

impl Checked {
    pub fn new(item: &Value, experiment: &Experiment, outline: &Outline) -> Result<Self, Fault> {
        let entry = Entry::<ClaimKeys>::parse(item)?;
        let kind = KINDS.iter().find(|kind| kind.name == entry.kind);
        let kind = kind.ok_or_else(|| {
            Fault::new(unknown("claim", &entry.kind, KINDS.iter().map(|kind| kind.name)))
        })?;
        let test = (kind.read)(&entry)?;
        let keys = entry.shared;
        let selection = select(&keys, test.measure(), experiment, outline)?;
        let view = view(experiment, &[], &selection);
        test.check(&view)?;

        let ids = || outline.blocks.iter().map(|placed| &placed.id);
        if let Some(stray) = keys.evidence.iter().find(|id| !ids().any(|own| own == *id)) {
            return Err(Fault::new(unknown("block id", stray, ids())).at("evidence"));
        }
        let fitting = kind.shown_by.iter().find_map(|kind| {
            outline.blocks.iter().find(|placed| {
                let shown = &placed.selection;
                placed.kind == *kind
                    && shown.study == selection.study
                    && shown.algorithms.contains(&selection.algorithms[0])
                    && selection.problems.iter().all(|p| shown.problems.contains(p))
            })
        });
        let evidence = match fitting.filter(|_| keys.evidence.is_empty()) {
            Some(placed) => vec![placed.id.clone()],
            None => keys.evidence.to_vec(),
        };
        let says = keys
            .says
            .unwrap_or_else(|| format!("{} {}", view.algorithm(0).label, test.says(&view)));
        Ok(Self { says, evidence, required: keys.required, selection, test })
    }

    pub fn decide(&self, experiment: &Experiment, samples: &[Vec<Sample>]) -> Claim {
        let (holds, found) = self.test.decide(&view(experiment, samples, &self.selection));
        Claim {
            says: self.says.clone(),
            holds,
            found,
            evidence: self.evidence.clone(),
            required: self.required,
        }
    }
}

/// The claim's problems, with its algorithm first and then its rivals.
fn select(
    keys: &ClaimKeys,
    measure: Option<Measure>,
    experiment: &Experiment,
    outline: &Outline,
) -> Result<Selection, Fault> {
    let selector = Selector {
        study: keys.study.as_ref(),
        algorithms: &[],
        problems: &keys.problems,
        dimensions: &keys.dimension,
        measure,
        floor: keys.floor,
    };
    let mut selection = selector.select(experiment)?;
    let scope =
        Scope { experiment, outline, view: view(experiment, &[], &selection), published: None };
    let own = scope.algorithm_named(&keys.algorithm).within("algorithm")?;
    let mut chosen = vec![own];
    for (index, label) in keys.rivals.iter().enumerate() {
        let rival = scope.algorithm_named(label).within(index).within("rivals")?;
        Fault::unless(
            !chosen.contains(&rival),
            "rivals",
            format!("`{label}` is named twice in this claim"),
        )?;
        chosen.push(rival);
    }
    if keys.rivals.is_empty() {
        chosen.extend(scope.view.each_algorithm().filter(|&a| a != own));
    }
    selection.algorithms = chosen;
    Ok(selection)
}
