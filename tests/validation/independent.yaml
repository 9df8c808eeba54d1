# Written by independent.py.
- title: 'Strength by likelihood: normal, constant-cv, fitted slope'
  source: SciPy, by tests/validation/independent.py
  campaign: constant-amplitude
  changes:
    model: {distribution: normal, scatter: constant-cv, slope: fit}
  values:
    estimators.strength-mle.parameters.mean.estimate: [14.941116, 1.0e-06]
    estimators.strength-mle.parameters.sd.estimate: [0.76062724, 1.0e-05]
    estimators.strength-mle.parameters.slope.estimate: [7.9480274, 1.0e-05]
    estimators.strength-mle.log_likelihood: [-176.62633, 1.0e-07]
    estimators.strength-mle.failure_probability.estimate: [1.5739819e-13, 0.0002]
- title: 'Strength by likelihood: normal, constant-sd, fitted slope'
  source: SciPy, by tests/validation/independent.py
  campaign: constant-amplitude
  changes:
    model: {distribution: normal, scatter: constant-sd, slope: fit}
  values:
    estimators.strength-mle.parameters.mean.estimate: [14.930954, 1.0e-06]
    estimators.strength-mle.parameters.sd.estimate: [0.87441465, 1.0e-05]
    estimators.strength-mle.parameters.slope.estimate: [7.9140748, 1.0e-05]
    estimators.strength-mle.log_likelihood: [-176.78499, 1.0e-07]
    estimators.strength-mle.failure_probability.estimate: [3.6749078e-12, 0.0002]
- title: 'Strength by likelihood: lognormal, constant-cv, fitted slope'
  source: SciPy, by tests/validation/independent.py
  campaign: constant-amplitude
  changes:
    model: {distribution: lognormal, scatter: constant-cv, slope: fit}
  values:
    estimators.strength-mle.parameters.mean.estimate: [14.94831, 1.0e-06]
    estimators.strength-mle.parameters.sd.estimate: [0.7640265, 1.0e-05]
    estimators.strength-mle.parameters.slope.estimate: [7.9765838, 1.0e-05]
    estimators.strength-mle.log_likelihood: [-176.5868, 1.0e-07]
    estimators.strength-mle.failure_probability.estimate: [1.6815597e-14, 0.0002]
- title: 'Strength by likelihood: lognormal, constant-sd, fitted slope'
  source: SciPy, by tests/validation/independent.py
  campaign: constant-amplitude
  changes:
    model: {distribution: lognormal, scatter: constant-sd, slope: fit}
  values:
    estimators.strength-mle.parameters.mean.estimate: [14.94706, 1.0e-06]
    estimators.strength-mle.parameters.sd.estimate: [0.87353648, 1.0e-05]
    estimators.strength-mle.parameters.slope.estimate: [7.9865476, 1.0e-05]
    estimators.strength-mle.log_likelihood: [-176.71336, 1.0e-07]
    estimators.strength-mle.failure_probability.estimate: [1.9953708e-13, 0.0002]
- title: 'Strength by likelihood: weibull, constant-cv, fitted slope'
  source: SciPy, by tests/validation/independent.py
  campaign: constant-amplitude
  changes:
    model: {distribution: weibull, scatter: constant-cv, slope: fit}
  values:
    estimators.strength-mle.parameters.mean.estimate: [14.871487, 1.0e-06]
    estimators.strength-mle.parameters.sd.estimate: [0.83870829, 1.0e-05]
    estimators.strength-mle.parameters.slope.estimate: [7.6127104, 1.0e-05]
    estimators.strength-mle.log_likelihood: [-177.08788, 1.0e-07]
    estimators.strength-mle.failure_probability.estimate: [1.0426291e-07, 0.0002]
- title: 'Strength by likelihood: weibull, constant-sd, fitted slope'
  source: SciPy, by tests/validation/independent.py
  campaign: constant-amplitude
  changes:
    model: {distribution: weibull, scatter: constant-sd, slope: fit}
  values:
    estimators.strength-mle.parameters.mean.estimate: [14.815259, 1.0e-06]
    estimators.strength-mle.parameters.sd.estimate: [0.98384059, 1.0e-05]
    estimators.strength-mle.parameters.slope.estimate: [7.4089934, 1.0e-05]
    estimators.strength-mle.log_likelihood: [-177.27121, 1.0e-07]
    estimators.strength-mle.failure_probability.estimate: [8.3596501e-07, 0.0002]
- title: Reference posterior with run-outs
  source: SciPy, by tests/validation/independent.py
  campaign: staircase
  changes: {}
  values:
    estimators.strength-mle.parameters.mean.lower: [13.967788, 0.0003]
    estimators.strength-mle.parameters.sd.upper: [2.73311, 0.003]
    estimators.strength-mle.reliability_index.lower: [3.0975395, 0.002]
- title: Reference posterior with a known cv
  source: SciPy, by tests/validation/independent.py
  campaign: staircase
  changes:
    model: {cv: 0.08}
  values:
    estimators.strength-mle.parameters.mean.lower: [14.001799, 0.0003]
    estimators.strength-mle.parameters.sd.upper: [1.2230985, 0.003]
    estimators.strength-mle.reliability_index.lower: [5.3671459, 0.002]
- title: Reference posterior with a fitted slope
  source: SciPy, by tests/validation/independent.py
  campaign: locati-plus
  changes: {}
  values:
    estimators.free-slope.parameters.mean.lower: [14.08884, 0.0003]
    estimators.free-slope.parameters.sd.upper: [2.2382344, 0.003]
    estimators.free-slope.reliability_index.lower: [3.4253115, 0.002]
- title: 'Stress-strength integral: lognormal strength, normal load'
  source: SciPy, by tests/validation/independent.py
  campaign: wishbone-phase-4
  changes:
    model: {distribution: lognormal}
    target:
      service: {distribution: normal, mean: 0.3, sd: 0.05}
  values:
    decision.criteria.failure_probability.estimate: [3.0150095e-47, 1.0e-06]
- title: 'Stress-strength integral: weibull strength, weibull load'
  source: SciPy, by tests/validation/independent.py
  campaign: wishbone-phase-4
  changes:
    model: {distribution: weibull}
    target:
      service: {distribution: weibull, mean: 0.6, sd: 0.1}
  values:
    decision.criteria.failure_probability.estimate: [8.5431383e-08, 1.0e-06]
- title: 'Stress-strength integral: normal strength, lognormal load'
  source: SciPy, by tests/validation/independent.py
  campaign: wishbone-phase-4
  changes:
    model: {distribution: normal}
    target:
      service: {distribution: lognormal, mean: 0.2, sd: 0.8}
  values:
    decision.criteria.failure_probability.estimate: [0.021061262, 1.0e-06]
- title: 'Stress-strength integral: normal strength, weibull load, the largest of 1000 on average'
  source: SciPy, by tests/validation/independent.py
  campaign: wishbone-phase-4
  changes:
    model: {distribution: normal}
    target:
      service: {distribution: weibull, mean: 0.6, sd: 0.15, events: 1000}
  values:
    decision.criteria.failure_probability.estimate: [1.5783935e-06, 1.0e-06]
