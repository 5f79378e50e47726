//! Settles what `1.234` and `1,234` mean from the other numbers of their table.

use super::number::{Digits, Mark, is_missing};
use super::{Number, Row, Table, excerpt};
use crate::input::InputError;

/// Reads the numbers of some columns of a [`Table`].
#[derive(Debug, Clone)]
pub struct Numbers {
    /// The decimal mark of a cell that can be read with either, if anything settles it.
    mark: Option<Mark>,
    /// Whether the mark rests on custom alone, which does not make `1,234` a thousand.
    assumed: bool,
    remark: Option<InputError>,
}

impl Numbers {
    pub(super) fn new(table: &Table, columns: &[usize]) -> Self {
        let (mut point, mut comma, mut unclear) = (false, false, None);
        for row in table.rows() {
            for &column in columns {
                let text = row.raw(column);
                let may_tell = text.contains(',') || (!point && text.contains('.'));
                if !may_tell || table.grid.is_stored_number(row.index, column) {
                    continue;
                }
                match readings(text) {
                    [Some(_), None] => point = true,
                    [None, Some(_)] => comma = true,
                    [Some(_), Some(_)] => unclear = unclear.or(Some((row, column))),
                    [None, None] => {}
                }
            }
        }
        // Semicolons are what programs write where the decimal mark is a comma.
        let assumed = !point && !comma && table.grid.separator != Some(b';');
        let mark = match (point || assumed, comma) {
            (true, false) => Some(Mark::Point),
            (false, true) => Some(Mark::Comma),
            _ => None,
        };
        let doubtful = unclear.filter(|_| assumed && table.grid.separator != Some(b','));
        let remark = doubtful.map(|(row, column)| {
            let text = row.raw(column);
            row.error_in(column, format!("the point in `{text}` is read as a decimal point"))
        });
        Self { mark, assumed, remark }
    }

    /// What was assumed about the decimal mark, if there is room for doubt.
    pub fn remark(&self) -> Option<InputError> {
        self.remark.clone()
    }

    /// A cell's number with its printed digits; `None` for an empty cell, `N.A.` and the like.
    pub fn printed(&self, row: Row, column: usize) -> Result<Option<Number>, InputError> {
        Ok(self.digits(row, column)?.map(|digits| digits.number(row.raw(column))))
    }

    /// Like [`Numbers::printed`], for the value alone.
    pub fn value(&self, row: Row, column: usize) -> Result<Option<f64>, InputError> {
        Ok(self.digits(row, column)?.map(|digits| digits.value))
    }

    /// Like [`Numbers::value`], for a whole number that is not negative.
    pub fn count(&self, row: Row, column: usize) -> Result<Option<usize>, InputError> {
        match self.value(row, column)? {
            Some(value) if value < 0.0 || value.fract() != 0.0 || value > 1e15 => {
                let text = excerpt(row.raw(column));
                Err(row.error_in(column, format!("`{text}` is not a count")))
            }
            value => Ok(value.map(|value| value as usize)),
        }
    }

    fn digits(&self, row: Row, column: usize) -> Result<Option<Digits>, InputError> {
        let text = row.raw(column);
        if is_missing(text) {
            return Ok(None);
        }
        let (point, comma) = match readings(text) {
            [Some(point), Some(comma)] if point.value != comma.value => (point, comma),
            [Some(only), _] | [_, Some(only)] => return Ok(Some(only)),
            [None, None] => {
                return Err(row.error_in(column, format!("`{}` is not a number", excerpt(text))));
            }
        };
        match self.mark {
            _ if row.table.grid.is_stored_number(row.index, column) => Ok(Some(point)),
            Some(Mark::Point) if !(self.assumed && text.contains(',')) => Ok(Some(point)),
            Some(Mark::Comma) => Ok(Some(comma)),
            _ => {
                let (a, b) = (point.value, comma.value);
                let message = format!(
                    "`{text}` may be {a} or {b}, and no other number settles it; \
                     add a trailing zero to a fraction, or drop a thousands separator"
                );
                Err(row.error_in(column, message))
            }
        }
    }
}

/// The cell read with a decimal point, and with a decimal comma.
fn readings(text: &str) -> [Option<Digits>; 2] {
    [Mark::Point, Mark::Comma].map(|mark| Digits::read(text, mark))
}
