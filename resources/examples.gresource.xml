<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/optiskop/Optiskop">
    <file>examples/barrier.opt</file>
    <file>examples/curved-region.opt</file>
    <file>examples/knapsack.opt</file>
    <file>examples/newton.opt</file>
    <file>examples/one-variable.opt</file>
    <file>examples/penalty.opt</file>
    <file>examples/phase-one.opt</file>
    <file>examples/simplex.opt</file>
    <file>examples/subgradient.opt</file>
    <file>examples/zoutendijk.opt</file>
  </gresource>
</gresources>
