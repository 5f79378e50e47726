//! Excel workbooks.

use std::io::Cursor;
use std::path::Path;

use calamine::{DataRef, Reader, SheetType, Xlsx};

use super::Table;
use super::grid::Grid;
use crate::input::InputError;

/// A workbook is compressed, and its strings are unpacked all at once.
const MOST_BYTES: usize = 100 << 20;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

/// Reads the one sheet that holds a table.
pub(super) fn read(file: &Path, bytes: Vec<u8>, known: &[&str]) -> Result<Table, InputError> {
    if bytes.len() > MOST_BYTES {
        let message = format!("it is larger than the limit of {} MB", MOST_BYTES >> 20);
        return Err(InputError::of_file(file, message));
    }
    let unreadable =
        |cause: String| InputError::of_file(file, format!("cannot read it as xlsx: {cause}"));
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(|e| unreadable(e.to_string()))?;
    let sheets =
        workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();
    let (mut tables, mut others) = (Vec::new(), Vec::new());
    for name in names {
        let grid = read_sheet(&mut workbook, &name).map_err(unreadable)?;
        if grid.height() > 0 {
            match Table::from_grid(file, grid, known) {
                Ok(table) => tables.push((name, table)),
                Err(error) => others.push((name, error)),
            }
        }
    }
    if tables.len() > 1 {
        let names = tables.iter().map(|(name, _)| name.as_str()).collect::<Vec<_>>().join("`, `");
        let message = format!("the sheets `{names}` each hold a table; save each in its own file");
        return Err(InputError::of_file(file, message));
    }
    let Some((_, mut table)) = tables.pop() else {
        let first = others.into_iter().next();
        return Err(first.map_or_else(|| InputError::of_file(file, "it is empty"), |other| other.1));
    };
    table.remarks.extend(others.into_iter().map(|(name, error)| {
        InputError::of_file(file, format!("skipped the sheet `{name}`: {}", error.message))
    }));
    Ok(table)
}

/// Cell by cell, since one stray cell far away would make the sheet's full range enormous.
fn read_sheet(workbook: &mut Workbook, name: &str) -> Result<Grid, String> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(|error| error.to_string())?;
    let mut grid = Grid::default();
    while let Some(cell) = cells.next_cell().map_err(|error| error.to_string())? {
        let (row, column) = cell.get_position();
        if *cell.get_value() == DataRef::Empty {
            continue;
        }
        let line = row as usize + 1;
        if grid.height() == 0 || grid.line(grid.height() - 1) != line {
            grid.start_row(line);
        }
        while grid.width(grid.height() - 1) < column as usize {
            grid.push_text("")?;
        }
        match cell.get_value() {
            DataRef::Int(number) => grid.push_number(number),
            DataRef::Float(number) => grid.push_number(number),
            DataRef::SharedString(text) => grid.push_text(text),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                grid.push_text(text)
            }
            DataRef::Bool(truth) => grid.push_text(&truth.to_string()),
            DataRef::DateTime(date) => grid.push_text(&format!("date {}", date.as_f64())),
            DataRef::Error(error) => grid.push_text(&error.to_string()),
            DataRef::Empty => Ok(()),
        }?;
    }
    Ok(grid)
}
