//! CSV and TSV.
//!
//! The `csv` crate is not used here: it reads an unclosed quote to the end of the file without a
//! word, and takes a quote after a space for text.

use std::path::Path;

use encoding_rs::WINDOWS_1252;

use super::grid::Grid;
use super::header::SEARCHED_ROWS;
use super::{Table, excerpt};
use crate::input::{InputError, text};

/// A later separator wins a tie, since commas also turn up inside numbers and titles.
const SEPARATORS: [u8; 4] = *b",|;\t";

pub(super) fn read(file: &Path, bytes: Vec<u8>, known: &[&str]) -> Result<Table, InputError> {
    let (text, remark) = decode(file, bytes)?;
    if text.contains('\0') {
        return Err(InputError::of_file(file, "it is not a CSV, TSV, xlsx or Parquet file"));
    }
    let separator = declared_separator(&text).unwrap_or_else(|| likeliest_separator(&text));
    let (grid, fault) = split(text, separator);
    if let Some((line, message)) = fault {
        return Err(InputError::on_line(file, line, message));
    }
    let mut table = Table::from_grid(file, grid, known)?;
    table.remarks.extend(remark);
    Ok(table)
}

/// The text, and a remark if its encoding had to be assumed.
fn decode(file: &Path, bytes: Vec<u8>) -> Result<(String, Option<InputError>), InputError> {
    let bytes = match String::from_utf8(bytes) {
        Ok(text)
            if !text.starts_with('\u{feff}') && !text.contains('\r') && !text.contains('\0') =>
        {
            return Ok((text, None));
        }
        Ok(text) => text.into_bytes(),
        Err(error) => error.into_bytes(),
    };
    let error = match text::decode(file, &bytes, None) {
        Ok(text) => return Ok((text, None)),
        Err(error) => error,
    };
    let text = text::decode(file, &bytes, Some(WINDOWS_1252))?;
    let line = error.place.map_or(1, |place| place.line);
    let message = format!(
        "the file is not UTF-8 and is read as Windows-1252; if `{}` looks wrong, save it as UTF-8",
        excerpt(text.lines().nth(line - 1).unwrap_or_default())
    );
    Ok((text, Some(InputError::on_line(file, line, message))))
}

/// Excel's `sep=;` on the first line.
fn declared_separator(text: &str) -> Option<u8> {
    match text.lines().next()?.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
        &[separator] => Some(separator),
        _ => None,
    }
}

/// The separator that cuts the most of the first rows into an equal number of cells.
fn likeliest_separator(text: &str) -> u8 {
    let lines = text.split_inclusive('\n').filter(|line| !line.trim().is_empty());
    let head: String = lines.take(2 * SEARCHED_ROWS).collect();
    let even_rows = |&separator: &u8| {
        let (grid, _) = split(head.clone(), separator);
        let mut widths: Vec<usize> = (0..grid.height()).map(|row| grid.width(row)).collect();
        widths.retain(|&width| width > 1);
        widths.sort_unstable();
        widths.chunk_by(|a, b| a == b).map(<[usize]>::len).max()
    };
    SEPARATORS.into_iter().max_by_key(even_rows).unwrap_or(b',')
}

/// The cells up to the first fault, and that fault's line and cause.
fn split(text: String, separator: u8) -> (Grid, Option<(usize, String)>) {
    let end = text.len();
    let mut grid = Grid::default();
    (grid.text, grid.separator) = (text, Some(separator));
    let (mut at, mut line) = (0, 1);
    while at < end {
        if grid.text.as_bytes()[at] != b'\n' {
            grid.start_row(line);
            loop {
                let stop = match read_cell(&mut grid, at, end, separator) {
                    Ok(stop) => stop,
                    Err(message) => return (grid, Some((line, message))),
                };
                let bytes = &grid.text.as_bytes()[..end];
                line += bytes[at..stop].iter().filter(|&&byte| byte == b'\n').count();
                if bytes.get(stop) != Some(&separator) {
                    at = stop;
                    break;
                }
                at = stop + 1;
            }
        }
        (at, line) = (at + 1, line + 1);
    }
    (grid, None)
}

/// Adds the cell that starts at `start`, and gives the place of the separator or line end after it.
fn read_cell(grid: &mut Grid, start: usize, end: usize, separator: u8) -> Result<usize, String> {
    let bytes = &grid.text.as_bytes()[..end];
    let ends_cell = |byte: &u8| *byte == separator || *byte == b'\n';
    let past_spaces = |at: usize| at + bytes[at..].iter().take_while(|&&b| b == b' ').count();
    let open = past_spaces(start);
    if bytes.get(open) == Some(&b'"') {
        let close = closing_quote(bytes, open).ok_or("a quotation mark is never closed")?;
        let stop = past_spaces(close + 1);
        let inside = &grid.text[open + 1..close];
        if bytes.get(stop).is_none_or(ends_cell) {
            if inside.contains('"') {
                grid.push_text(&inside.replace("\"\"", "\""))?;
            } else {
                grid.push_span(open + 1..close)?;
            }
            return Ok(stop);
        }
        if inside.contains('\n') {
            return Err("a quotation mark is never closed".into());
        }
    }
    let stop = bytes[start..].iter().position(ends_cell).map_or(end, |length| start + length);
    grid.push_span(start..stop)?;
    Ok(stop)
}

fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at += bytes[at..].iter().position(|&byte| byte == b'"')?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}
