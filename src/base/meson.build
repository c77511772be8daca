base_uses = [gio, libm]
base_library = static_library(
  'base',
  'arena.c',
  'i18n.c',
  'parallel.c',
  'printable.c',
  'spelling.c',
  catalogs,
  include_directories: [source_root, catalogs_include],
  dependencies: base_uses,
)
base_layer = declare_dependency(link_with: base_library, include_directories: source_root, dependencies: base_uses)
