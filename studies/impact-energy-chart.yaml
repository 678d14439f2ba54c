# Which pipe takes which impact energy? A design chart of energy against diameter, at one slenderness.
# The boulder's speed follows from the energy, and the wall's thickness from the diameter.
name: impact-energy-chart
solver: pipe-beam
variables:
  energy: {from: 10 kJ, to: 300 kJ, step: 10 kJ}
  slenderness: 30
parameters:
  diameter: [267.4 mm, 318.5 mm, 355.6 mm, 406.4 mm, 457.2 mm, 508 mm, 558.8 mm, 609.6 mm]
  thickness: =diameter / slenderness
  grade: STK490
  span: 4 m
  impactor_diameter: 1.5 m
  velocity: =sqrt(2 * energy / impactor_mass)
outputs:
  mass_per_span: {formula: mass / span, unit: kg/m}
where: velocity <= 10 m/s
failure: utilization > 1 or dent > 0.35 * diameter
