# How far does a dropped mass deflect an elastic pipe on two supports, and does the pipe yield?
# A hand formula, swept with no solver: the mass's lost height is stored as the beam's strain energy.
name: hand-formula
solver: formula
variables:
  pipe: [216.3x8.2, 267.4x9.3, 318.5x10.3]
  drop: {from: 0 m, to: 1 m, step: 0.1 m}
  span: 4 m
  mass: 100 kg
  modulus: 205 GPa
  weight: =mass * 9.80665 m/s2
  inertia: {formula: pi / 64 * (pipe.diameter^4 - (pipe.diameter - 2 * pipe.thickness)^4), unit: cm4}
  static_deflection: {formula: weight * span^3 / (48 * modulus * inertia), unit: mm}
outputs:
  stress: {formula: impact_factor * weight * span / 4 * (pipe.diameter / 2) / inertia, unit: MPa}
  deflection: {formula: impact_factor * static_deflection, unit: mm}
  impact_factor: 1 + sqrt(1 + 2 * drop / static_deflection)
failure: stress > 235 MPa
