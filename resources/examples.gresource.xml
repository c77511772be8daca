<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/optiskop/Optiskop">
    <file>examples/barrier.opt</file>
    <file>examples/bridge.opt</file>
    <file>examples/curved-region.opt</file>
    <file>examples/cycling.opt</file>
    <file>examples/knapsack.opt</file>
    <file>examples/lagrange.opt</file>
    <file>examples/least-squares.opt</file>
    <file>examples/many-optima.opt</file>
    <file>examples/network-batteries.opt</file>
    <file>examples/network-both.opt</file>
    <file>examples/network-current.opt</file>
    <file>examples/newton.opt</file>
    <file>examples/null-space.opt</file>
    <file>examples/one-variable.opt</file>
    <file>examples/own-pivot.opt</file>
    <file>examples/penalty.opt</file>
    <file>examples/phase-one.opt</file>
    <file>examples/polyhedron.opt</file>
    <file>examples/pyramid.opt</file>
    <file>examples/simplex.opt</file>
    <file>examples/subgradient.opt</file>
    <file>examples/zoutendijk.opt</file>
  </gresource>
</gresources>
