solver_support = files('runs.c', '../problem/support.c')
test_programs += [
  ['test-claims', files('test_claims.c') + solver_support, [solver_layer]],
  ['test-collection', files('test_collection.c') + solver_support, [solver_layer]],
  ['test-descent', files('test_descent.c') + solver_support, [solver_layer]],
  ['test-duality', files('test_duality.c') + solver_support, [solver_layer]],
  ['test-iterates', files('test_iterates.c') + solver_support, [solver_layer]],
  ['test-kkt-probe', files('test_probe.c') + solver_support, [solver_layer]],
  ['test-long-work', files('test_long_work.c', 'deadline.c') + solver_support, [solver_layer]],
  ['test-properties', files('test_properties.c') + solver_support, [solver_layer]],
  ['test-sequential', files('test_sequential.c') + solver_support, [solver_layer]],
  ['test-simplex', files('test_simplex.c') + solver_support, [solver_layer]],
  ['test-subgradient', files('test_subgradient.c') + solver_support, [solver_layer]],
  ['test-verdicts', files('test_verdicts.c') + solver_support, [solver_layer]],
]
test_programs += [
  ['certificates', files('test_certificates.c'), [solver_layer]],
  ['equality', files('test_equality.c'), [solver_layer]],
]
