test_programs += [['cli-command_line', files('test_command_line.c', '../sanitize/only_scripts.c'), [base_layer]]]
