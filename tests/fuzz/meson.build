harness = static_library('harness', 'exercise.c', 'fuzzer.c', '../solver/deadline.c', dependencies: export_layer)
harness_layer = declare_dependency(link_with: harness, dependencies: export_layer)
test_programs += [['fuzz-replay', files('test_replay.c'), [harness_layer]]]

# Only in the build folder that `run` sets up.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable('fuzzer', link_whole: harness, dependencies: export_layer, link_args: '-fsanitize=fuzzer')
endif
