# Every part runs as in service until it fails or is stopped. Write one row for each part:
#
#     1,1840,failure
#     2,5000,runout
protocol:
  type: life-test
  specimens: 10          # planned; until they are all in, the dossier is interim
  runout: 5000           # life at which a part is stopped

units:
  life: h                # of the cycles column, and of every life here

model:
  # So few parts cannot tell these apart, so the verdict must hold under each. Keep only one if
  # your customer or your own history says so.
  distribution: [weibull, lognormal]
  # If the Weibull shape β is known, keep only weibull and give it, as "shape: 2".

target:
  cycles: 500            # life that the parts must reach
  reliability: 90 %      # share that must reach it
  confidence: 90 %

