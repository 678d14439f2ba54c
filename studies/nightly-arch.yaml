# What is the lightest catalog pipe, and at what rise, for an arch of each span under each boulder?
# Nine optima, each for a worn pipe under the flow's pressure and for the worst of ten places to be struck.
# A coordinator started with --studies on this folder searches again each night.
name: nightly-arch
solver: arch-dynamic
parameters:
  pipe: {catalog: jis-g3444}
  rise_ratio: {from: 0.05, to: 0.5}
  span: [4 m, 6 m, 8 m]
  grade: STK490
  wall_loss: 1.5 mm
  line_load: 100 kN/m
  impactor_diameter: [0.8 m, 1 m, 1.2 m]
  velocity: 8 m/s
  load_position: {from: 0.05, to: 0.5, step: 0.05}
design:
  method: optimize
  minimize: [mass]
  subject_to: [utilization <= 1]
  for_each: [span, impactor_diameter]
  worst_case_over: [load_position]
  budget: 1500
schedule: {cron: "0 2 * * *", time_zone: Asia/Tokyo}
