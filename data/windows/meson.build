pictures = []
foreach size : ['16', '32', '48', '256']
  pictures += custom_target(
    input: '../../resources/icons/scalable/apps/io.github.optiskop.Optiskop.svg',
    output: size + '.png',
    command: [find_program('rsvg-convert'), '--width', size, '--output', '@OUTPUT@', '@INPUT@'],
  )
endforeach
icon = custom_target(
  input: pictures,
  output: 'optiskop.ico',
  command: [find_program('icotool'), '--create', '--output', '@OUTPUT@', '@INPUT@'],
)
program_resources = import('windows').compile_resources(
  'optiskop.rc',
  depends: icon,
  depend_files: 'optiskop.manifest',
  include_directories: include_directories('.'),
)
