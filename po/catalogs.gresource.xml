<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/optiskop/Optiskop/po">
    <file>sv.mo</file>
  </gresource>
</gresources>
