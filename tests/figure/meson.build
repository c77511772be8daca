figure_support = files('support.c')
test_programs += [
  ['plane', files('test_plane.c') + figure_support, [cli_layer]],
  ['figures', files('test_figures.c') + figure_support, [cli_layer]],
  ['landscapes', files('test_landscapes.c') + figure_support, [cli_layer]],
  ['hard-input', files('test_hard_input.c') + figure_support, [cli_layer]],
  ['tools', files('test_tools.c') + figure_support, [cli_layer]],
  ['grip', files('test_grip.c') + figure_support, [cli_layer]],
  ['raster', files('test_raster.c') + figure_support, [cli_layer]],
  ['export', files('test_export.c') + figure_support, [cli_layer]],
]
