examples = gnome.compile_resources('examples-resource', 'examples.gresource.xml', c_name: 'examples')
web_page = gnome.compile_resources('page-resource', 'page.gresource.xml', c_name: 'page')
resources_include = include_directories('.')
interface = gnome.compile_resources(
  'interface-resource',
  'interface.gresource.xml',
  source_dir: ['.', '../ui'],
  c_name: 'interface',
)

install_subdir('icons/scalable', install_dir: get_option('datadir') / 'icons/hicolor')
