# yaml-language-server: $schema=../campaign.schema.json
# A load case of knuckle.yaml, which gives it its component, units and risk. The results are simulated.
protocol: {type: locati-plus, specimens: 7, start: 20, step: 1, step_cycles: 300000}
model: {slope: 8}
results: ../../samples/knuckle-braking.csv
target: {fn: 14}
