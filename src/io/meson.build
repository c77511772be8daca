io_uses = [export_layer]
io_library = static_library(
  'io',
  'examples.c',
  'failure.c',
  'input.c',
  'launch.c',
  'origin.c',
  'output.c',
  'platform.c',
  examples,
  include_directories: resources_include,
  dependencies: io_uses,
)
io_layer = declare_dependency(link_with: io_library, dependencies: io_uses)
