units:
  load: kN
  measure: amplitude     # of every load here: amplitude, range or maximum

