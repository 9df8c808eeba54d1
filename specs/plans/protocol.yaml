# yaml-language-server: $schema=../campaign.schema.json
# Which protocol qualifies a made-up control arm at the least cost, with seven parts.
component: {name: Control arm, yield_strength: 26}
units: {load: kN}
protocol: {type: locati-anchored, specimens: 7} # every type is tried
target: {fn: 10, risk: 1e-6}
plan:
  goal: protocol
  guess: {mean: 17, cv: 6 %, slope: 6}
  frequency: 8 Hz
  part_cost: 900
  hour_cost: 60
