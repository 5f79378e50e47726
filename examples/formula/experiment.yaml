# retrial run examples/formula
version: 1
name: formula
title: Problems written as formulas
seed: 1
studies:
  - name: main
    runs: 10
    budget: {evaluations: 20000}
    algorithms: [de, pso, gwo]
    problems:
      - use: formula
        label: Spring
        variables:
          d: [0.05, 2]      # wire diameter
          D: [0.25, 1.3]    # coil diameter
          N: [2, 15]        # active coils
        minimize: (N + 2) * D * d^2
        constraints:
          - 1 <= D^3 * N / (71785 * d^4)
          - (4*D^2 - d*D) / (12566 * (D*d^3 - d^4)) + 1 / (5108 * d^2) <= 1
          - 1 <= 140.45 * d / (D^2 * N)
          - (d + D) / 1.5 <= 1
        optimum: 0.012665232788

      - use: formula
        label: Welded beam
        variables:
          h: [0.1, 2]       # weld thickness
          l: [0.1, 10]      # weld length
          t: [0.1, 10]      # bar height
          b: [0.1, 2]       # bar thickness
        constants: {P: 6000, L: 14, E: 30e6, G: 12e6}
        let:
          R: sqrt(l^2/4 + ((h + t)/2)^2)
          J: 2*sqrt(2) * h * l * (l^2/12 + ((h + t)/2)^2)
          direct: P / (sqrt(2) * h * l)
          torsion: P * (L + l/2) * R / J
          bar: 0.04811 * t * b * (L + l)
        minimize: 1.10471 * h^2 * l + bar
        constraints:
          - sqrt(direct^2 + direct * torsion * l / R + torsion^2) <= 13600
          - 6 * P * L / (b * t^2) <= 30000
          - h <= b
          - 0.10471 * h^2 + bar <= 5
          - h >= 0.125
          - 4 * P * L^3 / (E * t^3 * b) <= 0.25
          - 4.013 * E / (6 * L^2) * t * b^3 * (1 - sqrt(E / (4*G)) / (2*L) * t) >= P
        optimum: 1.724852308597

      - use: formula
        label: Cargo
        variables:
          crates: {integer: [0, 6], count: 4}
          fuel: {bounds: [0, 10], step: 0.5}
          hold: {choice: [20, 30, 45]}
        constants:
          value: [9, 7, 4, 2]
          mass: [6, 4, 3, 1]
        let:
          load: sum(mass[i] * crates[i] for i in 1..4)
        maximize: sum(value[i] * crates[i] for i in 1..4) - 2*fuel - hold^2 / 60
        constraints:
          - load + fuel <= hold
          - fuel >= load / 8
