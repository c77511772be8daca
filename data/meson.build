install_data('io.github.optiskop.Optiskop.desktop', install_dir: get_option('datadir') / 'applications')
install_data('io.github.optiskop.Optiskop.xml', install_dir: get_option('datadir') / 'mime/packages')
