# The lightest coil spring. Deflection and shear govern, along a thin and curved strip.
solver: formula
variables:
  wire: {from: 0.05, to: 2}
  coil: {from: 0.25, to: 1.3}
  turns: {from: 2, to: 15}
outputs:
  cost:
    formula: (turns + 2) * coil * wire^2
  g1:
    formula: 71785 * wire^4 / (coil^3 * turns)
  g2:
    formula: (4 * coil^2 - wire * coil) / (12566 * (coil * wire^3 - wire^4)) + 1 / (5108 * wire^2)
  g3:
    formula: coil^2 * turns / (140.45 * wire)
  g4:
    formula: (coil + wire) / 1.5
design:
  method: optimize
  minimize: [cost]
  subject_to: [g1 <= 1, g2 <= 1, g3 <= 1, g4 <= 1]
