# Lognormal inputs.
# Problem RP8 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: lognormal, mean: 120, std: 12}
  x2: {distribution: lognormal, mean: 120, std: 12}
  x3: {distribution: lognormal, mean: 120, std: 12}
  x4: {distribution: lognormal, mean: 120, std: 12}
  x5: {distribution: lognormal, mean: 50, std: 10}
  x6: {distribution: lognormal, mean: 40, std: 8}
outputs:
  g:
    formula: x1 + 2 * x2 + 2 * x3 + x4 - 5 * x5 - 5 * x6
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
