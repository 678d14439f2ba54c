# Twenty exponential inputs.
# Problem RP54 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: weibull, mean: 1, std: 1}
  x2: {distribution: weibull, mean: 1, std: 1}
  x3: {distribution: weibull, mean: 1, std: 1}
  x4: {distribution: weibull, mean: 1, std: 1}
  x5: {distribution: weibull, mean: 1, std: 1}
  x6: {distribution: weibull, mean: 1, std: 1}
  x7: {distribution: weibull, mean: 1, std: 1}
  x8: {distribution: weibull, mean: 1, std: 1}
  x9: {distribution: weibull, mean: 1, std: 1}
  x10: {distribution: weibull, mean: 1, std: 1}
  x11: {distribution: weibull, mean: 1, std: 1}
  x12: {distribution: weibull, mean: 1, std: 1}
  x13: {distribution: weibull, mean: 1, std: 1}
  x14: {distribution: weibull, mean: 1, std: 1}
  x15: {distribution: weibull, mean: 1, std: 1}
  x16: {distribution: weibull, mean: 1, std: 1}
  x17: {distribution: weibull, mean: 1, std: 1}
  x18: {distribution: weibull, mean: 1, std: 1}
  x19: {distribution: weibull, mean: 1, std: 1}
  x20: {distribution: weibull, mean: 1, std: 1}
outputs:
  g:
    formula: x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10 + x11 + x12 + x13 + x14 + x15 + x16 + x17 + x18 + x19 + x20 - 8.951
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
