# yaml-language-server: $schema=campaign.schema.json
# Simulated: odd parts climb until they fail; even ones are anchors, which measure the slope.
component:
  name: Control arm (simulated)
  phase: Anchored Locati test
  notes: >
    Simulated results, drawn from a normal strength with mean 15 kN, standard deviation
    0.8 kN and Basquin slope 8. No real part was tested.
units:
  load: kN
protocol:
  type: locati-anchored
  specimens: 7
  start: 14
  step: 1
  step_cycles: 300000
results: ../samples/locati-anchored.csv
target:
  fn: 10
  risk: 1e-6
