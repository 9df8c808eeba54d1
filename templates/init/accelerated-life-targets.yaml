# Write the target as your customer does, with the load and any other stress as they are in service.
# With none, the dossier is an evaluation at the mildest conditions tested, without a verdict.
#
#     target: {cycles: 5000, reliability: 90 %, confidence: 90 %, fn: 2, conditions: {temperature: 25}}
#     target: {b10: 5000, fn: 2, conditions: {temperature: 25}}

