//! The files that start a repository of experiments.

mod schema;

use std::path::{Path, PathBuf};

use include_dir::{Dir, include_dir};

pub use schema::schema;

use crate::input::unknown;

/// The experiments that ship with the tool.
static SHIPPED: Dir = include_dir!("$CARGO_MANIFEST_DIR/experiments");

/// What version control should leave out, a line each.
pub const IGNORED: [&str; 2] = ["/.retrial*/", "/reports/"];

/// Starts each line of a workflow that it has only when its runs are split into shards.
const SHARDED: &str = "#shards";

/// A file's path within the repository, and its content.
pub type File = (PathBuf, Vec<u8>);

/// A service that runs the experiments and publishes the reports.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Service {
    /// GitHub Actions and GitHub Pages
    Github,
    /// GitLab CI and GitLab Pages
    Gitlab,
    /// No workflow
    None,
}

/// A small commented experiment.
pub fn first_experiment() -> Vec<File> {
    vec![("experiments/first.yaml".into(), include_bytes!("files/experiment.yaml").into())]
}

/// A shipped experiment's manifest and published tables, or why there is none of this name.
pub fn shipped_experiment(name: &str) -> Result<Vec<File>, String> {
    let stem = |file: &include_dir::File<'static>| {
        file.path().to_str().and_then(|name| name.strip_suffix(".yaml"))
    };
    let manifest = SHIPPED.files().find(|file| stem(file) == Some(name));
    let manifest =
        manifest.ok_or_else(|| unknown("paper", name, SHIPPED.files().filter_map(stem)))?;
    let tables = SHIPPED.get_dir(format!("published/{name}")).into_iter().flat_map(Dir::files);
    let place = |file: &include_dir::File| {
        (Path::new("experiments").join(file.path()), file.contents().to_vec())
    };
    Ok(std::iter::once(manifest).chain(tables).map(place).collect())
}

/// Refuses what is no Git address, and with it all that a workflow or a shell could take for code.
pub fn check_repository(address: &str) -> Result<String, String> {
    let plain = |c: char| c.is_ascii_alphanumeric() || "-._~:/@%+".contains(c);
    let well_formed = address.contains("://")
        && address.starts_with(char::is_alphabetic)
        && address.chars().all(plain);
    if well_formed {
        Ok(address.to_owned())
    } else {
        Err("expected an address such as https://HOST/OWNER/retrial".into())
    }
}

/// The workflow that installs the tool from a checked `repository`, and runs in so many shards.
pub fn workflow(service: Service, repository: &str, shards: u8) -> Option<File> {
    let (path, template) = match service {
        Service::Github => (".github/workflows/results.yml", include_str!("files/github.yml")),
        Service::Gitlab => (".gitlab-ci.yml", include_str!("files/gitlab.yml")),
        Service::None => return None,
    };
    let lines = template.lines().filter_map(|line| {
        line.strip_prefix(SHARDED).map_or(Some(line), |rest| (shards > 1).then_some(rest))
    });
    let list: Vec<String> = (1..=shards).map(|shard| shard.to_string()).collect();
    let text = (lines.collect::<Vec<_>>().join("\n") + "\n")
        .replace("@SETUP@", include_str!("files/github-setup.yml").trim_end())
        .replace("@SHARD_LIST@", &list.join(", "))
        .replace("@SHARDS@", &shards.to_string())
        .replace("@REPOSITORY@", repository);
    Some((path.into(), text.into()))
}
