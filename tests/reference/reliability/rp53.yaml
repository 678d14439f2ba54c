# A wavy boundary.
# Problem RP53 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: normal, mean: 1.5, std: 1}
  x2: {distribution: normal, mean: 2.5, std: 1}
outputs:
  g:
    formula: sin(2.5 * x1) + 2 - (x1^2 + 4) * (x2 - 1) / 20
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
