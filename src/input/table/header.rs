//! Tells a grid's header and data from the titles and comments around them.

use std::path::Path;

use super::grid::Grid;
use super::{Number, Table, composed, excerpt};
use crate::input::InputError;

/// The header is among this many rows at the top, not counting empty ones.
pub(super) const SEARCHED_ROWS: usize = 50;

/// A name without its letter case and spacing: `P value` and `p-value` give `p_value`.
pub fn key(name: &str) -> String {
    let words = name.split(|c: char| c.is_whitespace() || c == '-' || c == '_');
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_").to_lowercase()
}

impl Table {
    pub(super) fn from_grid(file: &Path, grid: Grid, known: &[&str]) -> Result<Self, InputError> {
        let rows: Vec<usize> = (0..grid.height()).filter(|&row| !is_void(&grid, row)).collect();
        if rows.is_empty() {
            return Err(InputError::of_file(file, "it is empty"));
        }
        let position = find_header(&grid, &rows[..rows.len().min(SEARCHED_ROWS)], known)
            .map_err(|(row, message)| InputError::on_line(file, grid.line(row), message))?;
        Self::with_header(file, grid, &rows, position)
    }

    /// The table whose header is `rows[position]`.
    pub(super) fn with_header(
        file: &Path,
        grid: Grid,
        rows: &[usize],
        position: usize,
    ) -> Result<Self, InputError> {
        let top = rows[position];
        let at = |row: usize, message: String| InputError::on_line(file, grid.line(row), message);
        let skipped = |row: usize, what: &str| {
            let cells = grid.filled(row).collect::<Vec<_>>().join(" ");
            at(row, format!("skipped {what}: `{}`", excerpt(&cells)))
        };
        let mut remarks: Vec<InputError> =
            rows[..position].iter().map(|&row| skipped(row, "a row above the header")).collect();
        let mut data = Vec::new();
        for &row in &rows[position + 1..] {
            if grid.cell(row, 0).starts_with('#') && grid.filled(row).count() == 1 {
                remarks.push(skipped(row, "a comment"));
            } else if grid.filled(row).eq(grid.filled(top)) {
                remarks.push(skipped(row, "a repeat of the header"));
            } else {
                data.push(row);
            }
        }
        if data.is_empty() {
            return Err(at(top, "there are no rows below the header".into()));
        }
        if let Some(&row) = data.iter().find(overflows(&grid, top, &data)) {
            let (cells, columns) = (grid.width(row), grid.width(top));
            let message = format!(
                "the row has {cells} cells and the header {columns}; \
                 name every column, and quote any cell that holds a separator"
            );
            return Err(at(row, message));
        }
        let header = grid.cells(top).map(|name| composed(name).into_owned()).collect();
        let header_line = grid.line(top);
        Ok(Self { file: file.to_owned(), grid, header, header_line, rows: data, remarks })
    }
}

/// Whether a row is empty, or only frames the table: a Markdown fence or rule, or Excel's `sep=`.
fn is_void(grid: &Grid, row: usize) -> bool {
    let frames = |cell: &str| {
        cell.starts_with("```")
            || (row == 0 && cell.starts_with("sep="))
            || (cell.len() > 2 && cell.trim_matches(['-', ':']).is_empty())
    };
    grid.filled(row).all(frames)
}

/// Whether a row runs past the header. A separator at the end of every row is harmless, while one
/// cell too many in some rows has shifted their others.
fn overflows<'a>(grid: &'a Grid, top: usize, data: &[usize]) -> impl Fn(&&usize) -> bool + use<'a> {
    let columns = grid.width(top);
    let narrowest = data.iter().map(|&row| grid.width(row)).min().unwrap_or(0);
    move |&&row| {
        grid.width(row) > columns.max(narrowest)
            || (columns..grid.width(row)).any(|column| !grid.cell(row, column).is_empty())
    }
}

/// The header's position among `rows`: the first with two known names, or else the first as full
/// as the data that starts with one, or else the first as full as the data.
fn find_header(grid: &Grid, rows: &[usize], known: &[&str]) -> Result<usize, (usize, String)> {
    let is_known = |cell: &str| known.contains(&key(cell).as_str());
    let widest = rows.iter().map(|&row| grid.filled(row).count()).max().unwrap_or(0);
    let is_full = |row: usize| {
        let corner = grid.cell(row, 0);
        let filled = grid.filled(row).count() + usize::from(corner.is_empty());
        filled > 1 && 2 * filled > widest && !corner.starts_with("# ") && !corner.ends_with(':')
    };
    let first = |holds: &dyn Fn(usize) -> bool| rows.iter().position(|&row| holds(row));
    let named = first(&|row| grid.filled(row).filter(|cell| is_known(cell)).count() > 1)
        .or_else(|| first(&|row| is_full(row) && grid.filled(row).next().is_some_and(is_known)));
    if let Some(position) = named {
        return Ok(position);
    }
    let Some(position) = first(&is_full) else {
        let message = "found no header of two columns or more; in a text file, part them with commas, \
                       semicolons or tabs";
        return Err((rows[0], message.into()));
    };
    let row = rows[position];
    if !grid.cell(row, 0).is_empty() && grid.filled(row).skip(1).any(Number::resembles) {
        return Err((
            row,
            "the table starts with numbers; add a header that names the columns".into(),
        ));
    }
    Ok(position)
}
