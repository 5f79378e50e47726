version: 1
name: showdown
title: "Showdown: every algorithm on equal evaluations"
description: >-
  All 24 built-in algorithms, each with its default settings and the same number of evaluations, on
  functions whose optimum is not at the centre and on fifteen design problems. Nothing is tuned.
seed: 1

studies:
  - name: moved
    title: Moved functions
    runs: 15
    budget: {evaluations: 30_000}
    algorithms: &all
      - {use: ananya, label: Ananya}
      - {use: lafba, label: LAFBA}
      - {use: ivya, label: IVYA}
      - {use: ppo, label: PPO}
      - {use: ba, label: BA}
      - {use: pso, label: PSO}
      - {use: mfo, label: MFO}
      - {use: sca, label: SCA}
      - {use: boa, label: BOA}
      - {use: rao-1, label: Rao-1}
      - {use: jaya, label: JAYA}
      - {use: ao, label: AO}
      - {use: aoa, label: AOA}
      - {use: bbo, label: BBO}
      - {use: gwo, label: GWO}
      - {use: rsa, label: RSA}
      - {use: woa, label: WOA}
      - {use: ga, label: GA}
      - {use: abc, label: ABC}
      - {use: hs, label: HS}
      - {use: de, label: DE}
      - {use: l-shade, label: L-SHADE}
      - {use: cma-es, label: CMA-ES}
      - {use: random-search, label: Random search}
    problems:
      - {use: classic, dimension: [10, 30], shift: [0, {scatter: 0.8}]}

  - name: cec2005
    title: CEC 2005
    runs: 15
    budget: {evaluations: 100_000}
    algorithms: *all
    problems:
      - {use: cec2005, dimension: 10}

  - name: designs
    title: Design problems
    runs: 15
    budget: {evaluations: 20_000}
    algorithms: *all
    problems:
      - engineering
      - bar-25
      - bar-25-two-cases
      - {use: dome-120, budget: {evaluations: 10_000}}

report:
  - use: section
    title: Moved functions
    text: Twelve classic functions in 10 and 30 dimensions, with the optimum moved away from its usual place.
  - use: ranks
    study: moved
    problems: &moved [
      sphere moved, schwefel-2-22 moved, schwefel-1-2 moved, schwefel-2-21 moved,
      rosenbrock moved, step-no-floor moved, quartic-noise moved, schwefel-2-26 moved,
      rastrigin moved, ackley moved, griewank moved, penalized-1 moved
    ]
    floor: 1e-8
    compact: true
  - {use: critical-difference, study: moved, problems: *moved, floor: 1e-8}
  - {use: ecdf, study: moved, problems: *moved}
  - {use: summary, study: moved, problems: *moved, statistics: [median], layout: columns}
  - {use: centre-bias, study: moved}

  - use: section
    title: CEC 2005
    text: The first 14 functions of the suite in 10 dimensions, on the suite's own budget.
  - {use: ranks, study: cec2005, floor: 1e-8, compact: true}
  - {use: critical-difference, study: cec2005, floor: 1e-8}
  - {use: ecdf, study: cec2005}
  - {use: summary, study: cec2005, statistics: [median], layout: columns}

  - use: section
    title: Design problems
    text: Twelve constrained or discrete problems from engineering and three trusses, under a static penalty.
  - {use: ranks, study: designs, floor: 1e-8, compact: true}
  - {use: critical-difference, study: designs, floor: 1e-8}
  - {use: ecdf, study: designs}
  - {use: summary, study: designs, statistics: [median], layout: columns}

  - {use: section, title: Settings}
  - settings
  - {use: problems, study: moved, problems: *moved}
  - {use: problems, study: cec2005}
  - {use: problems, study: designs}
