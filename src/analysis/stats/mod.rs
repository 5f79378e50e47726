//! Descriptive statistics, ranks and significance tests.
