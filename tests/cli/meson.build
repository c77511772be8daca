test_programs += [['command-line', files('test_command_line.c'), [base_layer]]]
