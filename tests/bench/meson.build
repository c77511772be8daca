# `./run bench` runs these.
executable('frames', 'frames.c', dependencies: cli_layer)
executable('empty', 'empty.c', dependencies: adwaita)
executable('window', 'window.c', dependencies: app_layer)
