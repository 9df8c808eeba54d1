# yaml-language-server: $schema=campaign.schema.json
# Simulated: does a fillet weld meet class FAT 80, evaluated after EN 1990?
component:
  name: Welded bracket (simulated)
  notes: Simulated results, drawn from a lognormal life about a line of slope 3. No real part was tested.
units: {load: MPa, measure: range}
protocol: {type: constant-amplitude}
results: ../samples/weld-class.csv
target: {fat: 80}
standards: [en-1990, mean-less-two-sd]
decision: {standard: en-1990}
