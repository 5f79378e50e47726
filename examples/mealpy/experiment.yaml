# retrial run examples/mealpy --trust      (needs Python with mealpy)
version: 1
name: mealpy
title: Optimizers from mealpy
seed: 1
studies:
  - name: main
    runs: 4
    budget: {evaluations: 900}
    algorithms:
      - {use: mealpy, optimizer: OriginalGWO, params: {population: 30}}
      - {use: mealpy, optimizer: JADE, params: {population: 30, pt: 0.2}}
      - {use: gwo, params: {population: 30}}
    problems:
      - {use: sphere, dimension: 10, shift: 0.1}
      - {use: rastrigin, dimension: 10, shift: 0.1}
      - spring
