cli_uses = [figure_layer]
cli_library = static_library(
  'cli',
  'commands.c',
  'examples.c',
  'export.c',
  'input.c',
  'options.c',
  'output.c',
  examples,
  include_directories: resources_include,
  dependencies: cli_uses,
)
cli_layer = declare_dependency(link_with: cli_library, dependencies: cli_uses)
