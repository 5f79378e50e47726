# cargo run --release --example rust -- run examples/rust
version: 1
name: rust
title: An algorithm in Rust
seed: 1
studies:
  - name: main
    runs: 10
    budget: {evaluations: 3000}
    algorithms:
      - {use: shrinking-search, params: {shrink: 0.93}}
      - pso
    problems:
      - {use: sphere, dimension: 10, shift: 0.1}
      - {use: rastrigin, dimension: 10, shift: 0.1}
      - spring
