# yaml-language-server: $schema=../study.schema.json
# How often a part exactly at the allowed risk is qualified, and a good one refused, when each
# campaign knows the service load only from a sample of customers.
truth: {risk: 1e-6, cv: 0.08, slope: 8, customers: [5, 10, 30]}
protocol: {type: locati, specimens: 7}
target: {risk: 1e-6, service: {mean: 60, sd: 9}}
scenarios:
  seven parts: {}
  thirty steady parts:
    truth: {cv: 0.03}
    protocol: {specimens: 30}
  lognormal loads:
    target: {service: {distribution: lognormal, mean: 60, sd: 18}}
  good steady parts:
    truth: {risk: 1e-8, cv: 0.03}
    protocol: {specimens: 30}
  taken as exact:
    truth: {cv: 0.03}
    protocol: {specimens: 30}
    target: {service: {mean: 60, sd: 9, exact: true}}
estimators: [] # the verdicts alone
runs: 2000
