cli_uses = [io_layer]
cli_library = static_library(
  'cli',
  'commands.c',
  'export.c',
  'input.c',
  'options.c',
  dependencies: cli_uses,
)
cli_layer = declare_dependency(link_with: cli_library, dependencies: cli_uses)
