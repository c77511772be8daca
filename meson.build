project(
  'optiskop',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.62',
  default_options: ['c_std=c17', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
cc = meson.get_compiler('c')

add_project_arguments(
  cc.get_supported_arguments(
    '-Wshadow',
    '-Wvla',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wstrict-prototypes',
    '-Wno-missing-field-initializers',
    '-Wno-unused-parameter', # callbacks have the signatures that they are given
  ),
  '-D_DEFAULT_SOURCE',
  '-DAPP_ID="io.github.optiskop.Optiskop"',
  '-DAPP_PATH="/io/github/optiskop/Optiskop"',
  '-DAPP_VERSION="@0@"'.format(meson.project_version()),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  language: 'c',
)

libm = cc.find_library('m', required: false)
gio = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
gsl = dependency('gsl', version: '>= 2.7', include_type: 'system')
gmp = dependency('gmp', include_type: 'system')
json = dependency('json-glib-1.0', required: get_option('tests'), include_type: 'system')
pangocairo = dependency('pangocairo', include_type: 'system')
cgif = dependency('cgif', include_type: 'system')
# X11's own library keeps the screen on where there is no session to ask.
gtk = [dependency('gtk4', version: '>= 4.8', include_type: 'system'), dependency('x11', required: false)]
zlib = dependency('zlib', include_type: 'system')
adwaita = dependency('libadwaita-1', version: '>= 1.2', include_type: 'system')
sourceview = dependency('gtksourceview-5', include_type: 'system')

subdir('data')
if host_machine.system() == 'windows'
  subdir('data/windows')
endif
subdir('po')
subdir('resources')
subdir('src')
if get_option('tests')
  subdir('tests')
endif
