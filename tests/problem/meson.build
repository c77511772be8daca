test_programs += [
  ['test-edit', files('test_edit.c', 'support.c'), [problem_layer]],
  ['test-functions', files('test_functions.c', 'support.c'), [problem_layer]],
  ['test-import', files('test_import.c', 'support.c'), [problem_layer]],
  ['test-read', files('test_read.c', 'support.c'), [problem_layer]],
  ['test-refusals', files('test_refusals.c', 'support.c'), [problem_layer]],
  ['test-round-trip', files('test_round_trip.c', 'support.c', '../math/random_expr.c'), [problem_layer]],
  ['test-source', files('test_source.c'), [problem_layer]],
]
