<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-optiskop">
    <comment>Optimization problem</comment>
    <comment xml:lang="sv">Optimeringsproblem</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.opt"/>
  </mime-type>
</mime-info>
