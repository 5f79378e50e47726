//! Cells of text, kept as spans of one string so that a large file is held only once.

use std::ops::Range;

/// The most cells, empty ones included, that a table may have.
pub(super) const MOST_CELLS: usize = 50_000_000;
/// The most columns that a table may have; a sheet has as many.
pub(super) const MOST_COLUMNS: usize = 16_384;

#[derive(Debug, Default)]
pub(super) struct Grid {
    pub text: String,
    /// What parts the cells, in a text file.
    pub separator: Option<u8>,
    cells: Vec<Range<u32>>,
    /// Ascending indices of the cells that the file stores as numbers, not as text.
    stored_numbers: Vec<u32>,
    /// Each row's line and the index of its first cell.
    rows: Vec<(u32, u32)>,
}

impl Grid {
    pub fn start_row(&mut self, line: usize) {
        self.rows.push((line as u32, self.cells.len() as u32));
    }

    /// Adds a cell that lies in `text` already. The error names the limit that it passes.
    pub fn push_span(&mut self, span: Range<usize>) -> Result<(), String> {
        if self.cells.len() == MOST_CELLS || span.end > u32::MAX as usize {
            return Err(too_many_cells());
        }
        if self.width(self.rows.len() - 1) == MOST_COLUMNS {
            return Err(format!("the row has more than the limit of {MOST_COLUMNS} columns"));
        }
        self.cells.push(span.start as u32..span.end as u32);
        Ok(())
    }

    pub fn push_text(&mut self, text: &str) -> Result<(), String> {
        let start = self.text.len();
        self.text.push_str(text);
        self.push_span(start..self.text.len())
    }

    /// Adds a number in the fewest digits that give it back.
    pub fn push_number(&mut self, number: impl std::fmt::Debug) -> Result<(), String> {
        self.stored_numbers.push(self.cells.len() as u32);
        let text = format!("{number:?}");
        self.push_text(text.strip_suffix(".0").unwrap_or(&text))
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn line(&self, row: usize) -> usize {
        self.rows[row].0 as usize
    }

    pub fn width(&self, row: usize) -> usize {
        self.indices(row).len()
    }

    /// A cell, trimmed; empty past the row's end.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        let Some(index) = self.indices(row).nth(column) else { return "" };
        let Range { start, end } = self.cells[index];
        let blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
        let cell = self.text[start as usize..end as usize].trim_matches(blank);
        // In a text file, an apostrophe keeps a spreadsheet from reading a cell as a formula.
        let guarded =
            |rest: &&str| self.separator.is_some() && rest.starts_with(['=', '+', '-', '@']);
        cell.strip_prefix('\'').filter(guarded).unwrap_or(cell)
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    /// The cells of a row that are not empty.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = &str> {
        self.cells(row).filter(|cell| !cell.is_empty())
    }

    pub fn is_stored_number(&self, row: usize, column: usize) -> bool {
        let index = self.indices(row).nth(column);
        index.is_some_and(|index| self.stored_numbers.binary_search(&(index as u32)).is_ok())
    }

    fn indices(&self, row: usize) -> Range<usize> {
        let end = self.rows.get(row + 1).map_or(self.cells.len(), |next| next.1 as usize);
        self.rows[row].1 as usize..end
    }
}

pub(super) fn too_many_cells() -> String {
    format!("the table is larger than the limit of {} million cells", MOST_CELLS / 1_000_000)
}
