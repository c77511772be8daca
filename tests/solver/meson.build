solver_support = declare_dependency(
  link_with: static_library('solver-support', 'runs.c', 'classroom.c', 'deadline.c', dependencies: [analysis_layer, problem_support]),
  dependencies: [analysis_layer, problem_support],
)
names = [
  'branch_and_bound',
  'certificates',
  'claims',
  'classroom',
  'collection',
  'descent',
  'dual_pivots',
  'duality',
  'equality',
  'fit_start',
  'global',
  'interior_point',
  'iterates',
  'long_work',
  'penalty_barrier',
  'probe',
  'properties',
  'ratio_test',
  'registry',
  'settings',
  'simplex',
  'step_rules',
  'subgradient',
  'verdicts',
]
foreach name : names
  test_programs += [['solver-' + name, files('test_@0@.c'.format(name)), [solver_support]]]
endforeach

# The program on the architecture page is built from the page, and must print what the page says.
manual = find_program('manual')
page = files('../../docs/architecture.md')
example = custom_target(input: page, output: 'example.c', command: [manual, 'extract', '@INPUT@', 'c'], capture: true)
test('solver-manual', manual, args: ['check', page, executable('example', example, dependencies: solver_layer)])
