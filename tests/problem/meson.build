problem_support = declare_dependency(
  link_with: static_library('problem-support', 'support.c', dependencies: [problem_layer, math_support]),
  dependencies: [problem_layer, math_support],
)
names = [
  'edit',
  'functions',
  'import',
  'lecture',
  'read',
  'refusals',
  'round_trip',
  'source',
  'styles',
  'table',
  'written',
]
foreach name : names
  test_programs += [['problem-' + name, files('test_@0@.c'.format(name)), [problem_support]]]
endforeach
