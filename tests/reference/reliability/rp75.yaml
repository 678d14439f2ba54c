# No slope at the median, and two design points.
# Problem RP75 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
outputs:
  g:
    formula: 3 - x1 * x2
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
