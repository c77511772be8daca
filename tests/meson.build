test_environment = {
  'G_DEBUG': 'fatal-warnings',
  'OPTISKOP': optiskop.full_path(),
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
}

# The time goes into the libraries, and optimizing a program's assertions takes longer than running them.
test_options = get_option('b_sanitize') == 'none' ? ['optimization=0'] : []

# Each folder adds its programs, as [name, sources, dependencies].
test_programs = []
subdir('base')
subdir('math')
subdir('problem')
subdir('solver')
subdir('report')
subdir('figure')
subdir('export')
subdir('io')
subdir('cli')
subdir('fuzz')
subdir('data')
subdir('fixtures')
subdir('sanitize')

# These are optimized all the same, and start first, so that no core is idle at the end.
longest_programs = ['solver-collection', 'solver-long_work', 'figure-figures', 'export-export', 'cli-command_line']
foreach program : test_programs
  is_long = program[0] in longest_programs
  test(
    program[0],
    executable(program[0], program[1], dependencies: program[2], override_options: is_long ? [] : test_options),
    env: test_environment,
    depends: optiskop,
    protocol: 'tap',
    timeout: 300,
    priority: is_long ? 1 : 0,
  )
endforeach

subdir('app')
subdir('bench')
