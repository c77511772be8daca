datadir = get_option('datadir')
install_data('io.github.optiskop.Optiskop.desktop', install_dir: datadir / 'applications')
install_data('io.github.optiskop.Optiskop.metainfo.xml', install_dir: datadir / 'metainfo')
install_data('io.github.optiskop.Optiskop.xml', install_dir: datadir / 'mime/packages')
install_data('io.github.optiskop.Optiskop.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')
install_data(
  '../resources/icons/scalable/apps/io.github.optiskop.Optiskop.svg',
  install_dir: datadir / 'icons/hicolor/scalable/apps',
)
install_data('optiskop.bash', rename: 'optiskop', install_dir: datadir / 'bash-completion/completions')
install_man('optiskop.1')
install_subdir('../docs', exclude_files: 'make-pictures', strip_directory: true, install_dir: datadir / 'doc/optiskop')

# These caches only make the desktop notice, so a missing tool is no reason to fail.
gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: find_program('gtk4-update-icon-cache', 'gtk-update-icon-cache', required: false).found(),
  update_desktop_database: find_program('update-desktop-database', required: false).found(),
)
if find_program('update-mime-database', required: false).found()
  meson.add_install_script(
    'sh',
    '-c',
    '[ -n "$DESTDIR" ] || update-mime-database "$MESON_INSTALL_PREFIX/@0@/mime"'.format(datadir),
  )
endif
