# Written by independent_groups.py.
- title: 'Groups of S-N results: analysis of covariance'
  source: NumPy and SciPy on simulated results, by tests/validation/independent_groups.py
  campaign:
    component: {name: Part}
    protocol: {type: constant-amplitude}
    target: {fn: 100, risk: 0.0001}
    results:
    - {group: as welded, load: 300, cycles: 177441}
    - {group: as welded, load: 300, cycles: 199866}
    - {group: as welded, load: 250, cycles: 366552}
    - {group: as welded, load: 250, cycles: 243652}
    - {group: as welded, load: 200, cycles: 1033229}
    - {group: as welded, load: 200, cycles: 921220}
    - {group: ground, load: 320, cycles: 134270}
    - {group: ground, load: 320, cycles: 177571}
    - {group: ground, load: 270, cycles: 331899}
    - {group: ground, load: 270, cycles: 326105}
    - {group: ground, load: 230, cycles: 579498}
    - {group: ground, load: 230, cycles: 659667}
    - {group: peened, load: 340, cycles: 135298}
    - {group: peened, load: 300, cycles: 257628}
    - {group: peened, load: 300, cycles: 237868}
    - {group: peened, load: 260, cycles: 552448}
    - {group: peened, load: 260, cycles: 480381}
    - {group: peened, load: 220, cycles: 862427}
  values:
    groups.1.estimators.sn-basquin.parameters.slope.estimate: [4.2034671, 1.0e-05]
    group_comparison.slope: [4.212083, 1.0e-05]
    group_comparison.common_slope.p_value: [0.90400898, 1.0e-05]
    group_comparison.common_position.p_value: [0.0014274631, 1.0e-05]
    groups.2.life_factor.estimate: [1.517908, 1.0e-05]
    groups.2.life_factor.lower: [1.34548, 1.0e-05]
    groups.2.load_factor.estimate: [1.1041546, 1.0e-05]
- title: Groups of Weibull lives with run-outs
  source: NumPy and SciPy on simulated results, by tests/validation/independent_groups.py
  campaign:
    component: {name: Part}
    protocol: {type: life-test}
    model: {distribution: weibull}
    target: {cycles: 100, risk: 0.1}
    results:
    - {group: as welded, cycles: 735, outcome: failure}
    - {group: as welded, cycles: 861, outcome: failure}
    - {group: as welded, cycles: 1477, outcome: failure}
    - {group: as welded, cycles: 1044, outcome: failure}
    - {group: as welded, cycles: 958, outcome: failure}
    - {group: as welded, cycles: 1518, outcome: failure}
    - {group: ground, cycles: 1600, outcome: runout}
    - {group: ground, cycles: 1382, outcome: failure}
    - {group: ground, cycles: 833, outcome: failure}
    - {group: ground, cycles: 1502, outcome: failure}
    - {group: ground, cycles: 621, outcome: failure}
    - {group: ground, cycles: 1600, outcome: runout}
    - {group: peened, cycles: 1010, outcome: failure}
    - {group: peened, cycles: 1600, outcome: runout}
    - {group: peened, cycles: 1600, outcome: runout}
    - {group: peened, cycles: 1141, outcome: failure}
    - {group: peened, cycles: 1600, outcome: runout}
    - {group: peened, cycles: 533, outcome: failure}
  values:
    groups.0.estimators.life-weibull.parameters.shape.estimate: [4.0574442, 1.0e-05]
    group_comparison.common_position.statistic: [2.9062432, 1.0e-05]
    group_comparison.common_scatter.statistic: [1.6144292, 1.0e-05]
    groups.2.life_factor.estimate: [1.452738, 1.0e-05]
