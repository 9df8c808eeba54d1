model:
  # So few parts cannot tell these apart, so the verdict must hold under each. Keep only one if
  # your customer or your own history says so.
  distribution: [weibull, lognormal]

