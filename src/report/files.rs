//! A report's files, made in memory and then put in place all at once.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use crate::analysis::RunsFrame;
use crate::error::Error;
use crate::input::InputError;

/// What a report's folder may hold of ours. Anything else there is the user's, and is kept.
const OWN: [&str; 13] = [
    "index.html",
    "report.md",
    "tables",
    "figures",
    "runs.csv",
    "runs.parquet",
    "verdicts.csv",
    "failures.csv",
    "provenance.json",
    "summary.json",
    "badge.svg",
    "manifest.yaml",
    "inputs",
];

/// Files by their paths within a report's folder.
#[derive(Debug, Default)]
pub struct Files(Vec<(PathBuf, Vec<u8>)>);

impl Files {
    /// Adds a file.
    pub fn add(&mut self, path: impl Into<PathBuf>, content: impl Into<Vec<u8>>) {
        self.0.push((path.into(), content.into()));
    }

    /// Each file's path and content.
    pub fn iter(&self) -> impl Iterator<Item = (&Path, &[u8])> {
        self.0.iter().map(|(path, content)| (path.as_path(), content.as_slice()))
    }

    /// Replaces the report in `out/name` by these files and the `runs`. If this fails, the
    /// previous report stays whole.
    pub fn publish(
        self,
        runs: &RunsFrame,
        out: &Path,
        name: &str,
        _lock: &OutLock,
    ) -> Result<(), Error> {
        let folder = out.join(name);
        let (new, old) = (out.join(format!(".{name}.new")), out.join(format!(".{name}.old")));
        // A process that was killed while publishing leaves these behind.
        retire(&old, &folder).map_err(Error::io("clear", &old))?;
        remove(&new).map_err(Error::io("clear", &new))?;

        let written = self.write(&new).and_then(|()| runs.write_in(&new).map_err(io::Error::other));
        let written = written.map_err(Error::io("write the report in", &folder));
        written.inspect_err(|_| drop(remove(&new)))?;
        if folder.exists() {
            fs::rename(&folder, &old).map_err(Error::io("replace", &folder))?;
        }
        let placed = fs::rename(&new, &folder).map_err(Error::io("replace", &folder));
        placed.and(retire(&old, &folder).map_err(Error::io("clear", &old)))
    }

    fn write(self, folder: &Path) -> io::Result<()> {
        for (path, content) in self.0 {
            let path = folder.join(path);
            fs::create_dir_all(path.parent().unwrap_or(folder))?;
            fs::write(path, content)?;
        }
        Ok(())
    }
}

/// Puts `old` back if nothing took its place; otherwise moves the user's files over and drops it.
fn retire(old: &Path, folder: &Path) -> io::Result<()> {
    if !old.exists() {
        return Ok(());
    }
    if !folder.exists() {
        return fs::rename(old, folder);
    }
    for entry in old.read_dir()? {
        let name = entry?.file_name();
        if !OWN.iter().any(|own| name == *own) {
            fs::rename(old.join(&name), folder.join(&name))?;
        }
    }
    remove(old)
}

fn remove(folder: &Path) -> io::Result<()> {
    if folder.exists() { fs::remove_dir_all(folder) } else { Ok(()) }
}

/// Refuses a destination where publishing would replace files that are not a report's.
pub fn check_destination(out: &Path, name: &str) -> Result<(), InputError> {
    let folder = out.join(name);
    if let Some(file) = [out, &folder].into_iter().find(|path| path.is_file()) {
        return Err(InputError::of_file(file, "a report needs a folder here, and this is a file"));
    }
    let signed = fs::read_to_string(folder.join("report.md"))
        .is_ok_and(|text| text.contains(super::SIGNATURE));
    let in_the_way = OWN.iter().map(|own| folder.join(own)).find(|path| path.exists());
    let in_the_way = in_the_way.filter(|_| !signed && !folder.join("provenance.json").exists());
    let index = out.join("index.html");
    let foreign = fs::read(&index).is_ok_and(|page| {
        !page.is_empty() && !String::from_utf8_lossy(&page).contains(super::SIGNATURE)
    });
    match in_the_way.or(foreign.then_some(index)) {
        Some(path) => Err(InputError::of_file(
            &path,
            "retrial did not write this and would replace it; move it, or choose another `--out`",
        )),
        None => Ok(()),
    }
}

/// Keeps other processes from publishing into the same folder, where the system can lock one.
pub struct OutLock {
    _folder: Option<File>,
}

impl OutLock {
    /// Creates the folder if need be, and waits for it.
    pub fn acquire(out: &Path) -> Result<Self, Error> {
        fs::create_dir_all(out).map_err(Error::io("create", out))?;
        Ok(Self { _folder: File::open(out).ok().inspect(|folder| drop(folder.lock())) })
    }
}
