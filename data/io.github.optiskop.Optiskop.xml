<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-optiskop">
    <comment>Optimization problem</comment>
    <comment xml:lang="sv">Optimeringsproblem</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.opt"/>
  </mime-type>
  <mime-type type="text/x-lp">
    <comment>Linear program in LP format</comment>
    <comment xml:lang="sv">Linjärt problem i LP-format</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.lp"/>
  </mime-type>
  <mime-type type="text/x-mps">
    <comment>Linear program in MPS format</comment>
    <comment xml:lang="sv">Linjärt problem i MPS-format</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mps"/>
  </mime-type>
</mime-info>
