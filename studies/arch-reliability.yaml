# How likely is one boulder to break the arch that nightly-arch.yaml chooses for a 6 m span and a 1 m boulder?
# Big boulders come faster, so size and speed are correlated. The distributions are illustrative.
name: arch-reliability
solver: arch-dynamic
parameters:
  pipe: 406.4x9.5
  rise_ratio: 0.064
  span: 6 m
  wall_loss: 1.5 mm
  line_load: 100 kN/m
  yield_stress: {distribution: lognormal, mean: 360 MPa, cov: 0.07}
  impactor_diameter: {distribution: lognormal, mean: 0.6 m, std: 0.1 m}
  velocity: {distribution: gumbel, mean: 5 m/s, std: 0.7 m/s}
  load_position: {from: 0.05, to: 0.95}
correlations:
  - {between: [impactor_diameter, velocity], rank: 0.6}
design: {method: reliability, seed: 1}
failure: utilization > 1
