# yaml-language-server: $schema=campaign.schema.json
# Simulated: a pearl string, then a staircase in steps of 5 %. With no target, it is an evaluation.
component:
  name: Steel shaft (simulated)
  notes: Simulated results, drawn from an S-N curve with a knee. No real part was tested.
units: {load: MPa}
protocol: {type: constant-amplitude, step: 5 %, runout: 5e6}
results: ../samples/din-50100.csv
standards: [din-50100]
