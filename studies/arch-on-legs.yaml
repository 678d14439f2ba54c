# An arch on two legs, under a falling rock. The legs let its ends spread, which a fixed arch's cannot.
# How much do the rise and the legs' pipe matter, and what must the foundations carry?
name: arch-on-legs
solver: frame
variables:
  leg: [318.5x10.3, 406.4x12.7]
  rise: {from: 0.5 m, to: 3 m, step: 0.5 m}
frame:
  joints:
    A: {at: [0 m, 0 m], support: fixed}
    B: {at: [0 m, 3 m]}
    C: {at: [6 m, 3 m]}
    D: {at: [6 m, 0 m], support: fixed}
  members:
    left: {from: A, to: B, pipe: =leg}
    arch: {from: B, to: C, pipe: 318.5x10.3, rise: =rise}
    right: {from: D, to: C, pipe: =leg}
parameters:
  member: arch
  load_position: [0.3, 0.5]
  direction: -90 deg
  elements: 20
  grade: STK490
  impactor_diameter: 1.2 m
  velocity: 6.5 m/s
failure: utilization > 1
