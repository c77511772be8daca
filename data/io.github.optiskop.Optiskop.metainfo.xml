<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>io.github.optiskop.Optiskop</id>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <name>Optiskop</name>
  <summary>Optimization made visible</summary>
  <summary xml:lang="sv">Optimering som syns</summary>
  <description>
    <p>
      Type an optimization problem as on the blackboard, and see its feasible region, level curves, penalty landscapes
      and dual function. Watch the methods of the course solve it step by step, present it, and export the figures.
    </p>
    <p xml:lang="sv">
      Skriv ett optimeringsproblem som på tavlan och se dess tillåtna område, nivåkurvor, strafflandskap och duala
      funktion. Följ kursens metoder steg för steg, presentera lösningen och exportera figurerna.
    </p>
  </description>
  <developer id="io.github.optiskop">
    <name>The Optiskop project</name>
  </developer>
  <launchable type="desktop-id">io.github.optiskop.Optiskop.desktop</launchable>
  <provides>
    <binary>optiskop</binary>
    <mediatype>text/x-optiskop</mediatype>
    <mediatype>text/x-lp</mediatype>
    <mediatype>text/x-mps</mediatype>
  </provides>
  <languages>
    <lang percentage="100">en</lang>
    <lang percentage="100">sv</lang>
  </languages>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>
