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

if host_machine.system() == 'windows'
  # A program there either has a console or has none. Its threads get as much stack as on Linux.
  foreach name, subsystem : {'optiskop': 'windows', 'optiskop-console': 'console'}
    optiskop = executable(
      name,
      ['main.c', program_resources],
      dependencies: [app_layer, cli_layer],
      link_args: '-Wl,--stack,8388608',
      win_subsystem: subsystem,
      install: true,
    )
  endforeach
else
  optiskop = executable('optiskop', 'main.c', dependencies: [app_layer, cli_layer], install: true)
endif
