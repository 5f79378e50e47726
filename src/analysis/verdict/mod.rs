//! Whether a published number agrees with a re-run.
