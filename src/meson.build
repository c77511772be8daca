# Each folder is a library that sees only the folders before it.
source_root = include_directories('.')

subdir('base')
subdir('math')
subdir('problem')
subdir('solver')
subdir('report')
subdir('figure')
subdir('cli')

optiskop = executable('optiskop', 'main.c', dependencies: cli_layer, install: true)
