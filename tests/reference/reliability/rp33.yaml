# Two ways to fail, in series.
# Problem RP33 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: normal, mean: 0, std: 1}
  x2: {distribution: normal, mean: 0, std: 1}
  x3: {distribution: normal, mean: 0, std: 1}
outputs:
  g:
    formula: min(3 * sqrt(3) - x1 - x2 - x3, 3 - x3)
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
