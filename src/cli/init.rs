//! `retrial init`.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use super::usage;
use crate::algorithms::Registry;
use crate::error::Error;
use crate::input::InputError;
use crate::scaffold::{self, Service};

/// Start a repository of experiments, with a workflow that publishes their reports
///
/// It writes an experiment, a schema for editors, a .gitignore and the workflow. It replaces no file.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  retrial init my-study\n  retrial init --paper ivya")]
pub struct Args {
    /// The folder, which is created if need be
    #[arg(default_value = ".")]
    dir: PathBuf,
    /// Write a shipped experiment in place of the small one: ananya, ivya, lafba, ppo or showdown
    #[arg(long, value_name = "NAME")]
    paper: Option<String>,
    /// The service to write a workflow for
    #[arg(long, value_name = "SERVICE", default_value = "github")]
    ci: Service,
    /// The Git address that the workflow installs retrial from [default: a variable of the service]
    #[arg(long, value_name = "URL", value_parser = scaffold::check_repository)]
    repository: Option<String>,
    /// Split the workflow's runs over this many jobs
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=200))]
    shards: u8,
}

impl Args {
    pub fn run(self, registry: &Registry) -> Result<(), Error> {
        if self.dir.is_file() {
            return Err(InputError::of_file(
                &self.dir,
                "a repository needs a folder here, and this is a file",
            )
            .into());
        }
        let mut files = match &self.paper {
            Some(name) => scaffold::shipped_experiment(name).map_err(usage)?,
            None => scaffold::first_experiment(),
        };
        // Half of ours and half of the user's would be an experiment that nobody wrote.
        for (path, content) in &files {
            let path = self.dir.join(path);
            if path.exists() && fs::read(&path).ok().as_ref() != Some(content) {
                return Err(InputError::of_file(
                    &path,
                    "this exists and differs from ours; move it, or choose another folder",
                )
                .into());
            }
        }
        files.push((
            "manifest.schema.json".into(),
            format!("{:#}\n", scaffold::schema(registry)).into(),
        ));
        files.extend(scaffold::workflow(
            self.ci,
            self.repository.as_deref().unwrap_or(""),
            self.shards,
        ));
        for (path, content) in files {
            write_new(&self.dir.join(path), &content)?;
        }
        ignore(&self.dir.join(".gitignore"))?;

        let place = if self.dir == Path::new(".") {
            String::new()
        } else {
            format!("in {}, ", self.dir.display())
        };
        tell!("Next, {place}run: retrial run experiments");
        if self.ci != Service::None && self.repository.is_none() {
            tell!(
                "Before you push, set the CI variable RETRIAL_REPOSITORY to the Git address of retrial."
            );
        }
        Ok(())
    }
}

fn write_new(path: &Path, content: &[u8]) -> Result<(), Error> {
    if path.symlink_metadata().is_ok() {
        tell!("kept {}, which exists", path.display());
        return Ok(());
    }
    let written =
        path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, content));
    written.map_err(Error::io("write", path))?;
    say!("{}", path.strip_prefix(".").unwrap_or(path).display());
    Ok(())
}

/// Adds to a `.gitignore` the lines that it lacks.
fn ignore(path: &Path) -> Result<(), Error> {
    let present = String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned();
    let lacking = scaffold::IGNORED
        .into_iter()
        .filter(|wanted| !present.lines().any(|line| line.trim() == *wanted));
    let lines: String = lacking.map(|line| format!("{line}\n")).collect();
    if !lines.is_empty() {
        let gap = if present.is_empty() || present.ends_with('\n') { "" } else { "\n" };
        let appended = fs::File::options()
            .append(true)
            .create(true)
            .open(path)
            .and_then(|mut file| write!(file, "{gap}{lines}"));
        appended.map_err(Error::io("write", path))?;
        say!("{}", path.strip_prefix(".").unwrap_or(path).display());
    }
    Ok(())
}
