//! Tables as people save them: CSV, TSV, xlsx and Parquet.
//!
//! Each format is read into a grid of text, in which the header is then found. Whatever is skipped
//! or assumed on the way becomes a remark, for the caller to show.

mod delimited;
mod grid;
mod header;
mod notation;
mod number;
mod parquet;
mod workbook;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::{InputError, text};
use grid::Grid;
pub use header::key;
pub use notation::Numbers;
pub use number::Number;

/// The largest file that is read.
const MOST_BYTES: u64 = 2000 << 20;

/// A header and the rows below it.
#[derive(Debug)]
pub struct Table {
    file: PathBuf,
    grid: Grid,
    header: Vec<String>,
    header_line: usize,
    /// The rows of the grid that hold data.
    rows: Vec<usize>,
    remarks: Vec<InputError>,
}

impl Table {
    /// Reads a file, whose content tells its format. The `known` column names, as [`key`] writes
    /// them, tell the header from a title above it.
    pub fn read(file: &Path, known: &[&str]) -> Result<Self, InputError> {
        Self::from_bytes(file, text::read_bytes(file, MOST_BYTES)?, known)
    }

    /// Reads the content of `file`.
    pub fn from_bytes(file: &Path, bytes: Vec<u8>, known: &[&str]) -> Result<Self, InputError> {
        match bytes.get(..4) {
            Some(b"PK\x03\x04") => workbook::read(file, bytes, known),
            Some(b"PAR1") => parquet::read(file, bytes),
            Some(b"\xD0\xCF\x11\xE0") => Err(InputError::of_file(
                file,
                "it is an old or password-protected workbook; save it as plain .xlsx or CSV",
            )),
            _ => delimited::read(file, bytes, known),
        }
    }

    /// The file that it came from.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// The columns' names as written; empty for a column without one.
    pub fn header(&self) -> &[String] {
        &self.header
    }

    /// What was skipped or assumed in reading it.
    pub fn remarks(&self) -> &[InputError] {
        &self.remarks
    }

    /// The rows below the header, but for empty ones.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        self.rows.iter().map(|&index| Row { table: self, index })
    }

    /// The column that has one of `names`, as [`key`] writes them. Two such are an error.
    pub fn column(&self, names: &[&str]) -> Result<Option<usize>, InputError> {
        let named = |&column: &usize| names.contains(&key(&self.header[column]).as_str());
        let mut found = (0..self.header.len()).filter(named);
        match (found.next(), found.next()) {
            (Some(a), Some(b)) => Err(self.error(format!(
                "columns {} (`{}`) and {} (`{}`) mean the same; keep one",
                a + 1,
                self.header[a],
                b + 1,
                self.header[b]
            ))),
            (column, _) => Ok(column),
        }
    }

    /// Like [`Table::column`], for a column that must be there.
    pub fn required(&self, names: &[&str]) -> Result<usize, InputError> {
        self.column(names)?.ok_or_else(|| {
            let (wanted, found) = (names.join("` or `"), self.header.join("`, `"));
            self.error(format!("there is no column `{wanted}`; the columns are `{found}`"))
        })
    }

    /// A reader for the numbers in `columns`, which share a decimal mark.
    pub fn numbers(&self, columns: &[usize]) -> Numbers {
        Numbers::new(self, columns)
    }

    /// A fault of the header.
    pub fn error(&self, message: impl Into<String>) -> InputError {
        InputError::on_line(&self.file, self.header_line, message)
    }
}

/// One row of a [`Table`].
#[derive(Debug, Clone, Copy)]
pub struct Row<'a> {
    table: &'a Table,
    index: usize,
}

impl<'a> Row<'a> {
    /// The line on which it starts, or its row in a sheet.
    pub fn line(self) -> usize {
        self.table.grid.line(self.index)
    }

    /// A cell, trimmed, composed and on one line; empty if the row ends before it.
    pub fn text(self, column: usize) -> Cow<'a, str> {
        composed(self.raw(column))
    }

    /// A cell that must not be empty.
    pub fn name(self, column: usize) -> Result<Cow<'a, str>, InputError> {
        Some(self.text(column))
            .filter(|text| !text.is_empty())
            .ok_or_else(|| self.error_in(column, "the cell is empty"))
    }

    /// A fault of this row.
    pub fn error(self, message: impl Into<String>) -> InputError {
        InputError::on_line(&self.table.file, self.line(), message)
    }

    /// A fault of one of its cells.
    pub fn error_in(self, column: usize, message: impl AsRef<str>) -> InputError {
        let message = message.as_ref();
        match self.table.header[column].as_str() {
            "" => self.error(format!("column {}: {message}", column + 1)),
            name => self.error(format!("column `{name}`: {message}")),
        }
    }

    fn raw(self, column: usize) -> &'a str {
        self.table.grid.cell(self.index, column)
    }
}

/// Names must match whichever way they were saved: macOS saves `é` as two characters, a cell may
/// be wrapped over two lines, and text from a web page has no-break spaces.
fn composed(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    text.nfc().map(|c| if c.is_whitespace() { ' ' } else { c }).collect::<String>().into()
}

/// The start of a cell, for a message.
fn excerpt(text: &str) -> String {
    const SHOWN: usize = 60;
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let more = text.chars().nth(SHOWN).map(|_| '…');
    text.chars().take(SHOWN).map(printable).chain(more).collect()
}
