analysis_uses = [solver_layer]
analysis_library = static_library(
  'analysis',
  'families/penalty/minimizer_path.c',
  'reference_optimum.c',
  c_pch: '../pch/gio_pch.h',
  dependencies: analysis_uses,
)
analysis_layer = declare_dependency(link_with: analysis_library, dependencies: analysis_uses)
