# Each folder is a library that sees only the folders before it.
source_root = include_directories('.')

subdir('base')
subdir('math')
subdir('problem')
subdir('solver')
subdir('analysis')
subdir('report')
subdir('figure')
subdir('export')
subdir('io')
subdir('cli')
subdir('app')

optiskop = executable('optiskop', 'main.c', dependencies: [app_layer, cli_layer], install: true)
