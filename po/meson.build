swedish = custom_target(
  input: 'sv.po',
  output: 'sv.mo',
  command: [find_program('msgfmt'), '--output-file=@OUTPUT@', '@INPUT@'],
)
catalogs = gnome.compile_resources('catalogs', 'catalogs.gresource.xml', dependencies: swedish, c_name: 'catalogs')
catalogs_include = include_directories('.')
