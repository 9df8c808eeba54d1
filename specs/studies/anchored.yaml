# yaml-language-server: $schema=../study.schema.json
# The anchored Locati, which fits its slope, against a Locati+ that is told the true one. The parts are
# borderline (mean 127.491, a risk of 1e-6) or good.
truth: {mean: [127.491, 150], cv: 0.08}
protocol: {type: locati-plus, specimens: 7}
target: {fn: 100, risk: 1e-6}
scenarios:
  anchored: {protocol: {type: locati-anchored}, truth: {slope: [3, 5, 8, 15]}}
  told 3: {model: {slope: 3}}
  told 5: {model: {slope: 5}}
  told 8: {model: {slope: 8}}
  told 15: {model: {slope: 15}}
  # The first guess of the mean, and with it the start and the step, is 20 % off.
  borderline, guessed low: {protocol: {type: locati-anchored, start: 93.8, step: 8.16}, truth: {mean: 127.491, slope: [3, 5, 8, 15]}}
  borderline, guessed high: {protocol: {type: locati-anchored, start: 140.7, step: 12.24}, truth: {mean: 127.491, slope: [3, 5, 8, 15]}}
  good, guessed low: {protocol: {type: locati-anchored, start: 110.4, step: 9.6}, truth: {mean: 150, slope: [3, 5, 8, 15]}}
  good, guessed high: {protocol: {type: locati-anchored, start: 165.6, step: 14.4}, truth: {mean: 150, slope: [3, 5, 8, 15]}}
estimators: []
runs: 4000
