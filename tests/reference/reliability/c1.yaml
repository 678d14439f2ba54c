# A correlated resistance and load. The rank makes the correlation of the normal scores 0.5.
solver: formula
variables:
  resistance: {distribution: lognormal, mean: 500, std: 150}
  load: {distribution: lognormal, mean: 100, std: 60}
correlations:
  - {between: [resistance, load], rank: 0.482583739531}
outputs:
  g:
    formula: resistance - load
design: {method: reliability, algorithm: robust, seed: 1}
failure: g < 0
