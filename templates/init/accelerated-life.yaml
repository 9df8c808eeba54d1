# Parts run hotter or harder than in service, and a law for each stress carries their lives back to
# service. Write one row for each part, or for each step of a part whose stresses change:
#
#     1,10,85,412,failure
#     2,5,60,2000,runout
protocol:
  type: accelerated-life
  specimens: 12          # planned; until they are all in, the dossier is interim
  runout: 2000           # life at which a part is stopped

units:
  load: kN
  life: h                # of the cycles column, and of every life here

model:
  # So few parts cannot tell these apart, so the verdict must hold under each. Keep only one if
  # your customer or your own history says so.
  distribution: [weibull, lognormal]
  stresses:              # a column of the table for each: power, arrhenius (in °C) or linear
    load: power
    temperature: arrhenius

target:
  fn: 2                  # load in service
  conditions:            # the other stresses in service
    temperature: 25
  cycles: 5000           # life that the parts must reach
  reliability: 90 %      # share that must reach it
  confidence: 90 %

