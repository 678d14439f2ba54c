# How does the chance that a dam member fails grow with the boulder's speed, and how much does a larger pipe help?
# Each of 2 pipes and 7 speeds gets the same 4,096 boulders. The distributions are illustrative.
name: dam-fragility
solver: pipe-beam
parameters:
  pipe: [406.4x12.7, 457.2x16]
  velocity: {from: 4 m/s, to: 10 m/s, step: 1 m/s}
  span: 3 m
  yield_stress: {distribution: lognormal, mean: 360 MPa, cov: 0.07}
  impactor_diameter: {distribution: lognormal, mean: 1.3 m, std: 0.2 m, min: 1 m}
  impactor_density: {distribution: normal, mean: 2600 kg/m3, std: 80 kg/m3}
  load_position: {from: 0.3, to: 0.7}
design: {method: sobol-sequence, samples: 4096, seed: 1, for_each: [pipe, velocity]}
failure: utilization > 1
