test_programs += [['test-base', files('test_base.c'), [base_layer]]]
