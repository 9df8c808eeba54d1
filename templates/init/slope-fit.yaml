model:
  slope: fit             # b, in N S^b = A; or a number, or a range such as [3, 5]
  # So few parts cannot tell these apart, so the verdict must hold under each. Keep only one if
  # your customer or your own history says so.
  distribution: [lognormal, normal, weibull]

