//! Reading the records that other processes add, as they come.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::{Frame, Store, frame};

/// Follows a store to show progress. It reads each byte about once, and skips what it cannot read.
pub struct Follower<'a> {
    store: &'a Store,
    /// How far each segment has been read.
    read: HashMap<PathBuf, u64>,
}

impl<'a> Follower<'a> {
    /// Starts after the records that are there now.
    pub fn new(store: &'a Store) -> Self {
        let sized = |segment: PathBuf| Some((segment.clone(), segment.metadata().ok()?.len()));
        Self { store, read: store.segments().into_iter().flatten().filter_map(sized).collect() }
    }

    /// Shows the new records to `visit`. One that is half written comes with a later call.
    pub fn catch_up(&mut self, mut visit: impl FnMut(Frame)) {
        for segment in self.store.segments().into_iter().flatten() {
            let read = self.read.entry(segment.clone()).or_default();
            let bytes = rest(&segment, *read).unwrap_or_default();
            let last = frame::split(&bytes).flatten().inspect(|frame| visit(*frame)).last();
            let end = |frame: Frame| frame.bytes.as_ptr_range().end.addr() - bytes.as_ptr().addr();
            *read += last.map_or(0, end) as u64;
        }
    }
}

fn rest(segment: &Path, start: u64) -> io::Result<Vec<u8>> {
    let (mut file, mut bytes) = (File::open(segment)?, Vec::new());
    file.seek(SeekFrom::Start(start))?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}
