<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="qualify" tests="5" failures="0" errors="0">
  <testsuite name="Steering knuckle (simulated), Design validation" tests="2" failures="0" errors="0">
    <testcase name="failure_probability" classname="Steering knuckle (simulated), Design validation">
      <system-out>failure_probability: met; estimate 8.26213114e-09; lower 5.42430078e-12; upper 1.99548259e-05; limit 0.0001; verdict qualified</system-out>
    </testcase>
    <testcase name="cases" classname="Steering knuckle (simulated), Design validation">
      <system-out>cases: met; verdict qualified</system-out>
    </testcase>
  </testsuite>
  <testsuite name="Steering knuckle (simulated), Design validation: Braking" tests="1" failures="0" errors="0">
    <testcase name="failure_probability" classname="Steering knuckle (simulated), Design validation: Braking">
      <system-out>failure_probability: met; estimate 2.53308366e-13; lower 9.69576678e-16; upper 1.15921576e-08; limit 0.0001; verdict qualified</system-out>
    </testcase>
  </testsuite>
  <testsuite name="Steering knuckle (simulated), Design validation: Cornering" tests="1" failures="0" errors="0">
    <testcase name="failure_probability" classname="Steering knuckle (simulated), Design validation: Cornering">
      <system-out>failure_probability: met; estimate 7.85410589e-09; lower 4.72205797e-11; upper 1.51629776e-05; limit 0.0001; verdict qualified</system-out>
    </testcase>
  </testsuite>
  <testsuite name="Steering knuckle (simulated), Design validation: Potholes" tests="1" failures="0" errors="0">
    <testcase name="failure_probability" classname="Steering knuckle (simulated), Design validation: Potholes">
      <system-out>failure_probability: met; estimate 4.0777195e-10; lower 1.49326396e-98; upper 4.78032886e-06; limit 0.0001; verdict qualified</system-out>
    </testcase>
  </testsuite>
</testsuites>
