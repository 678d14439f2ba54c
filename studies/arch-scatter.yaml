# What is the lightest 6 m arch that no more than one boulder in a hundred breaks?
# Big boulders come faster, and strike anywhere. The distributions are illustrative.
name: arch-scatter
solver: arch-dynamic
parameters:
  pipe: {catalog: jis-g3444, min_diameter: 200 mm, max_diameter: 510 mm}
  rise_ratio: {from: 0.05, to: 0.3}
  span: 6 m
  wall_loss: 1.5 mm
  line_load: 100 kN/m
  yield_stress: {distribution: lognormal, mean: 360 MPa, cov: 0.07}
  impactor_diameter: {distribution: lognormal, mean: 0.7 m, std: 0.12 m}
  velocity: {distribution: gumbel, mean: 6 m/s, std: 0.8 m/s}
  load_position: {distribution: uniform, min: 0.05, max: 0.5}
correlations:
  - {between: [impactor_diameter, velocity], rank: 0.6}
design:
  method: optimize
  minimize: [mass]
  subject_to:
    - probability(utilization > 1) <= 1%
    - (diameter - 2 * wall_loss) / (thickness - wall_loss) <= 40
  samples: 512
  budget: 40
  seed: 1
