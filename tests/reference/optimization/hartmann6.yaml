# Hartmann's function of six variables. A second valley, 3.6% above the optimum, is nearly as wide.
solver: formula
variables:
  x1: {from: 0, to: 1}
  x2: {from: 0, to: 1}
  x3: {from: 0, to: 1}
  x4: {from: 0, to: 1}
  x5: {from: 0, to: 1}
  x6: {from: 0, to: 1}
outputs:
  r1:
    formula: 10 * (x1 - 0.1312)^2 + 3 * (x2 - 0.1696)^2 + 17 * (x3 - 0.5569)^2
      + 3.5 * (x4 - 0.0124)^2 + 1.7 * (x5 - 0.8283)^2 + 8 * (x6 - 0.5886)^2
  r2:
    formula: 0.05 * (x1 - 0.2329)^2 + 10 * (x2 - 0.4135)^2 + 17 * (x3 - 0.8307)^2
      + 0.1 * (x4 - 0.3736)^2 + 8 * (x5 - 0.1004)^2 + 14 * (x6 - 0.9991)^2
  r3:
    formula: 3 * (x1 - 0.2348)^2 + 3.5 * (x2 - 0.1451)^2 + 1.7 * (x3 - 0.3522)^2
      + 10 * (x4 - 0.2883)^2 + 17 * (x5 - 0.3047)^2 + 8 * (x6 - 0.665)^2
  r4:
    formula: 17 * (x1 - 0.4047)^2 + 8 * (x2 - 0.8828)^2 + 0.05 * (x3 - 0.8732)^2
      + 10 * (x4 - 0.5743)^2 + 0.1 * (x5 - 0.1091)^2 + 14 * (x6 - 0.0381)^2
  cost:
    formula: -(exp(-r1) + 1.2 * exp(-r2) + 3 * exp(-r3) + 3.2 * exp(-r4))
design:
  method: optimize
  minimize: [cost]
