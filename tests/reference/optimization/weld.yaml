# The cheapest welded cantilever, in inches and pounds. Four constraints meet at the optimum.
solver: formula
variables:
  h: {from: 0.125, to: 2}
  l: {from: 0.1, to: 10}
  t: {from: 0.1, to: 10}
  b: {from: 0.1, to: 2}
outputs:
  cost:
    formula: 1.10471 * h^2 * l + 0.04811 * t * b * (14 + l)
  radius:
    formula: sqrt(l^2 / 4 + (h + t)^2 / 4)
  direct:
    formula: 6000 / (sqrt(2) * h * l)
  twisting:
    formula: 6000 * (14 + l / 2) * radius / (2 * sqrt(2) * h * l * (l^2 / 12 + (h + t)^2 / 4))
  g1:
    formula: sqrt(direct^2 + direct * twisting * l / radius + twisting^2) / 13600
  g2:
    formula: 6 * 6000 * 14 / (b * t^2) / 30000
  g3:
    formula: h / b
  g4:
    formula: 4 * 6000 * 14^3 / (3e7 * t^3 * b) / 0.25
  g5:
    formula: 6000 / (4.013 * 3e7 * t * b^3 / (6 * 14^2) * (1 - t / 28 * sqrt(3e7 / (4 * 1.2e7))))
design:
  method: optimize
  minimize: [cost]
  subject_to: [g1 <= 1, g2 <= 1, g3 <= 1, g4 <= 1, g5 <= 1]
