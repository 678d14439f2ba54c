# What drives the damage to a pipe arch: the boulder, where it strikes, the flow's pressure, the steel or its wear?
# 1,024 samples of 6 inputs make 8,192 simulations. The distributions are illustrative; take yours from a site survey.
name: arch-sensitivity
solver: arch-dynamic
parameters:
  pipe: 406.4x12.7
  span: 6 m
  rise_ratio: 0.2
  yield_stress: {distribution: lognormal, mean: 360 MPa, cov: 0.07}
  wall_loss: {from: 0 mm, to: 2 mm}
  line_load: {from: 50 kN/m, to: 150 kN/m}
  impactor_diameter: {distribution: lognormal, mean: 1.1 m, std: 0.15 m, max: 1.5 m}
  velocity: {distribution: gumbel, mean: 6 m/s, std: 1 m/s, max: 10 m/s}
  load_position: {from: 0.1, to: 0.5}
design: {method: sobol-indices, samples: 1024, seed: 1}
