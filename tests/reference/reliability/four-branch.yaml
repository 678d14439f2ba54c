# Four regions of failure.
solver: formula
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
outputs:
  g:
    formula: min(3 + 0.1 * (x1 - x2)^2 - abs(x1 + x2) / sqrt(2), 7 / sqrt(2) - abs(x1 - x2))
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
