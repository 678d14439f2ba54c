# The cheapest pressure vessel, in inches. Its plates come in sixteenths, and the next best pair costs 0.51% more.
solver: formula
variables:
  shell: {from: 0.0625, to: 6.1875, step: 0.0625}
  head: {from: 0.0625, to: 6.1875, step: 0.0625}
  r: {from: 10, to: 200}
  l: {from: 10, to: 200}
outputs:
  cost:
    formula: 0.6224 * shell * r * l + 1.7781 * head * r^2 + 3.1661 * shell^2 * l + 19.84 * shell^2 * r
  g1:
    formula: 0.0193 * r / shell
  g2:
    formula: 0.00954 * r / head
  g3:
    formula: 1296000 / (pi * r^2 * l + 4 * pi * r^3 / 3)
design:
  method: optimize
  minimize: [cost]
  subject_to: [g1 <= 1, g2 <= 1, g3 <= 1]
