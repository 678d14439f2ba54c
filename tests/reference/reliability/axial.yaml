# A bar in tension: the easy case.
solver: formula
variables:
  x1: {distribution: lognormal, mean: 300, std: 30}
  x2: {distribution: normal, mean: 75000, std: 5000}
outputs:
  g:
    formula: x1 - x2 / (100 * pi)
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
