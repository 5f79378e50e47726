//! Stored runs in other tools' formats.

mod ioh;

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path};

pub use ioh::ioh;

use crate::error::Error;
use crate::input::InputError;

/// Names the files of the last export, one a line.
const LIST: &str = ".retrial-export";

/// The folder of one experiment's export.
pub struct Folder<'a>(pub &'a Path);

impl Folder<'_> {
    /// Writes `files`, by their paths in the folder, in place of the last export's. Readers take
    /// every file that they find, so stale ones must go; any other file is the user's, and stays.
    pub fn replace(&self, files: &[(String, String)]) -> Result<(), Error> {
        let list = self.0.join(LIST);
        let last = fs::read_to_string(&list).unwrap_or_default();
        let is_inside =
            |path: &&str| Path::new(path).components().all(|c| matches!(c, Component::Normal(_)));
        let ours: HashSet<&str> = last.lines().filter(is_inside).collect();
        let paths = || files.iter().map(|(path, _)| path.as_str());
        if let Some(path) = paths().find(|p| !ours.contains(p) && self.0.join(p).exists()) {
            let message = "retrial did not write this and would replace it; choose another `--out`";
            return Err(InputError::of_file(&self.0.join(path), message).into());
        }
        for path in ours.iter().map(|path| self.0.join(path)).filter(|path| path.is_file()) {
            fs::remove_file(&path).map_err(Error::io("remove", &path))?;
            // This fails, as it should, at the first folder that still holds something.
            let folders = path.ancestors().skip(1).take_while(|folder| *folder != self.0);
            drop(folders.into_iter().try_for_each(fs::remove_dir));
        }
        let listed = (LIST.to_owned(), paths().flat_map(|path| [path, "\n"]).collect());
        for (path, content) in std::iter::once(&listed).chain(files) {
            let path = self.0.join(path);
            fs::create_dir_all(path.parent().unwrap_or(self.0))
                .and_then(|()| fs::write(&path, content))
                .map_err(Error::io("write", &path))?;
        }
        Ok(())
    }
}
