test_programs += [['installed', files('test_installed.c'), [base_layer]]]
