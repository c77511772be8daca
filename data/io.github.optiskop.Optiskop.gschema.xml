<?xml version="1.0" encoding="UTF-8"?>
<!-- A department's defaults. What a user chooses in the window is kept in preferences.ini, and wins. -->
<schemalist>
  <schema id="io.github.optiskop.Optiskop" path="/io/github/optiskop/Optiskop/">
    <key name="language" type="s">
      <choices>
        <choice value=""/>
        <choice value="en"/>
        <choice value="sv"/>
      </choices>
      <default>''</default>
      <summary>The window's language; empty to follow the system</summary>
    </key>
    <key name="sign" type="s">
      <choices>
        <choice value="plus"/>
        <choice value="minus"/>
      </choices>
      <default>'plus'</default>
      <summary>The sign before the multipliers in the KKT system of an equality-constrained program</summary>
    </key>
  </schema>
</schemalist>
