# The study of docs/validation.md. Each campaign is simulated under some truths, with borderline parts and with parts of a
# hundredth of the risk. Under the truths in `holds`, its assumptions are true or its results can refute them, and
# verdict_study.py fails if a rate misses. Those in `limits` are published as they come.

truths:
  model: {title: as the model says}
  slope-3: {title: slope 3, truth: {slope: 3}}
  slope-5: {title: slope 5, truth: {slope: 5}}
  slope-15: {title: slope 15, truth: {slope: 15}}
  knee: {title: knee at 10⁶ cycles, truth: {knee: 1e6}}
  knee-model: {title: "knee at 10⁶ cycles, lives apart from limits", truth: {knee: 1e6, life_scale: 0.3, distribution: lognormal}}
  curved: {title: curve that flattens at low load, truth: {curvature: -2}}
  steepening: {title: curve that steepens at low load, truth: {curvature: 0.5}}
  narrowing: {title: 40 % of the scatter at high load, truth: {high_load_scatter: 0.4}}
  weibull: {title: Weibull, truth: {distribution: weibull}}
  lognormal: {title: lognormal, truth: {distribution: lognormal}}
  weak: {title: one part in ten at 70 %, truth: {weak_share: 0.1, weak_ratio: 0.7}}
  short-lived: {title: one part in 20 with a tenth of the life, truth: {weak_share: 0.05, weak_ratio: 0.1}}
  shape-1: {title: Weibull shape 1, truth: {shape: 1}}
  shape-4: {title: Weibull shape 4, truth: {shape: 4}}
  step-0.5: {title: steps of 0.5 sd, step_in_sds: 0.5}
  step-1.5: {title: steps of 1.5 sd, step_in_sds: 1.5}
  step-2: {title: steps of 2 sd, step_in_sds: 2}

strength: &strength
  truth: {cv: 0.08, slope: 8, distribution: normal}
  target: {fn: 100, risk: 1.0e-6}
steel: &steel
  truth: {cv: 0.05, slope: 8, distribution: normal}
  target: {fn: 100, risk: 1.0e-4}
life: &life
  truth: {scale: 0.5, distribution: lognormal}
  target: {cycles: 1000, risk: 0.01}

campaigns:
  locati:
    title: Locati of 7, slope 8
    study: {<<: *strength, protocol: {type: locati, specimens: 7}, model: {slope: 8}}
    holds: [model]
    limits: [slope-3, knee, curved, weibull, weak]
  locati-plus:
    title: Locati+ of 7, slope 8
    study: {<<: *strength, protocol: {type: locati-plus, specimens: 7}, model: {slope: 8}}
    holds: [model]
    limits: [slope-3, knee, curved, weibull, weak]
  slope-range:
    title: Locati+ of 7, slope 3 to 15
    study: {<<: *strength, protocol: {type: locati-plus, specimens: 7}, model: {slope: [3, 15]}}
    runs: 1000
    holds: [model, slope-3, slope-15]
    limits: [knee]
  anchored:
    title: Anchored Locati of 7
    study: {<<: *strength, protocol: {type: locati-anchored, specimens: 7}}
    holds: [model, slope-3, slope-15]
    limits: [knee, curved, narrowing, weibull, weak]
  added-anchors:
    title: Locati+ of 7, then 2 anchors
    study: {<<: *strength, protocol: {type: locati-plus, specimens: 9, anchors_after: 7}}
    holds: [model, slope-3]
    limits: [narrowing]
  strength-list:
    title: Locati+ of 7, slope 8, normal or Weibull
    study: {<<: *strength, protocol: {type: locati-plus, specimens: 7}, model: {slope: 8, distribution: [normal, weibull]}}
    holds: [model, weibull]
  customers:
    title: Locati+ of 30, slope 8, 30 customers sampled
    study:
      truth: {cv: 0.03, slope: 8, customers: 30}
      protocol: {type: locati-plus, specimens: 30}
      model: {slope: 8}
      target: {risk: 1.0e-6, service: {mean: 60, sd: 9}}
    holds: [model]
  staircase:
    title: Staircase of 15 with cycles, slope 8
    study: {<<: *steel, protocol: {type: staircase, specimens: 15}, model: {slope: 8}}
    runs: 1000
    holds: [model]
    limits: [slope-3, curved, weibull, weak]
  long-staircase:
    title: Staircase of 15 with cycles, to 10⁷, default slope
    study: {<<: *steel, protocol: {type: staircase, specimens: 15}, target: {fn: 100, risk: 1.0e-4, cycles: 1.0e+7}}
    runs: 800
    holds: [model, knee, knee-model]
  pass-fail:
    title: Pass/fail staircase of 15, steps of 1 sd
    study: {<<: *steel, protocol: {type: staircase, specimens: 15, record: outcomes}}
    runs: 800
    holds: [step-0.5, model, step-1.5, step-2]
    limits: [weibull]
    power: {mean: 300, at_least: 0.35}
  pass-fail-30:
    title: Pass/fail staircase of 30, steps of 1 sd
    study: {<<: *steel, protocol: {type: staircase, specimens: 30, record: outcomes}}
    runs: 800
    holds: [step-0.5, model, step-2]
    power: {mean: 300, at_least: 0.75}
  constant-amplitude:
    title: Constant amplitude, 20 on four levels, slope fitted
    study: {<<: *steel, protocol: {type: constant-amplitude, specimens: 20, runout: 1.0e+7}}
    levels_in_means: [0.95, 1.1, 1.3, 1.5]
    runs: 500
    holds: [model, knee-model]
    limits: [knee, curved, weibull, weak]
  life:
    title: Life test of 10, all broken, lognormal
    study: {<<: *life, protocol: {type: life-test, specimens: 10}}
    holds: [model]
    limits: [weibull, short-lived]
  censored-life:
    title: Life test of 30, stopped at 4 target lives, lognormal
    study: {<<: *life, protocol: {type: life-test, specimens: 30, runout: 4000}}
    holds: [model]
    limits: [weibull, short-lived]
  life-list:
    title: Life test of 10, lognormal or Weibull
    study: {<<: *life, protocol: {type: life-test, specimens: 10}, model: {distribution: [lognormal, weibull]}}
    holds: [model, weibull]
  stated-shape:
    title: Life test of 12, stopped at 5 target lives, Weibull shape 2
    study:
      <<: *life
      truth: {shape: 2}
      protocol: {type: life-test, specimens: 12, runout: 5000}
      model: {distribution: weibull, shape: 2}
    holds: [model]
    limits: [shape-1, shape-4]
  success-run:
    title: Success run of 45, for a risk of 5 %
    study: {<<: *life, protocol: {type: life-test, specimens: 45, runout: 1000}, target: {cycles: 1000, risk: 0.05}}
    holds: [model, weibull, short-lived]
  accelerated-life:
    title: Accelerated life test, 18 on three loads, lognormal
    study:
      truth: {scale: 0.5, distribution: lognormal, slope: 4}
      protocol: {type: accelerated-life, specimens: 18, levels: [{load: 130}, {load: 170}, {load: 220}]}
      target: {fn: 100, cycles: 1000, risk: 0.01}
    runs: 1000
    holds: [model]
    limits: [steepening, weibull, short-lived]
