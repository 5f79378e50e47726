# retrial run examples/truss
version: 1
name: truss
title: Sizing a footbridge
seed: 1
studies:
  - name: main
    runs: 10
    budget: {evaluations: 5000}
    algorithms: [de, pso, gwo]
    problems:
      - {use: truss, model: models/footbridge.yaml}
