# retrial run examples/simulator --trust      (needs Python)
version: 1
name: simulator
title: A simulator as the problem
seed: 1
studies:
  - name: main
    runs: 5
    budget: {evaluations: 1000}
    algorithms: [de, pso, random-search]
    problems:
      - use: process
        command: [python3, cooling.py]
        label: Cooling
        variables:
          area: [0.005, 0.2]
          airflow: [0, 8]
        constraints: 1
        timeout: 30
