# A steel Warren truss, 12 m long and 1.5 m deep, on a pin and a roller.
name: footbridge
title: Warren footbridge
dimension: 2
units: {length: m, area: cm^2, force: N, stress: Pa, weight: kg, frequency: Hz}
material: {youngs_modulus: 210e9, density: 7850}
areas: {min: 1, max: 50, scale: 0.0001}
limits:
  stress: {tension: 160e6, compression: 90e6}
  displacement: 0.03
  frequencies: [{mode: 1, min: 9}]
groups:
  - {id: 1, name: bottom chord}
  - {id: 2, name: top chord}
  - {id: 3, name: end diagonals}
  - {id: 4, name: inner diagonals}
nodes:  # [id, x, y]
  - [1, 0, 0]
  - [2, 4, 0]
  - [3, 8, 0]
  - [4, 12, 0]
  - [5, 2, 1.5]
  - [6, 6, 1.5]
  - [7, 10, 1.5]
members:  # [id, node, node, group]
  - [1, 1, 2, 1]
  - [2, 2, 3, 1]
  - [3, 3, 4, 1]
  - [4, 5, 6, 2]
  - [5, 6, 7, 2]
  - [6, 1, 5, 3]
  - [7, 7, 4, 3]
  - [8, 5, 2, 4]
  - [9, 2, 6, 4]
  - [10, 6, 3, 4]
  - [11, 3, 7, 4]
supports:
  - {nodes: [1], fixed: xy}
  - {nodes: [4], fixed: y}
load_cases:
  - name: crowd
    loads:
      - {nodes: [2, 3], force: [0, -40000]}
  - name: cart
    loads:
      - {nodes: [2], force: [5000, -60000]}
masses:  # the deck
  - {nodes: [2, 3], mass: 800}
