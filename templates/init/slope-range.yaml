model:
  # The Basquin slope b, in N S^b = A, turns cycles at one load into cycles at another. The verdict
  # must hold over this range. Narrow it if you know better: welds lie near 3, and forgings near 8.
  slope: [3, 15]
  # So few parts cannot tell these apart, so the verdict must hold under each. Keep only one if
  # your customer or your own history says so.
  distribution: [normal, lognormal, weibull]

