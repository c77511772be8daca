test_environment = {
  'G_DEBUG': 'fatal-warnings',
  'OPTISKOP': optiskop.full_path(),
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
}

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

foreach program : test_programs
  test(
    program[0],
    executable(program[0], program[1], dependencies: program[2]),
    env: test_environment,
    depends: optiskop,
    protocol: 'tap',
    timeout: 300,
  )
endforeach

subdir('app')
subdir('bench')
