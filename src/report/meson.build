report_uses = [solver_layer]
report_library = static_library(
  'report',
  'explain.c',
  'failure.c',
  'formula.c',
  'json.c',
  'json_writer.c',
  'markup.c',
  'notation.c',
  'passage.c',
  'statement.c',
  'steps/descent.c',
  'steps/sequential.c',
  'steps/simplex.c',
  'steps/subgradient.c',
  'text.c',
  'verdict.c',
  dependencies: report_uses,
)
report_layer = declare_dependency(link_with: report_library, dependencies: report_uses)
