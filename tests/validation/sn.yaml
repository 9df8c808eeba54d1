# Written by independent_sn.py.
- title: Basquin curve with run-outs
  source: R's survival::survreg, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
  values:
    estimators.sn-basquin.parameters.log_a.estimate: [105.6623, 1.0e-06]
    estimators.sn-basquin.parameters.slope.estimate: [15.122167, 1.0e-06]
    estimators.sn-basquin.parameters.scale.estimate: [1.9231772, 1.0e-06]
    estimators.sn-basquin.parameters.slope.se: [4.7178392, 1.0e-06]
    estimators.sn-basquin.log_likelihood: [-276.8997, 1.0e-06]
- title: Basquin curve with inspections and counts
  source: R's survival::survreg, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
    results:
    - {load: 380.0, cycles: 800000.0, outcome: failure, count: 2, cycles_from: 600000.0}
    - {load: 380.0, cycles: 21200000.0, outcome: runout, count: 1}
    - {load: 380.0, cycles: 21200000.0, outcome: runout, count: 1}
    - {load: 390.0, cycles: 600000.0, outcome: failure, count: 2, cycles_from: 400000.0}
    - {load: 390.0, cycles: 2200000.0, outcome: failure, count: 1, cycles_from: 2000000.0}
    - {load: 390.0, cycles: 21200000.0, outcome: runout, count: 1}
    - {load: 390.0, cycles: 21200000.0, outcome: runout, count: 2}
    - {load: 400.0, cycles: 800000.0, outcome: failure, count: 1, cycles_from: 600000.0}
    - {load: 400.0, cycles: 800000.0, outcome: failure, count: 1, cycles_from: 600000.0}
    - {load: 400.0, cycles: 2400000.0, outcome: failure, count: 2, cycles_from: 2200000.0}
    - {load: 410.0, cycles: 600000.0, outcome: failure, count: 1, cycles_from: 400000.0}
    - {load: 410.0, cycles: 1200000.0, outcome: failure, count: 1, cycles_from: 1000000.0}
    - {load: 420.0, cycles: 400000.0, outcome: failure, count: 2, cycles_from: 200000.0}
    - {load: 420.0, cycles: 21200000.0, outcome: runout, count: 1}
    - {load: 430.0, cycles: 400000.0, outcome: failure, count: 1, cycles_from: 200000.0}
    - {load: 440.0, cycles: 400000.0, outcome: failure, count: 2, cycles_from: 200000.0}
    - {load: 450.0, cycles: 400000.0, outcome: failure, count: 1, cycles_from: 200000.0}
    - {load: 450.0, cycles: 21200000.0, outcome: runout, count: 1}
    - {load: 460.0, cycles: 200000.0, outcome: failure, count: 2, cycles_from: 0.0}
    - {load: 470.0, cycles: 200000.0, outcome: failure, count: 1, cycles_from: 0.0}
    - {load: 470.0, cycles: 200000.0, outcome: failure, count: 1, cycles_from: 0.0}
    - {load: 470.0, cycles: 600000.0, outcome: failure, count: 2, cycles_from: 400000.0}
    - {load: 490.0, cycles: 400000.0, outcome: failure, count: 1, cycles_from: 200000.0}
    - {load: 510.0, cycles: 200000.0, outcome: failure, count: 1, cycles_from: 0.0}
  values:
    estimators.sn-basquin.parameters.log_a.estimate: [127.18212, 1.0e-06]
    estimators.sn-basquin.parameters.slope.estimate: [18.752108, 1.0e-06]
    estimators.sn-basquin.parameters.scale.estimate: [2.0778903, 1.0e-06]
    estimators.sn-basquin.parameters.slope.se: [5.1545824, 1.0e-06]
    estimators.sn-basquin.log_likelihood: [-74.388009, 1.0e-06]
- title: 'Basquin curve: bounds, and the design curve with run-outs'
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
  values:
    estimators.sn-basquin.parameters.log_a.estimate: [105.66232, 0.0005]
    estimators.sn-basquin.parameters.slope.estimate: [15.122171, 0.0005]
    estimators.sn-basquin.parameters.scale.estimate: [1.9231769, 0.0005]
    estimators.sn-basquin.log_likelihood: [-276.8997, 1.0e-07]
    estimators.sn-basquin.reliability_index.estimate: [5.9497457, 0.0001]
    estimators.sn-basquin.reliability_index.lower: [3.5321038, 0.001]
    estimators.sn-basquin.parameters.slope.lower: [9.0911851, 0.0005]
    estimators.sn-basquin.parameters.scale.upper: [2.4672631, 0.0005]
    estimators.sn-basquin.design_curve.load: [289.0861, 0.0001]
- title: Design curve by the noncentral t
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
    results:
    - {load: 380.0, cycles: 714000.0, outcome: failure}
    - {load: 390.0, cycles: 567000.0, outcome: failure}
    - {load: 390.0, cycles: 2180000.0, outcome: failure}
    - {load: 400.0, cycles: 627000.0, outcome: failure}
    - {load: 400.0, cycles: 749000.0, outcome: failure}
    - {load: 400.0, cycles: 2390000.0, outcome: failure}
    - {load: 410.0, cycles: 427000.0, outcome: failure}
    - {load: 410.0, cycles: 1030000.0, outcome: failure}
    - {load: 420.0, cycles: 395000.0, outcome: failure}
    - {load: 430.0, cycles: 342000.0, outcome: failure}
    - {load: 440.0, cycles: 325000.0, outcome: failure}
    - {load: 450.0, cycles: 236000.0, outcome: failure}
    - {load: 460.0, cycles: 119000.0, outcome: failure}
    - {load: 470.0, cycles: 84600.0, outcome: failure}
    - {load: 470.0, cycles: 152000.0, outcome: failure}
    - {load: 470.0, cycles: 546000.0, outcome: failure}
    - {load: 490.0, cycles: 286000.0, outcome: failure}
    - {load: 510.0, cycles: 184000.0, outcome: failure}
  values:
    estimators.sn-basquin.least_squares.slope: [7.6683478, 1.0e-06]
    estimators.sn-basquin.least_squares.scale: [0.62114528, 1.0e-06]
    estimators.sn-basquin.design_curve.load: [296.95129, 1.0e-06]
    estimators.sn-basquin.design_curve.points.10.cycles: [9576.5254, 1.0e-06]
- title: Stromeyer curve
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
  values:
    estimators.sn-stromeyer.parameters.log_a.estimate: [20.079945, 0.0005]
    estimators.sn-stromeyer.parameters.slope.estimate: [1.6102359, 0.0005]
    estimators.sn-stromeyer.parameters.fatigue_limit.estimate: [372.32298, 0.0005]
    estimators.sn-stromeyer.parameters.scale.estimate: [1.8894676, 0.0005]
    estimators.sn-stromeyer.log_likelihood: [-276.32457, 1.0e-07]
    estimators.sn-stromeyer.reliability_index.estimate: [9.8356732, 0.0001]
    estimators.sn-stromeyer.reliability_index.lower: [4.4954749, 0.001]
    estimators.sn-stromeyer.parameters.fatigue_limit.upper: [379.76446, 0.0005]
    estimators.sn-stromeyer.parameters.slope.lower: [0.66407245, 0.0005]
- title: Stüssi curve
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
  values:
    estimators.sn-stussi.parameters.log_a.estimate: [11.578226, 0.0005]
    estimators.sn-stussi.parameters.slope.estimate: [1.2771405, 0.0005]
    estimators.sn-stussi.parameters.fatigue_limit.estimate: [374.62776, 0.0005]
    estimators.sn-stussi.parameters.scale.estimate: [1.8884432, 0.0005]
    estimators.sn-stussi.log_likelihood: [-276.31776, 1.0e-07]
    estimators.sn-stussi.parameters.mean.estimate: [445.8955, 1.0e-05]
    estimators.sn-stussi.reliability_index.estimate: [9.8628176, 0.0001]
    estimators.sn-stussi.reliability_index.lower: [3.4440208, 0.001]
    estimators.sn-stussi.parameters.scale.lower: [1.5230394, 0.0005]
- title: Random fatigue limit
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
  values:
    estimators.sn-random-limit.parameters.log_a.estimate: [16.169885, 0.0005]
    estimators.sn-random-limit.parameters.slope.estimate: [0.87276619, 0.0005]
    estimators.sn-random-limit.parameters.scale.estimate: [0.40246338, 0.0005]
    estimators.sn-random-limit.parameters.limit_location.estimate: [5.9621808, 0.0005]
    estimators.sn-random-limit.parameters.limit_scale.estimate: [0.080919013, 0.0005]
    estimators.sn-random-limit.log_likelihood: [-262.50793, 1.0e-07]
    estimators.sn-random-limit.reliability_index.estimate: [7.0998983, 0.0001]
    estimators.sn-random-limit.reliability_index.lower: [5.185059, 0.001]
    estimators.sn-random-limit.parameters.limit_scale.upper: [0.13109212, 0.0005]
    estimators.sn-random-limit.parameters.slope.lower: [0.55113905, 0.0005]
- title: Bastenaire curve, on simulated results
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
    results:
    - {load: 320, cycles: 3818892, outcome: failure}
    - {load: 320, cycles: 5279924, outcome: failure}
    - {load: 320, cycles: 3069970, outcome: failure}
    - {load: 320, cycles: 5261498, outcome: failure}
    - {load: 320, cycles: 3441472, outcome: failure}
    - {load: 320, cycles: 3652292, outcome: failure}
    - {load: 320, cycles: 4586246, outcome: failure}
    - {load: 320, cycles: 3625934, outcome: failure}
    - {load: 350, cycles: 839068, outcome: failure}
    - {load: 350, cycles: 557672, outcome: failure}
    - {load: 350, cycles: 938689, outcome: failure}
    - {load: 350, cycles: 834237, outcome: failure}
    - {load: 350, cycles: 749371, outcome: failure}
    - {load: 350, cycles: 960605, outcome: failure}
    - {load: 350, cycles: 738275, outcome: failure}
    - {load: 350, cycles: 799510, outcome: failure}
    - {load: 420, cycles: 162803, outcome: failure}
    - {load: 420, cycles: 193442, outcome: failure}
    - {load: 420, cycles: 172116, outcome: failure}
    - {load: 420, cycles: 178894, outcome: failure}
    - {load: 420, cycles: 232565, outcome: failure}
    - {load: 420, cycles: 180858, outcome: failure}
    - {load: 420, cycles: 201666, outcome: failure}
    - {load: 420, cycles: 307319, outcome: failure}
    - {load: 520, cycles: 73906, outcome: failure}
    - {load: 520, cycles: 58450, outcome: failure}
    - {load: 520, cycles: 52956, outcome: failure}
    - {load: 520, cycles: 46078, outcome: failure}
    - {load: 520, cycles: 42538, outcome: failure}
    - {load: 520, cycles: 75542, outcome: failure}
    - {load: 520, cycles: 52290, outcome: failure}
    - {load: 520, cycles: 40836, outcome: failure}
    - {load: 600, cycles: 13898, outcome: failure}
    - {load: 600, cycles: 15196, outcome: failure}
    - {load: 600, cycles: 13821, outcome: failure}
    - {load: 600, cycles: 17223, outcome: failure}
    - {load: 600, cycles: 9186, outcome: failure}
    - {load: 600, cycles: 13239, outcome: failure}
    - {load: 600, cycles: 12786, outcome: failure}
    - {load: 600, cycles: 9600, outcome: failure}
  values:
    estimators.sn-bastenaire.parameters.decay.estimate: [0.0026013511, 0.0005]
    estimators.sn-bastenaire.parameters.life_offset.estimate: [45220.119, 0.0005]
    estimators.sn-bastenaire.parameters.log_c.estimate: [17.385224, 0.0005]
    estimators.sn-bastenaire.parameters.fatigue_limit.estimate: [311.46158, 0.0005]
    estimators.sn-bastenaire.parameters.scale.estimate: [0.19278512, 0.0005]
    estimators.sn-bastenaire.log_likelihood: [-481.73545, 1.0e-07]
    estimators.sn-bastenaire.parameters.mean.estimate: [343.17288, 1.0e-05]
    estimators.sn-bastenaire.reliability_index.estimate: [7.9425006, 0.0001]
    estimators.sn-bastenaire.reliability_index.lower: [7.8450904, 0.001]
    estimators.sn-bastenaire.parameters.fatigue_limit.lower: [309.72645, 0.0005]
- title: Castillo-Canteli curve, on simulated results
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
    results:
    - {load: 310, cycles: 5174690, outcome: failure}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 2239576, outcome: failure}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 3434753, outcome: failure}
    - {load: 310, cycles: 4334943, outcome: failure}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 4212762, outcome: failure}
    - {load: 330, cycles: 1513851, outcome: failure}
    - {load: 330, cycles: 451523, outcome: failure}
    - {load: 330, cycles: 2194190, outcome: failure}
    - {load: 330, cycles: 1485259, outcome: failure}
    - {load: 330, cycles: 1046246, outcome: failure}
    - {load: 330, cycles: 2367841, outcome: failure}
    - {load: 330, cycles: 997410, outcome: failure}
    - {load: 330, cycles: 1291347, outcome: failure}
    - {load: 370, cycles: 186654, outcome: failure}
    - {load: 370, cycles: 281081, outcome: failure}
    - {load: 370, cycles: 211973, outcome: failure}
    - {load: 370, cycles: 232278, outcome: failure}
    - {load: 370, cycles: 445846, outcome: failure}
    - {load: 370, cycles: 238455, outcome: failure}
    - {load: 370, cycles: 311735, outcome: failure}
    - {load: 370, cycles: 884521, outcome: failure}
    - {load: 450, cycles: 151836, outcome: failure}
    - {load: 450, cycles: 100641, outcome: failure}
    - {load: 450, cycles: 84426, outcome: failure}
    - {load: 450, cycles: 66196, outcome: failure}
    - {load: 450, cycles: 57955, outcome: failure}
    - {load: 450, cycles: 157634, outcome: failure}
    - {load: 450, cycles: 82553, outcome: failure}
    - {load: 450, cycles: 54328, outcome: failure}
    - {load: 600, cycles: 32631, outcome: failure}
    - {load: 600, cycles: 36468, outcome: failure}
    - {load: 600, cycles: 32408, outcome: failure}
    - {load: 600, cycles: 42553, outcome: failure}
    - {load: 600, cycles: 20316, outcome: failure}
    - {load: 600, cycles: 30716, outcome: failure}
    - {load: 600, cycles: 29421, outcome: failure}
    - {load: 600, cycles: 21189, outcome: failure}
  values:
    estimators.sn-castillo-canteli.parameters.log_least_life.estimate: [7.9915109, 0.0005]
    estimators.sn-castillo-canteli.parameters.fatigue_limit.estimate: [231.35231, 0.0005]
    estimators.sn-castillo-canteli.parameters.threshold.estimate: [1.7260206, 0.0005]
    estimators.sn-castillo-canteli.parameters.scale.estimate: [0.54610732, 0.0005]
    estimators.sn-castillo-canteli.parameters.shape.estimate: [2.2473572, 0.0005]
    estimators.sn-castillo-canteli.log_likelihood: [-485.79216, 1.0e-07]
    estimators.sn-castillo-canteli.parameters.mean.estimate: [338.36564, 1.0e-05]
    estimators.sn-castillo-canteli.reliability_index.estimate: [7.3039471, 0.0001]
    estimators.sn-castillo-canteli.reliability_index.lower: [7.0676095, 0.001]
    estimators.sn-castillo-canteli.parameters.shape.upper: [3.345961, 0.0005]
- title: Curve with a knee, on simulated results
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
    results:
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 1065460, outcome: failure}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 310, cycles: 10000000, outcome: runout}
    - {load: 330, cycles: 10000000, outcome: runout}
    - {load: 330, cycles: 275240, outcome: failure}
    - {load: 330, cycles: 10000000, outcome: runout}
    - {load: 330, cycles: 10000000, outcome: runout}
    - {load: 330, cycles: 502745, outcome: failure}
    - {load: 330, cycles: 10000000, outcome: runout}
    - {load: 330, cycles: 481911, outcome: failure}
    - {load: 330, cycles: 660851, outcome: failure}
    - {load: 350, cycles: 245798, outcome: failure}
    - {load: 350, cycles: 326658, outcome: failure}
    - {load: 350, cycles: 268742, outcome: failure}
    - {load: 350, cycles: 286238, outcome: failure}
    - {load: 350, cycles: 483861, outcome: failure}
    - {load: 350, cycles: 291451, outcome: failure}
    - {load: 350, cycles: 351814, outcome: failure}
    - {load: 350, cycles: 10000000, outcome: runout}
    - {load: 420, cycles: 226365, outcome: failure}
    - {load: 420, cycles: 159195, outcome: failure}
    - {load: 420, cycles: 137282, outcome: failure}
    - {load: 420, cycles: 111425, outcome: failure}
    - {load: 420, cycles: 98834, outcome: failure}
    - {load: 420, cycles: 233927, outcome: failure}
    - {load: 420, cycles: 134703, outcome: failure}
    - {load: 420, cycles: 92963, outcome: failure}
    - {load: 520, cycles: 50275, outcome: failure}
    - {load: 520, cycles: 57479, outcome: failure}
    - {load: 520, cycles: 49861, outcome: failure}
    - {load: 520, cycles: 69355, outcome: failure}
    - {load: 520, cycles: 27017, outcome: failure}
    - {load: 520, cycles: 46741, outcome: failure}
    - {load: 520, cycles: 44366, outcome: failure}
    - {load: 520, cycles: 28861, outcome: failure}
  values:
    estimators.sn-knee.parameters.log_a.estimate: [43.046471, 0.0005]
    estimators.sn-knee.parameters.slope.estimate: [5.1702974, 0.0005]
    estimators.sn-knee.parameters.scale.estimate: [0.30566632, 0.0005]
    estimators.sn-knee.parameters.fatigue_limit.estimate: [329.66668, 0.0005]
    estimators.sn-knee.parameters.limit_scale.estimate: [0.052765364, 0.0005]
    estimators.sn-knee.log_likelihood: [-353.30413, 1.0e-07]
    estimators.sn-knee.parameters.mean.estimate: [330.45744, 1.0e-05]
    estimators.sn-knee.reliability_index.estimate: [6.364967, 0.0001]
    estimators.sn-knee.parameters.slope.lower: [4.7506683, 0.0005]
- title: Stromeyer curve with a Weibull scatter, on simulated results
  source: SciPy, by tests/validation/independent_sn.py
  campaign: steel-bending
  changes:
    component: {tensile_strength: 700}
    results:
    - {load: 305, cycles: 9117780, outcome: failure}
    - {load: 305, cycles: 10000000, outcome: runout}
    - {load: 305, cycles: 5766102, outcome: failure}
    - {load: 305, cycles: 10000000, outcome: runout}
    - {load: 305, cycles: 7498670, outcome: failure}
    - {load: 305, cycles: 8422518, outcome: failure}
    - {load: 305, cycles: 10000000, outcome: runout}
    - {load: 305, cycles: 8309671, outcome: failure}
    - {load: 340, cycles: 1077890, outcome: failure}
    - {load: 340, cycles: 394397, outcome: failure}
    - {load: 340, cycles: 1276199, outcome: failure}
    - {load: 340, cycles: 1067598, outcome: failure}
    - {load: 340, cycles: 876357, outcome: failure}
    - {load: 340, cycles: 1316457, outcome: failure}
    - {load: 340, cycles: 849924, outcome: failure}
    - {load: 340, cycles: 991736, outcome: failure}
    - {load: 420, cycles: 115484, outcome: failure}
    - {load: 420, cycles: 169390, outcome: failure}
    - {load: 420, cycles: 132484, outcome: failure}
    - {load: 420, cycles: 144560, outcome: failure}
    - {load: 420, cycles: 227919, outcome: failure}
    - {load: 420, cycles: 148004, outcome: failure}
    - {load: 420, cycles: 182696, outcome: failure}
    - {load: 420, cycles: 311928, outcome: failure}
    - {load: 600, cycles: 61624, outcome: failure}
    - {load: 600, cycles: 46659, outcome: failure}
    - {load: 600, cycles: 40108, outcome: failure}
    - {load: 600, cycles: 30830, outcome: failure}
    - {load: 600, cycles: 25630, outcome: failure}
    - {load: 600, cycles: 62966, outcome: failure}
    - {load: 600, cycles: 39263, outcome: failure}
    - {load: 600, cycles: 23060, outcome: failure}
    model: {curve_scatter: weibull}
  values:
    estimators.sn-stromeyer.parameters.log_a.estimate: [20.286535, 0.0005]
    estimators.sn-stromeyer.parameters.slope.estimate: [1.663478, 0.0005]
    estimators.sn-stromeyer.parameters.fatigue_limit.estimate: [292.85004, 0.0005]
    estimators.sn-stromeyer.parameters.scale.estimate: [0.27999375, 0.0005]
    estimators.sn-stromeyer.log_likelihood: [-381.4904, 1.0e-07]
    estimators.sn-stromeyer.parameters.mean.estimate: [338.20341, 1.0e-05]
    estimators.sn-stromeyer.reliability_index.estimate: [7.3026281, 0.0001]
    estimators.sn-stromeyer.reliability_index.lower: [7.1114167, 0.001]
