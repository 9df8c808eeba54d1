# What you expected before testing. It changes the verdict only with decision: {estimator: bayes}.
priors:
  # mean: [13, 17]
  # cv: [4 %, 10 %]

target:
  fn: 10                 # reference load: that of the customer whom about one in 50,000 exceeds
  risk: 1e-6             # highest probability of failure in service
  cycles: 1e6            # life at which the risk applies
  confidence: 90 %
  # design_cv: 8 %       # also require the mean that meets the risk at this scatter
  # max_cv: 12 %         # also limit the scatter

