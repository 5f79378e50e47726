//! A report's folder and its `provenance.json`. Every release reads every earlier format.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::input::{Document, InputError, text};
use crate::report::provenance::FORMAT;
use crate::search::{Budget, Sense};

/// The largest file that is read.
const MOST_BYTES: u64 = 4000 << 20;

/// A report's folder.
pub struct Folder {
    path: PathBuf,
    pub(super) provenance: Provenance,
}

/// What is read of `provenance.json`.
#[derive(Deserialize)]
pub(super) struct Provenance {
    pub version: String,
    pub engine_revision: u32,
    pub name: String,
    pub quick: bool,
    /// The folder that the manifest's paths are relative to.
    inputs: String,
    pub studies: Vec<StudyRecord>,
    /// The checksums, by path.
    pub files: BTreeMap<String, String>,
}

#[derive(Deserialize)]
pub(super) struct StudyRecord {
    pub name: String,
    pub algorithms: Vec<AlgorithmRecord>,
    pub problems: Vec<ProblemRecord>,
}

#[derive(Deserialize)]
pub(super) struct AlgorithmRecord {
    pub label: String,
    pub name: String,
    pub revision: Option<u32>,
}

#[derive(Deserialize)]
pub(super) struct ProblemRecord {
    pub label: String,
    pub revision: Option<u32>,
    pub dimension: Option<usize>,
    pub sense: Sense,
    pub optimum: Option<f64>,
    pub budget: Budget,
}

impl Folder {
    /// Opens the folder of one report.
    pub fn open(path: &Path) -> Result<Self, InputError> {
        #[derive(Deserialize)]
        struct Stamp {
            format: u32,
        }
        let file = path.join("provenance.json");
        if !file.exists() {
            return Err(InputError::of_file(path, not_a_report(path)));
        }
        let Stamp { format } = json(&file)?;
        if format > FORMAT {
            let message =
                format!("this report has format {format}; this release reads up to {FORMAT}");
            return Err(InputError::of_file(&file, message));
        }
        let provenance: Provenance = json(&file)?;
        let leaves = |path: &&String| {
            Path::new(path).components().any(|part| {
                matches!(part, Component::ParentDir | Component::RootDir | Component::Prefix(_))
            })
        };
        if let Some(stray) = provenance.files.keys().chain([&provenance.inputs]).find(leaves) {
            return Err(InputError::of_file(
                &file,
                format!("`{stray}` is outside the report's folder"),
            ));
        }
        Ok(Self { path: path.to_owned(), provenance })
    }

    /// The path of one of its files.
    pub fn file(&self, name: &str) -> PathBuf {
        self.path.join(name)
    }

    /// The folder that its manifest's paths are relative to.
    pub fn inputs(&self) -> PathBuf {
        self.file(&self.provenance.inputs)
    }

    /// Its resolved manifest.
    pub fn manifest(&self) -> Result<Document, InputError> {
        Document::load(&self.file("manifest.yaml"))
    }

    /// The bytes of one of its files.
    pub(super) fn bytes(&self, name: &str) -> Result<Vec<u8>, InputError> {
        text::read_bytes(&self.file(name), MOST_BYTES)
    }

    /// Whether it has a file.
    pub(super) fn has(&self, name: &str) -> bool {
        self.file(name).exists()
    }
}

pub(super) fn json<T: DeserializeOwned>(file: &Path) -> Result<T, InputError> {
    let text = text::decode(file, &text::read_bytes(file, MOST_BYTES)?, None)?;
    serde_json::from_str(&text)
        .map_err(|error| InputError::on_line(file, error.line().max(1), error.to_string()))
}

fn not_a_report(path: &Path) -> String {
    let inside = path.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    match inside.filter(|folder| folder.join("provenance.json").exists()).min() {
        Some(report) => {
            format!("this folder holds reports; name one, such as {}", report.display())
        }
        None if path.is_dir() => "this is not a report's folder: it has no provenance.json".into(),
        None if path.exists() => "this is a file; name the report's folder".into(),
        None => "there is no such folder".into(),
    }
}
