# `./run bench` runs these.
executable('frames', 'frames.c', dependencies: io_layer)
executable('empty', 'empty.c', '../../src/app/toolkit_renderer.c', include_directories: '../../src', dependencies: adwaita)
executable('window', 'window.c', dependencies: [app_layer, cli_layer])
