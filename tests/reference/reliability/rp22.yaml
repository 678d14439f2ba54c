# A curved boundary.
# Problem RP22 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
outputs:
  g:
    formula: 2.5 - (x1 + x2) / sqrt(2) + 0.1 * (x1 - x2)^2
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
