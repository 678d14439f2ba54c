# A boulder's mass and speed, correlated. The rank makes the correlation of the normal scores 0.6.
solver: formula
variables:
  capacity: {distribution: weibull, mean: 400, std: 40}
  mass: {distribution: lognormal, mean: 3, std: 1.2}
  speed: {distribution: gumbel, mean: 6, std: 1.5}
correlations:
  - {between: [mass, speed], rank: 0.581920104124}
outputs:
  g:
    formula: capacity - mass * speed^2 / 2
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
