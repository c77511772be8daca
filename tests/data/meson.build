test_programs += [['data-installed', files('test_installed.c', '../sanitize/only_scripts.c'), [base_layer]]]
