//! Which colour, dashes and marker each algorithm has throughout a report.

use std::collections::HashMap;

use super::figure::{COLOUR_COUNT, STYLE_COUNT};

/// A style for each label.
#[derive(Debug, Default)]
pub struct Styles(HashMap<String, usize>);

impl Styles {
    /// Gives each new label of a study an unused style, in the colour that the study uses least.
    pub fn add(&mut self, labels: &[&str]) {
        let mut uses = [0; COLOUR_COUNT];
        for style in labels.iter().filter_map(|&label| self.0.get(label)) {
            uses[style % COLOUR_COUNT] += 1;
        }
        for &label in labels {
            if self.0.contains_key(label) {
                continue;
            }
            let count = self.0.len();
            let choices = if count < STYLE_COUNT { 0..STYLE_COUNT } else { 0..0 };
            let unused = choices.filter(|style| !self.0.values().any(|used| used == style));
            let style = unused.min_by_key(|style| uses[style % COLOUR_COUNT]).unwrap_or(count);
            uses[style % COLOUR_COUNT] += 1;
            self.0.insert(label.to_owned(), style);
        }
    }

    /// A label's style.
    pub fn of(&self, label: &str) -> usize {
        self.0.get(label).copied().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_newcomer_avoids_the_colours_of_its_own_study() {
        let first: Vec<String> = (0..COLOUR_COUNT).map(|index| index.to_string()).collect();
        let mut styles = Styles::default();
        styles.add(&first.iter().map(String::as_str).collect::<Vec<_>>());
        styles.add(&["new", "0", "1"]);
        assert_eq!(["0", "1", "new"].map(|label| styles.of(label)), [0, 1, COLOUR_COUNT + 2]);
    }
}
