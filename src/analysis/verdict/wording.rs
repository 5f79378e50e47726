//! Numbers inside reasons.

use crate::input::table::Number;
use crate::search::Optimum;

use super::rounding::is_proven;

/// `value` to three significant digits.
pub(super) fn short(value: f64) -> String {
    significant(value, 3)
}

/// `value` to one digit more than `printed` has, so that the two can be told apart.
pub(super) fn like(printed: &Number, value: f64) -> String {
    let units = printed.value.abs() / (2.0 * printed.half_unit);
    let digits = (libm::log10(units + 0.5) as usize).min(14) + 2;
    significant(value, digits.max(3))
}

/// The reason for a value that is better than `optimum`.
pub(super) fn beyond(printed: &Number, optimum: &Optimum) -> String {
    let standing = if is_proven(optimum) { "proven optimum" } else { "best known value" };
    format!("{} is better than the {standing}, {}", printed.text, like(printed, optimum.value))
}

fn significant(value: f64, digits: usize) -> String {
    let scientific = format!("{value:.*e}", digits - 1);
    match scientific.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || (1e-3..1e6).contains(&rounded.abs()) => {
            (rounded + 0.0).to_string()
        }
        _ => scientific,
    }
}
