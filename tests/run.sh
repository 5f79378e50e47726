#!/usr/bin/env bash
# Runs every test, after installing the tools that some of them drive.
set -euo pipefail
cd "$(dirname "$0")/.."

tests/setup.sh
export RETRIAL_PYTHON="$PWD/.venv/bin/python"
cargo test --release --locked --no-fail-fast -- --include-ignored
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" tests/slurm.sh "${CARGO_TARGET_DIR:-target}/release/retrial"
