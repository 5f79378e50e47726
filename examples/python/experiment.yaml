# retrial run examples/python --trust      (needs Python with NumPy)
version: 1
name: python
title: An algorithm in Python
seed: 1
studies:
  - name: main
    runs: 10
    budget: {evaluations: 6000}
    algorithms:
      - {use: python, file: cross_entropy.py, label: CE, params: {population: 60, elite: 0.2}}
      - de
      - pso
    problems:
      - {use: sphere, dimension: 10, shift: 0.1}
      - {use: rastrigin, dimension: 10, shift: 0.1}
      - spring
