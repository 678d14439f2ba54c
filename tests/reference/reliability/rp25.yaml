# The design point is a corner.
# Problem RP25 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
outputs:
  g:
    formula: max(x1^2 - 8 * x2 + 16, x2 - 16 * x1 + 32)
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
