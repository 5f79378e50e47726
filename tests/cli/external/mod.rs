//! Algorithms and problems in child processes, with real shells, Python, mealpy and Octave.
#![cfg(unix)]

mod command_line;
mod entries;
mod examples;
mod failures;
mod matlab;
mod mealpy;
mod project;
mod protocol;
mod python;
