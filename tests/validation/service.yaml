- title: Rainflow count of -2, 1, -3, 5, -1, 3, -4, 4, -2
  source: >-
    The example of ASTM E1049: ranges 9, 8, 6, 4 and 3, for 0.5, 1, 0.5, 1.5 and 0.5 cycles. By hand,
    Σ n a² = 37.75, so at slope 2 the loads are √37.75 for one pass and twice that for four
  files:
    signal.csv: "load\n-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n"
  campaign:
    component: {name: Rainflow}
    protocol: {type: locati}
    model: {slope: 2}
    results: {n: 7, mean: 50, sd: 2}
    target:
      risk: 1.0e-6
      cycles: 1
      service:
        histories: [{file: signal.csv, repeats: 1}, {file: signal.csv, repeats: 4}]
  values:
    service.customers.0.spectrum.0.amplitude: [4.5, 1.0e-12]
    service.customers.0.spectrum.0.cycles: [0.5, 1.0e-12]
    service.customers.0.spectrum.1.amplitude: [4, 1.0e-12]
    service.customers.0.spectrum.1.cycles: [1, 1.0e-12]
    service.customers.0.spectrum.2.amplitude: [3, 1.0e-12]
    service.customers.0.spectrum.2.cycles: [0.5, 1.0e-12]
    service.customers.0.spectrum.3.amplitude: [2, 1.0e-12]
    service.customers.0.spectrum.3.cycles: [1.5, 1.0e-12]
    service.customers.0.spectrum.4.amplitude: [1.5, 1.0e-12]
    service.customers.0.spectrum.4.cycles: [0.5, 1.0e-12]
    service.customers.0.equivalent_load: [6.144102864, 1.0e-9]
    service.customers.1.equivalent_load: [12.288205727, 1.0e-9]

- title: Gerber's correction, for loads given as ranges
  source: >-
    By hand. One cycle of amplitude 3, a million times: about a mean of +5 with a tensile strength of 10 its range
    is 2 × 3/(1 − 0.25) = 8, and about −5 it stays 6. Then Fₙ = 7 + 4.1 √2
  files:
    tensile.csv: "2\n8\n2\n"
    compressive.csv: "-2\n-8\n-2\n"
  campaign:
    component: {name: Gerber, tensile_strength: 10}
    units: {measure: range}
    protocol: {type: locati}
    results: {n: 7, mean: 16, sd: 1}
    target:
      risk: 1.0e-6
      service:
        histories: [{file: tensile.csv, repeats: 1000000}, {file: compressive.csv, repeats: 1000000}]
  values:
    service.customers.0.equivalent_load: [8, 1.0e-12]
    service.customers.1.equivalent_load: [6, 1.0e-12]
    service.fn: [12.798275606, 1.0e-9]

- title: Dang Van's danger coefficient, with α = 0.3 and β = 200
  source: >-
    By hand, from the worst point down. Tension ±330: τ = 165, p = 110. Torsion ±180: τ = 180, p = 0; the same with
    static shears added. Tension from 0 to 360: τ = 90, p = 120. Shears (sxy, sxz) at the corners (0, 0), (120, 0) and
    (60, 90) of a triangle: τ is the radius 65 of its circumcircle
  files:
    stresses.csv: |
      point,sxx,syy,szz,sxy,syz,sxz
      tension,330,0,0,0,0,0
      tension,-330,0,0,0,0,0
      torsion,0,0,0,180,0,0
      torsion,0,0,0,-180,0,0
      torsion and static shear,0,0,0,250,40,0
      torsion and static shear,0,0,0,-110,40,0
      repeated tension,0,0,0,0,0,0
      repeated tension,360,0,0,0,0,0
      triangle,0,0,0,0,0,0
      triangle,0,0,0,120,0,0
      triangle,0,0,0,60,0,90
  campaign:
    component: {name: Dang Van}
    protocol: {type: locati}
    target: {fn: 10, risk: 1.0e-6}
    calculation: {points: stresses.csv, dang_van: {alpha: 0.3, beta: 200}}
  values:
    calculation.points.0.danger_coefficient: [-0.01, 1.0e-10]
    calculation.points.1.danger_coefficient: [-0.1, 1.0e-12]
    calculation.points.2.danger_coefficient: [-0.1, 1.0e-12]
    calculation.points.3.danger_coefficient: [-0.37, 1.0e-12]
    calculation.points.4.danger_coefficient: [-0.675, 1.0e-12]

- title: Counted pairs
  source: >-
    By hand. Of the loads 4, 6, 11 and 13 against the strengths 10, 12 and 14, three pairs in twelve fail, and
    se² = (11/144)/4 + (1/24)/3. With three independent pairs, the upper bound is at least 1 − 0.1^(1/3)
  campaign:
    component: {name: Pairs}
    protocol: {type: constant-amplitude}
    model: {slope: 8}
    results:
      - {load: 10, cycles: 1000000, outcome: failure}
      - {load: 12, cycles: 1000000, outcome: failure}
      - {load: 14, cycles: 1000000, outcome: failure}
    target:
      risk: 1.0e-6
      service: {loads: [4, 6, 11, 13]}
  values:
    estimators.empirical.failure_probability.estimate: [0.25, 1.0e-12]
    estimators.empirical.resolution: [0.08333333333, 1.0e-9]
    estimators.empirical.workings.se: [0.181620789, 1.0e-8]
    estimators.empirical.workings.least_upper: [0.535841117, 1.0e-8]

- title: Thirty parts against thirty sampled customers
  source: >-
    Simulated loads. The bound is the 90 % quantile of 8 million draws of the pivots of both normal samples, put through
    the stress-strength formula: a failure probability of 9.098e-7
  campaign:
    component: {name: Sampled customers}
    protocol: {type: locati}
    results: {n: 30, mean: 111.26, sd: 3.049}
    target:
      risk: 1.0e-6
      service:
        loads: [56.23, 63.27, 86.38, 69.58, 71.21, 64.06, 69.85, 51.09, 53.97, 65.86, 69.49, 58.06, 60.12, 58.5, 60.11,
          50.7, 48.53, 61.07, 45.69, 52.73, 55.68, 52.02, 64.01, 57.64, 61.02, 52.38, 54.86, 66.5, 65.1, 57.4]
  values:
    decision.fit.reliability_index.lower: [4.7725, 1.0e-3]

- title: The same rainflow example, closed across its repeats
  source: >-
    By hand. From its highest peak round to that again, the signal has full cycles of ranges 9, 7, 4 and 3, so
    Σ n a² = 38.75. Four passes are one open and three closed: √(37.75 + 3 × 38.75) = √154
  files:
    signal.csv: "load\n-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n"
  campaign:
    component: {name: Rainflow}
    protocol: {type: locati}
    model: {slope: 2}
    results: {n: 7, mean: 50, sd: 2}
    target:
      risk: 1.0e-6
      cycles: 1
      service: {exact: true, close_residue: true, histories: [{file: signal.csv, repeats: 4}]}
  values:
    service.customers.0.equivalent_load: [12.409673646, 1.0e-9]

- title: Miner's elementary rule, at slope 3 with the knee at 2 million cycles
  source: >-
    By hand. Against a fatigue limit of 100, the spectrum is worth 100,000 × 2³ + 1,600,000 × 0.5³ = 1,000,000 cycles at the
    knee, which is the allowed damage of 0.5. At 250,000 cycles that curve has the strength 100 × 8^(1/3)
  files:
    spectrum.csv: "amplitude,count\n200,100000\n50,1600000\n"
  campaign:
    component: {name: Miner}
    protocol: {type: locati}
    model: {slope: 3}
    results: {n: 7, mean: 500, sd: 20}
    target:
      risk: 1.0e-6
      cycles: 250000
      service:
        spectra: [{file: spectrum.csv, repeats: 1}]
        exact: true
        miner: elementary
        knee_cycles: 2000000
        damage_sum: 0.5
  values:
    service.customers.0.fatigue_limit: [100, 1.0e-9]
    service.customers.0.equivalent_load: [200, 1.0e-9]

- title: Miner's rule after Haibach, at slope 3 with the knee at 2 million cycles
  source: >-
    By hand. Against a fatigue limit of 100, the spectrum is worth 100,000 × 2³ + 1,600,000 × 0.5⁵ = 850,000 cycles at the
    knee, which is the allowed damage of 0.425. At 250,000 cycles that curve has the strength 100 × 8^(1/3)
  files:
    spectrum.csv: "amplitude,count\n200,100000\n50,1600000\n"
  campaign:
    component: {name: Miner}
    protocol: {type: locati}
    model: {slope: 3}
    results: {n: 7, mean: 500, sd: 20}
    target:
      risk: 1.0e-6
      cycles: 250000
      service:
        spectra: [{file: spectrum.csv, repeats: 1}]
        exact: true
        miner: haibach
        knee_cycles: 2000000
        damage_sum: 0.425
  values:
    service.customers.0.fatigue_limit: [100, 1.0e-9]
    service.customers.0.equivalent_load: [200, 1.0e-9]

- title: Miner's original rule, at slope 3 with the knee at 2 million cycles
  source: >-
    By hand. Against a fatigue limit of 100, the spectrum is worth 100,000 × 2³ = 800,000 cycles at the
    knee, which is the allowed damage of 0.4. At 250,000 cycles that curve has the strength 100 × 8^(1/3)
  files:
    spectrum.csv: "amplitude,count\n200,100000\n50,1600000\n"
  campaign:
    component: {name: Miner}
    protocol: {type: locati}
    model: {slope: 3}
    results: {n: 7, mean: 500, sd: 20}
    target:
      risk: 1.0e-6
      cycles: 250000
      service:
        spectra: [{file: spectrum.csv, repeats: 1}]
        exact: true
        miner: original
        knee_cycles: 2000000
        damage_sum: 0.4
  values:
    service.customers.0.fatigue_limit: [100, 1.0e-9]
    service.customers.0.equivalent_load: [200, 1.0e-9]
