//! "Did you mean".

use std::collections::HashSet;

/// More names than this are not listed in a message.
const LISTED: usize = 16;

/// The message for a `name` that is not among the `known` names of its `kind`.
pub fn unknown<S: AsRef<str>>(
    kind: &str,
    name: &str,
    known: impl IntoIterator<Item = S>,
) -> String {
    let mut known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    let mut seen = HashSet::new();
    known.retain(|name| seen.insert(name.clone()));
    let head = format!("unknown {kind} `{name}`");
    match nearest(name, &known) {
        Some(near) => format!("{head}; did you mean `{near}`?"),
        None if known.is_empty() => format!("{head}; there are none here"),
        None if known.len() <= LISTED => {
            format!("{head}; expected one of `{}`", known.join("`, `"))
        }
        None => head,
    }
}

fn nearest<'a>(name: &str, known: &'a [String]) -> Option<&'a String> {
    let name: String = name.chars().take(200).collect::<String>().to_lowercase();
    let likeness = |other: &String| {
        let other = other.to_lowercase();
        let edits = strsim::normalized_damerau_levenshtein(&name, &other);
        let jaro = strsim::jaro_winkler(&name, &other);
        if edits >= 0.6 || jaro >= 0.82 { edits + jaro } else { 0.0 }
    };
    let scored = known.iter().rev().map(|other| (likeness(other), other));
    scored
        .filter(|(score, _)| *score > 0.0)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, near)| near)
}
