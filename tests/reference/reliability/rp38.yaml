# A smooth response of seven inputs.
# Problem RP38 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: normal, mean: 350, std: 35}
  x2: {distribution: normal, mean: 50.8, std: 5.08}
  x3: {distribution: normal, mean: 3.81, std: 0.381}
  x4: {distribution: normal, mean: 173, std: 17.3}
  x5: {distribution: normal, mean: 9.38, std: 0.938}
  x6: {distribution: normal, mean: 33.1, std: 3.31}
  x7: {distribution: normal, mean: 0.036, std: 0.0036}
outputs:
  g:
    formula: 155900 - x1 * x2^3 / (2 * x3^3) * (x4^2 - 4 * x5 * x6 * x7^2 + x4 * (x6 + 4 * x5 + 2 * x6 * x7)) / (x4 * x5 * (x4 + x6 + 2 * x6 * x7))
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
