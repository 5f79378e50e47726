//! An experiment as a manifest again, with every sweep, suite and default spelled out.

use std::collections::BTreeSet;
use std::path::Path;

use serde_json::{Value, json};

use super::{Experiment, StudySetup, VERSION};

impl Experiment {
    /// A manifest that gives the same runs as this one, whatever a later release's defaults are.
    pub fn resolved(&self) -> Value {
        let run_here = self.studies.iter().filter(|setup| !setup.contenders.is_empty());
        json!({
            "version": VERSION,
            "name": self.name,
            "title": self.title,
            "seed": self.seed,
            "studies": run_here.map(study).collect::<Vec<_>>(),
        })
    }

    /// The user's files that its runs read, as the manifest writes them.
    pub fn files(&self) -> BTreeSet<&Path> {
        let origins = self.studies.iter().flat_map(|setup| {
            let algorithms = setup.contenders.iter().map(|contender| &contender.origin);
            algorithms.chain(setup.tasks.iter().map(|task| &task.origin))
        });
        origins.flat_map(|origin| &origin.files).map(AsRef::as_ref).collect()
    }
}

fn study(setup: &StudySetup) -> Value {
    json!({
        "name": setup.study.name,
        "runs": setup.study.runs,
        "constraints": setup.study.rule,
        "algorithms": setup.contenders.iter().map(|c| &c.origin.resolved).collect::<Vec<_>>(),
        "problems": setup.tasks.iter().map(|task| &task.origin.resolved).collect::<Vec<_>>(),
    })
}
