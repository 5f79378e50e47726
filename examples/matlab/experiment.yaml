# retrial run examples/matlab --trust      (needs Octave or MATLAB)
version: 1
name: matlab
title: An algorithm in MATLAB
seed: 1
studies:
  - name: main
    runs: 5
    budget: {evaluations: 900}
    algorithms:
      - {use: matlab, file: BBPSO.m, params: {population: 20}}
      - {use: pso, params: {population: 20}}
    problems:
      - {use: sphere, dimension: 10, shift: 0.1}
      - {use: rastrigin, dimension: 10, shift: 0.1}
      - spring
