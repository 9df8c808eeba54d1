<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="qualify" tests="3" failures="0" errors="0">
  <testsuite name="Front lower control arm (simulated), Final validation" tests="3" failures="0" errors="0">
    <testcase name="mean" classname="Front lower control arm (simulated), Final validation">
      <system-out>mean: met; estimate 15.2135853; lower 14.9576604; upper 15.4695102; limit 12.74911; verdict qualified</system-out>
    </testcase>
    <testcase name="sd" classname="Front lower control arm (simulated), Final validation">
      <system-out>sd: met; estimate 0.470297597; lower 0.353087938; upper 0.775942818; limit 1.82563024; verdict qualified</system-out>
    </testcase>
    <testcase name="failure_probability" classname="Front lower control arm (simulated), Final validation">
      <system-out>failure_probability: met; estimate 2.24376936e-18; lower 3.90137334e-20; upper 5.74948617e-14; limit 1e-06; verdict qualified</system-out>
    </testcase>
  </testsuite>
</testsuites>
