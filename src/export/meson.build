export_uses = [figure_layer, cgif]
export_library = static_library(
  'export',
  'animation.c',
  'export.c',
  'page.c',
  'palette.c',
  'solution.c',
  'tikz.c',
  c_pch: '../pch/gio_pch.h',
  dependencies: export_uses,
)
export_layer = declare_dependency(link_with: export_library, dependencies: export_uses)
