analysis_uses = [solver_layer]
analysis_library = static_library(
  'analysis',
  'basins.c',
  'families/dual/dual_curve.c',
  'families/dual/dual_surface.c',
  'families/dual/image_band.c',
  'families/dual/image_points.c',
  'families/dual/image_set.c',
  'families/dual/multiplier_range.c',
  'families/interior/central_path.c',
  'families/penalty/minimizer_path.c',
  'pinned_runs.c',
  'reference.c',
  'reference_optimum.c',
  'usable_start.c',
  'value/parametric_lp.c',
  'value/quantity.c',
  'value/sampling.c',
  'value/value_function.c',
  c_pch: '../pch/gio_pch.h',
  dependencies: analysis_uses,
)
analysis_layer = declare_dependency(link_with: analysis_library, dependencies: analysis_uses)
