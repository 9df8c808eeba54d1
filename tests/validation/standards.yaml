# Evaluations after standards, the survival table, and run-outs alone.
- title: Weld class, by three rules
  source: SciPy's Student and noncentral t, on ten made-up results at a slope of 3
  campaign:
    component: {name: Made-up results}
    protocol: {type: constant-amplitude}
    standards: [en-1990, mean-less-two-sd]
    target: {fat: 80}
    results:
    - {load: 200, cycles: 805000, outcome: failure}
    - {load: 200, cycles: 226000, outcome: failure}
    - {load: 170, cycles: 837000, outcome: failure}
    - {load: 170, cycles: 638000, outcome: failure}
    - {load: 140, cycles: 1178000, outcome: failure}
    - {load: 140, cycles: 1258000, outcome: failure}
    - {load: 120, cycles: 1214000, outcome: failure}
    - {load: 120, cycles: 1989000, outcome: failure}
    - {load: 100, cycles: 2885000, outcome: failure}
    - {load: 100, cycles: 9178000, outcome: failure}
  values:
    standards.en-1990.factor: [1.92258506, 1.0e-07]
    standards.en-1990.characteristic_load: [88.9933323, 1.0e-07]
    standards.mean-less-two-sd.characteristic_load: [87.8962271, 1.0e-07]
    survival_table.2.lower: [86.4482293, 0.0002]
    survival_table.3.lower: [80.7953678, 0.0002]

- title: ISO 12107, a line
  source: NumPy's least squares and SciPy's noncentral t, on the same results
  campaign:
    component: {name: Made-up results}
    protocol: {type: constant-amplitude}
    standards: [iso-12107]
    target: {cycles: 1000000}
    results:
    - {load: 200, cycles: 805000, outcome: failure}
    - {load: 200, cycles: 226000, outcome: failure}
    - {load: 170, cycles: 837000, outcome: failure}
    - {load: 170, cycles: 638000, outcome: failure}
    - {load: 140, cycles: 1178000, outcome: failure}
    - {load: 140, cycles: 1258000, outcome: failure}
    - {load: 120, cycles: 1214000, outcome: failure}
    - {load: 120, cycles: 1989000, outcome: failure}
    - {load: 100, cycles: 2885000, outcome: failure}
    - {load: 100, cycles: 9178000, outcome: failure}
  values:
    standards.iso-12107.curve.coefficient: [-3.31154797, 1.0e-06]
    standards.iso-12107.curve.sd: [0.218296584, 1.0e-06]
    standards.iso-12107.curve.factor: [2.45375536, 1.0e-06]
    standards.iso-12107.curve.lower_limit: [98.8466119, 1.0e-06]

- title: ISO 12107, a parabola
  source: NumPy's least squares and SciPy's noncentral t, on made-up results that bend
  campaign:
    component: {name: Made-up results}
    protocol: {type: constant-amplitude}
    standards: [iso-12107]
    target: {cycles: 100000}
    results:
    - {load: 500, cycles: 21000, outcome: failure}
    - {load: 500, cycles: 26000, outcome: failure}
    - {load: 440, cycles: 41000, outcome: failure}
    - {load: 440, cycles: 35000, outcome: failure}
    - {load: 390, cycles: 88000, outcome: failure}
    - {load: 390, cycles: 104000, outcome: failure}
    - {load: 350, cycles: 330000, outcome: failure}
    - {load: 350, cycles: 270000, outcome: failure}
    - {load: 320, cycles: 1250000, outcome: failure}
    - {load: 320, cycles: 1600000, outcome: failure}
  values:
    standards.iso-12107.curve.coefficient: [-226.167798, 1.0e-06]
    standards.iso-12107.curve.sd: [0.0612592452, 1.0e-06]
    standards.iso-12107.curve.factor: [2.58190875, 1.0e-06]
    standards.iso-12107.curve.lower_limit: [372.896652, 1.0e-06]

- title: ISO 12107, a staircase
  source: 'by hand, from failures 2, 3 and 2 at 500, 520 and 540: mean 510, sd 1.62 × 20 (4/7 + 0.029), and SciPy''s noncentral
    t with 6 degrees of freedom'
  campaign:
    component: {name: Made-up results}
    protocol: {type: staircase, step: 20}
    standards: [iso-12107]
    results:
    - {load: 500, outcome: runout}
    - {load: 520, outcome: failure}
    - {load: 500, outcome: runout}
    - {load: 520, outcome: runout}
    - {load: 540, outcome: failure}
    - {load: 520, outcome: failure}
    - {load: 500, outcome: failure}
    - {load: 480, outcome: runout}
    - {load: 500, outcome: runout}
    - {load: 520, outcome: runout}
    - {load: 540, outcome: failure}
    - {load: 520, outcome: failure}
    - {load: 500, outcome: failure}
    - {load: 480, outcome: runout}
    - {load: 500, outcome: runout}
  values:
    standards.iso-12107.staircase.mean: [510.0, 1.0e-07]
    standards.iso-12107.staircase.sd: [19.4538857, 1.0e-07]
    standards.iso-12107.staircase.lower_limit: [456.396141, 1.0e-07]

- title: ASTM E739, its first example
  source: the example's results as they are commonly quoted; the slope's interval by SciPy's linregress
  campaign:
    component: {name: Plastic strain amplitudes}
    protocol: {type: constant-amplitude}
    standards: [astm-e739]
    results:
    - {load: 0.01636, cycles: 168, outcome: failure, nominal_load: 0.0162}
    - {load: 0.01609, cycles: 200, outcome: failure, nominal_load: 0.0162}
    - {load: 0.00675, cycles: 1000, outcome: failure, nominal_load: 0.00678}
    - {load: 0.00682, cycles: 1180, outcome: failure, nominal_load: 0.00678}
    - {load: 0.00179, cycles: 4730, outcome: failure, nominal_load: 0.00168}
    - {load: 0.0016, cycles: 8035, outcome: failure, nominal_load: 0.00168}
    - {load: 0.00165, cycles: 5254, outcome: failure, nominal_load: 0.00168}
    - {load: 0.00053, cycles: 28617, outcome: failure, nominal_load: 0.000535}
    - {load: 0.00054, cycles: 32650, outcome: failure, nominal_load: 0.000535}
  values:
    standards.astm-e739.intercept: [-0.24474, 5.0e-05]
    standards.astm-e739.coefficient: [-1.45144, 1.0e-05]
    standards.astm-e739.sd: [0.1058, 0.0002]
    standards.astm-e739.lack_of_fit.statistic: [3.62, 0.001]
    standards.astm-e739.coefficient_lower: [-1.60545582, 1.0e-07]

- title: DIN 50100, pearl string and staircase
  source: the formulas of [the standards' page](standards.md) in NumPy; no published example was found. The table's loads
    are rounded to four digits
  campaign: din-50100
  values:
    standards.din-50100.pearl_string.slope: [6.36594149, 1.0e-07]
    standards.din-50100.pearl_string.sd: [0.121071678, 1.0e-07]
    standards.din-50100.staircase.sd: [0.0250894624, 1.0e-07]
    standards.din-50100.staircase.median: [301.835222, 0.0002]
    standards.din-50100.knee_cycles: [751851.923, 0.002]

- title: Survival table of a summary
  source: the exact normal tolerance limits, by SciPy's noncentral t
  campaign:
    component: {name: Made-up results}
    protocol: {type: locati}
    results: {n: 7, mean: 15.2, sd: 0.6}
  values:
    survival_table.0.lower: [14.8734941, 0.0001]
    survival_table.1.lower: [13.8004119, 0.0001]
    survival_table.2.lower: [13.4637211, 0.0001]
    survival_table.3.lower: [13.1328344, 0.0001]
    survival_table.4.lower: [12.8167863, 0.0001]

- title: Run-outs alone
  source: the mean at which ten parts all survive 20 × 2^(1/8) with a chance of 0.1, by SciPy
  campaign:
    component: {name: Made-up results}
    protocol: {type: constant-amplitude}
    model: {slope: 8, cv: 0.08}
    target: {fn: 10, risk: 1.0e-06}
    results:
    - {load: 20, cycles: 2000000, outcome: runout, count: 10}
  values:
    decision.criteria.mean.lower: [23.3444082, 1.0e-07]
