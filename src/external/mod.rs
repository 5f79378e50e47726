//! Algorithms and problems that live in a child process.
