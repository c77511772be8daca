solver_support = declare_dependency(
  link_with: static_library('solver-support', 'runs.c', 'deadline.c', dependencies: [analysis_layer, problem_support]),
  dependencies: [analysis_layer, problem_support],
)
names = [
  'certificates',
  'claims',
  'collection',
  'descent',
  'duality',
  'equality',
  'iterates',
  'long_work',
  'penalty_barrier',
  'probe',
  'properties',
  'registry',
  'simplex',
  'subgradient',
  'verdicts',
]
foreach name : names
  test_programs += [['solver-' + name, files('test_@0@.c'.format(name)), [solver_support]]]
endforeach
