# Results made elsewhere, beside two algorithms that run here.
#   retrial run examples/results/experiment.yaml
version: 1
name: results
title: SciPy's optimizers against PSO and CMA-ES
studies:
  - name: main
    runs: 10
    budget: {evaluations: 2000}
    algorithms:
      - {use: pso, label: PSO}
      - {use: cma-es, label: CMA-ES}
    problems:
      - {use: sphere, dimension: 5, bounds: [-100, 100]}
      - {use: rosenbrock, dimension: 5, bounds: [-30, 30]}
      - {use: rastrigin, dimension: 5, bounds: [-5.12, 5.12]}
      - {use: griewank, dimension: 5, bounds: [-600, 600]}
      - {use: schwefel-1-2, dimension: 5, bounds: [-100, 100]}
      - {use: schwefel-2-21, dimension: 5, bounds: [-100, 100]}
    # with_scipy.py wrote this file, on the same bounds and budget.
    results: scipy.csv
