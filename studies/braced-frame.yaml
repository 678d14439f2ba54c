# A braced debris-flow dam. Which two catalog pipes, and which width of base, make it lightest?
# The boulder may strike anywhere on the front, and the flow presses on it meanwhile.
# To see the frame: impactgrid check studies/braced-frame.yaml --draw frame.svg
name: braced-frame
solver: frame
variables:
  front: {catalog: jis-g3444, min_diameter: 200 mm}
  back: {catalog: jis-g3444, min_diameter: 100 mm}
  height: 6 m
  base: {from: 3 m, to: 6 m}
frame:
  joints:
    A: {at: [0 m, 0 m], support: fixed}
    B: {at: [=base, 0 m], support: fixed}
    C: {at: [0 m, =height / 2]}
    D: {at: [0 m, =height]}
    E: {at: [=base / 2, =height / 2]}
  members:
    lower: {from: A, to: C, pipe: =front, line_load: 50 kN/m}
    upper: {from: C, to: D, pipe: =front, line_load: 50 kN/m}
    foot: {from: B, to: E, pipe: =back}
    raker: {from: E, to: D, pipe: =back}
    strut: {from: C, to: E, pipe: =back}
parameters:
  member: [lower, upper]
  load_position: [0.1, 0.3, 0.5, 0.7, 0.9, 1]
  grade: STK490
  impactor_diameter: 1.2 m
  velocity: 7 m/s
design:
  method: optimize
  minimize: [mass]
  subject_to:
    - utilization <= 1
    - front.diameter / front.thickness <= 40
    - back.diameter / back.thickness <= 40
  worst_case_over: [member, load_position]
  budget: 1500
  seed: 1
