# Written by independent_life.py.
- title: 'Life with run-outs, and its bounds: lognormal'
  source: SciPy, by tests/validation/independent_life.py
  campaign: twenty-one-parts
  changes: {}
  values:
    estimators.life-lognormal.parameters.location.estimate: [3.2030677, 1.0e-06]
    estimators.life-lognormal.parameters.scale.estimate: [0.9787248, 1.0e-06]
    estimators.life-lognormal.parameters.mean_life.estimate: [39.726512, 1.0e-06]
    estimators.life-lognormal.log_likelihood: [-40.680156, 1.0e-07]
    estimators.life-lognormal.hazard: [0.013679819, 1.0e-06]
    estimators.life-lognormal.mean_residual_life: [37.327615, 1.0e-06]
    estimators.life-lognormal.covariance.location.location: [0.081871544, 1.0e-05]
    estimators.life-lognormal.covariance.location.scale: [0.035722991, 1.0e-05]
    estimators.life-lognormal.parameters.scale.upper: [1.6498792, 0.002]
    estimators.life-lognormal.parameters.b10.lower: [3.6891128, 0.002]
    estimators.life-lognormal.reliability_index.lower: [1.4191654, 0.002]
- title: 'Life with run-outs, and its bounds: weibull'
  source: SciPy, by tests/validation/independent_life.py
  campaign: twenty-one-parts
  changes: {}
  values:
    estimators.life-weibull.parameters.location.estimate: [3.5194292, 1.0e-06]
    estimators.life-weibull.parameters.scale.estimate: [0.73869724, 1.0e-06]
    estimators.life-weibull.parameters.mean_life.estimate: [30.94712, 1.0e-06]
    estimators.life-weibull.log_likelihood: [-41.658678, 1.0e-07]
    estimators.life-weibull.hazard: [0.017028127, 1.0e-06]
    estimators.life-weibull.mean_residual_life: [29.071234, 1.0e-06]
    estimators.life-weibull.covariance.location.location: [0.074730558, 1.0e-05]
    estimators.life-weibull.covariance.location.scale: [0.024419926, 1.0e-05]
    estimators.life-weibull.parameters.scale.upper: [1.2812998, 0.002]
    estimators.life-weibull.parameters.b10.lower: [2.5812093, 0.002]
    estimators.life-weibull.reliability_index.lower: [1.2132957, 0.002]
- title: 'Life with run-outs, and its bounds: loglogistic'
  source: SciPy, by tests/validation/independent_life.py
  campaign: twenty-one-parts
  changes: {}
  values:
    estimators.life-loglogistic.parameters.location.estimate: [3.1890742, 1.0e-06]
    estimators.life-loglogistic.parameters.scale.estimate: [0.59383804, 1.0e-06]
    estimators.life-loglogistic.parameters.mean_life.estimate: [47.311511, 1.0e-06]
    estimators.life-loglogistic.log_likelihood: [-41.144104, 1.0e-07]
    estimators.life-loglogistic.hazard: [0.016133102, 1.0e-06]
    estimators.life-loglogistic.mean_residual_life: [45.65622, 1.0e-06]
    estimators.life-loglogistic.covariance.location.location: [0.079384566, 1.0e-05]
    estimators.life-loglogistic.covariance.location.scale: [0.017632729, 1.0e-05]
    estimators.life-loglogistic.parameters.scale.upper: [1.0084979, 0.002]
    estimators.life-loglogistic.parameters.b10.lower: [3.1489764, 0.002]
    estimators.life-loglogistic.reliability_index.lower: [1.3081756, 0.002]
- title: 'Lognormal life without run-outs: the exact tolerance limit'
  source: SciPy, by tests/validation/independent_life.py
  campaign: twenty-one-parts
  changes:
    results:
    - {cycles: 6.0, outcome: failure}
    - {cycles: 6.0, outcome: failure}
    - {cycles: 6.0, outcome: failure}
    - {cycles: 7.0, outcome: failure}
    - {cycles: 10.0, outcome: failure}
    - {cycles: 13.0, outcome: failure}
    - {cycles: 16.0, outcome: failure}
    - {cycles: 22.0, outcome: failure}
    - {cycles: 23.0, outcome: failure}
  values:
    estimators.life-lognormal.parameters.b10.lower: [3.202691, 0.001]
- title: Weibull life under the Eyring law
  source: SciPy, by tests/validation/independent_life.py
  campaign: heat-and-vibration
  changes:
    model:
      stresses: {load: power, temperature: eyring}
  values:
    estimators.life-weibull.parameters.characteristic_life.estimate: [1484.3688, 1.0e-05]
    estimators.life-weibull.parameters.activation_energy.estimate: [0.3031103, 1.0e-05]
    estimators.life-weibull.conditions.6.acceleration_factor: [239.04933, 1.0e-05]
    estimators.life-weibull.log_likelihood: [-27.481918, 1.0e-07]
- title: 'Life on a strength campaign: a profile bound'
  source: SciPy, by tests/validation/independent_life.py
  campaign: constant-amplitude
  changes: {}
  values:
    estimators.life-lognormal.parameters.b10.lower: [8693219.1, 0.0002]
- title: Competing failure modes, on simulated results
  source: SciPy, by tests/validation/independent_life.py
  campaign:
    component: {name: Simulated}
    protocol: {type: life-test}
    results:
    - {cycles: 25, outcome: failure, mode: seal}
    - {cycles: 103, outcome: failure, mode: seal}
    - {cycles: 202, outcome: failure, mode: seal}
    - {cycles: 319, outcome: failure, mode: seal}
    - {cycles: 453, outcome: failure, mode: seal}
    - {cycles: 605, outcome: failure, mode: seal}
    - {cycles: 604, outcome: failure, mode: wear}
    - {cycles: 896, outcome: failure, mode: wear}
    - {cycles: 1149, outcome: failure, mode: wear}
    - {cycles: 662, outcome: failure, mode: wear}
    - {cycles: 929, outcome: failure, mode: wear}
    - {cycles: 1200, outcome: runout}
    - {cycles: 711, outcome: failure, mode: wear}
    - {cycles: 962, outcome: failure, mode: wear}
    - {cycles: 1200, outcome: runout}
    - {cycles: 753, outcome: failure, mode: wear}
    - {cycles: 995, outcome: failure, mode: wear}
    - {cycles: 1200, outcome: runout}
    - {cycles: 792, outcome: failure, mode: wear}
    - {cycles: 1030, outcome: failure, mode: wear}
    model: {distribution: weibull, modes: competing}
    target: {cycles: 300, risk: 0.2}
  changes: {}
  values:
    modes.seal.estimators.life-weibull.parameters.shape.estimate: [0.69019545, 1.0e-06]
    modes.wear.estimators.life-weibull.parameters.shape.estimate: [4.3614166, 1.0e-06]
    decision.criteria.failure_probability.estimate: [0.15725099, 1.0e-06]
    decision.fit.parameters.b10.estimate: [153.46308, 1.0e-06]
    modes.seal.without.b10: [631.76025, 1.0e-06]
- title: 'Two populations, on simulated results: limited'
  source: SciPy, by tests/validation/independent_life.py
  campaign:
    component: {name: Simulated}
    protocol: {type: life-test}
    results:
    - {cycles: 91, outcome: failure, mode: crack}
    - {cycles: 161, outcome: failure, mode: crack}
    - {cycles: 215, outcome: failure, mode: crack}
    - {cycles: 263, outcome: failure, mode: crack}
    - {cycles: 309, outcome: failure, mode: crack}
    - {cycles: 357, outcome: failure, mode: crack}
    - {cycles: 410, outcome: failure, mode: crack}
    - {cycles: 471, outcome: failure, mode: crack}
    - {cycles: 551, outcome: failure, mode: crack}
    - {cycles: 692, outcome: failure, mode: crack}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    - {cycles: 3000, outcome: runout}
    model: {distribution: weibull}
    target: {cycles: 300, risk: 0.2}
  changes: {}
  values:
    estimators.life-limited.parameters.share.estimate: [0.33333332, 1.0e-05]
    estimators.life-limited.parameters.shape.estimate: [2.1426213, 1.0e-05]
    estimators.life-limited.log_likelihood: [-84.437934, 1.0e-07]
    estimators.life-limited.failure_probability.estimate: [0.14000464, 1.0e-05]
    estimators.life-limited.parameters.b10.estimate: [246.19536, 1.0e-05]
    estimators.life-limited.covariance.share.share: [0.0074074061, 0.0001]
- title: 'Two populations, on simulated results: mixture'
  source: SciPy, by tests/validation/independent_life.py
  campaign:
    component: {name: Simulated}
    protocol: {type: life-test}
    results:
    - {cycles: 91, outcome: failure, mode: crack}
    - {cycles: 161, outcome: failure, mode: crack}
    - {cycles: 215, outcome: failure, mode: crack}
    - {cycles: 263, outcome: failure, mode: crack}
    - {cycles: 309, outcome: failure, mode: crack}
    - {cycles: 357, outcome: failure, mode: crack}
    - {cycles: 410, outcome: failure, mode: crack}
    - {cycles: 471, outcome: failure, mode: crack}
    - {cycles: 551, outcome: failure, mode: crack}
    - {cycles: 692, outcome: failure, mode: crack}
    - {cycles: 1271, outcome: failure, mode: crack}
    - {cycles: 1594, outcome: failure, mode: crack}
    - {cycles: 1779, outcome: failure, mode: crack}
    - {cycles: 1918, outcome: failure, mode: crack}
    - {cycles: 2034, outcome: failure, mode: crack}
    - {cycles: 2137, outcome: failure, mode: crack}
    - {cycles: 2233, outcome: failure, mode: crack}
    - {cycles: 2323, outcome: failure, mode: crack}
    - {cycles: 2412, outcome: failure, mode: crack}
    - {cycles: 2502, outcome: failure, mode: crack}
    - {cycles: 2595, outcome: failure, mode: crack}
    - {cycles: 2695, outcome: failure, mode: crack}
    - {cycles: 2809, outcome: failure, mode: crack}
    - {cycles: 2954, outcome: failure, mode: crack}
    - {cycles: 3000, outcome: runout}
    model: {distribution: weibull}
    target: {cycles: 300, risk: 0.2}
  changes: {}
  values:
    estimators.life-mixture.parameters.share.estimate: [0.39802195, 1.0e-05]
    estimators.life-mixture.parameters.shape.estimate: [2.1438915, 1.0e-05]
    estimators.life-mixture.log_likelihood: [-190.53325, 1.0e-07]
    estimators.life-mixture.failure_probability.estimate: [0.16826856, 1.0e-05]
    estimators.life-mixture.parameters.b10.estimate: [222.43462, 1.0e-05]
    estimators.life-mixture.covariance.share.share: [0.0096734218, 0.0001]
