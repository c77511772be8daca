examples = gnome.compile_resources('examples-resource', 'examples.gresource.xml', c_name: 'examples')
resources_include = include_directories('.')
