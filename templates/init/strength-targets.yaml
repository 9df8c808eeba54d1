# Write the target as your customer does. With none, the dossier is an evaluation without a verdict.
#
#     target: {load: 10, cycles: 1e6, reliability: 97.7 %, confidence: 90 %}   # a fixed load
#     target: {fn: 10, cycles: 1e6, risk: 1e-6}   # customers scatter, and one in 50,000 exceeds fn
#     target: {fat: 71}                           # a weld class, in MPa

