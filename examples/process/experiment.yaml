# retrial run examples/process --trust      (needs Python)
version: 1
name: process
title: An algorithm in any language
seed: 1
studies:
  - name: main
    runs: 10
    budget: {evaluations: 2000}
    algorithms:
      - {use: process, command: [python3, one_plus_one.py], label: (1+1)-ES, params: {step: 0.3}}
      - random-search
    problems:
      - {use: sphere, dimension: 10, shift: 0.1}
      - {use: rastrigin, dimension: 10, shift: 0.1}
      - spring
