# How likely is one boulder to break the arch that nightly-arch.yaml chooses for a 6 m span and a 1 m boulder?
# Big boulders come faster, so size and speed are correlated. The distributions are illustrative.
name: arch-reliability
solver: arch-impact
parameters:
  pipe: 267.4x9
  rise_ratio: 0.1
  span: 6 m
  yield_stress: {distribution: lognormal, mean: 360 MPa, cov: 0.07}
  impactor_diameter: {distribution: lognormal, mean: 0.6 m, std: 0.12 m}
  velocity: {distribution: gumbel, mean: 5 m/s, std: 0.8 m/s}
  load_position: {from: 0.3, to: 0.5}
correlations:
  - {between: [impactor_diameter, velocity], rank: 0.6}
design: {method: reliability, seed: 1}
failure: utilization > 1
