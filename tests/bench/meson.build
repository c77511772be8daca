# `./run bench` runs these.
executable('frames', 'frames.c', dependencies: io_layer)
foreach name : ['empty', 'bare']
  executable(name, name + '.c', '../../src/app/toolkit_renderer.c', include_directories: '../../src', dependencies: adwaita)
endforeach
executable('window', 'window.c', dependencies: [app_layer, cli_layer])
