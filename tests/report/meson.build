test_programs += [
  ['test-formats', files('test_formats.c') + solver_support, [report_layer]],
  ['test-quiz', files('test_quiz.c') + solver_support, [report_layer]],
  ['test-json', files('test_json.c') + solver_support, [report_layer, json]],
  ['test-notation', files('test_notation.c', '../problem/support.c'), [report_layer]],
  ['test-text', files('test_text.c') + solver_support, [report_layer]],
]
test_programs += [['linear', files('test_linear.c'), [report_layer]]]
