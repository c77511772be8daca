<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/optiskop/Optiskop">
    <file>export_dialog.ui</file>
    <file>figure.ui</file>
    <file>gallery.ui</file>
    <file>problem.ui</file>
    <file>shortcuts.ui</file>
    <file>steps.ui</file>
    <file>window.ui</file>
    <file>window.css</file>
    <file>icons/scalable/apps/io.github.optiskop.Optiskop.svg</file>
  </gresource>
</gresources>
