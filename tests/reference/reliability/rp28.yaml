# Two design points, between which a search stops.
# Problem RP28 of the TNO reliability challenge.
solver: formula
variables:
  x1: {distribution: normal, mean: 78064, std: 11710}
  x2: {distribution: normal, mean: 0.0104, std: 0.00156}
outputs:
  g:
    formula: x1 * x2 - 146.14
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
