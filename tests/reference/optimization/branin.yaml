# Branin's function: three equal optima, and no constraint.
solver: formula
variables:
  x1: {from: -5, to: 10}
  x2: {from: 0, to: 15}
outputs:
  cost:
    formula: (x2 - 5.1 * x1^2 / (4 * pi^2) + 5 * x1 / pi - 6)^2 + 10 * (1 - 1 / (8 * pi)) * cos(x1) + 10
design:
  method: optimize
  minimize: [cost]
