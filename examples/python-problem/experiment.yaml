# retrial run examples/python-problem --trust      (needs Python)
version: 1
name: python-problem
title: A Python function as the problem
seed: 1
studies:
  - name: main
    runs: 5
    budget: {evaluations: 2000}
    algorithms: [de, pso, random-search]
    problems:
      - use: python
        file: can.py
        label: Can
        params: {volume: 330}
        variables:
          radius: [1, 10]
          height: [1, 20]
        constraints: 1
        optimum: 264.356811   # 3 (2π V²)^(1/3), where the height is twice the radius
