export_uses = [figure_layer, cgif]
export_library = static_library(
  'export',
  'animation.c',
  'cairo_formats.c',
  'export.c',
  'latex_document.c',
  'page.c',
  'palette.c',
  'request.c',
  'sweep.c',
  'text.c',
  'tikz.c',
  'worked_solution.c',
  c_pch: '../pch/gio_pch.h',
  dependencies: export_uses,
)
export_layer = declare_dependency(link_with: export_library, dependencies: export_uses)
