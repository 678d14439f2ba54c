# Mixed families and scales.
# Problem RP14 of the TNO reliability challenge.
solver: formula
variables:
  x1: {from: 70, to: 80}
  x2: {distribution: normal, mean: 39, std: 0.1}
  x3: {distribution: gumbel, mean: 1500, std: 350}
  x4: {distribution: normal, mean: 400, std: 0.1}
  x5: {distribution: normal, mean: 250000, std: 35000}
outputs:
  g:
    formula: x1 - 32 / (pi * x2^3) * sqrt(x3^2 * x4^2 / 16 + x5^2)
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
