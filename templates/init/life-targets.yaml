# Write the target as your customer does. With none, the dossier is an evaluation without a verdict.
#
#     target: {cycles: 500, reliability: 90 %, confidence: 90 %}   # R90C90
#     target: {b10: 500}                                           # at most 10 % fail by then

