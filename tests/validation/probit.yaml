# Written by independent_probit.py.
- title: Pass/fail bounds
  source: every possible staircase, by tests/validation/independent_probit.py. The margins are those of a bootstrap
    of 1,000
  campaign: staircase
  changes:
    results:
    - {load: 15, outcome: failure}
    - {load: 14, outcome: runout}
    - {load: 15, outcome: runout}
    - {load: 16, outcome: failure}
    - {load: 15, outcome: runout}
    - {load: 16, outcome: failure}
    - {load: 15, outcome: failure}
    - {load: 14, outcome: runout}
    - {load: 15, outcome: runout}
    - {load: 16, outcome: runout}
    - {load: 17, outcome: failure}
    - {load: 16, outcome: failure}
    - {load: 15, outcome: runout}
    - {load: 16, outcome: failure}
    - {load: 15, outcome: failure}
    - {load: 14, outcome: runout}
    - {load: 15, outcome: failure}
    - {load: 14, outcome: runout}
  values:
    estimators.probit.parameters.mean.lower: [14.607, 0.005]
    estimators.probit.reliability_index.lower: [2.325, 0.06]
