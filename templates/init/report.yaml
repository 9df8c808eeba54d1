report:
  language: en           # or fr
  # number: VAL-001
  # date: 2026-03-12     # the day of the build unless given
  # organisation: Test laboratory
  # authors: [Test engineer]
  # approvers: [Head of validation]
