# What is the lightest catalog pipe, and at what rise, for an arch of each span under each boulder?
# Each arch is worn, bears the flow's pressure, and is struck at the worst of ten places.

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
  load_position: {from: 0.05, to: 0.5, step: 0.05}   # the other half mirrors these
design:
  method: optimize
  minimize: [mass]
  subject_to:
    - utilization <= 1
    - diameter / thickness <= 40   # the dent law was tested up to this
  avoid: [thin_wall]               # the same limit for the worn wall
  for_each: [span, impactor_diameter]
  worst_case_over: [load_position]
  budget: 80
schedule: {cron: "0 2 * * *", time_zone: Asia/Tokyo}
