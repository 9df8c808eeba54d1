# Odd parts climb one step every step_cycles until they fail. Even parts are anchors: they run at
# one high load, break quickly, and so measure the slope, which need not be assumed. They must
# break in the same way as the others. "qualify plan campaign.yaml" gives each part's level.
# Write one row for each step, with the cycles spent in that step:
#
#     1,14,300000,runout
#     1,15,184000,failure
#     2,19.9,61000,failure
protocol:
  type: locati-anchored
  specimens: 7           # planned; until they are all in, the dossier is interim
  start: 14              # first level of the first part: one step below the mean that you expect
  step: 1                # about the standard deviation that you expect
  step_cycles: 300000
  anchor_cycles: 50000   # the life at which anchors are aimed
  # max_load: 24         # the highest that the rig, or the part's yield strength, allows

