names = [
  'blackboard',
  'exploring',
  'files',
  'lecture',
  'marks',
  'monkey',
  'screens',
  'window',
  'words',
]
foreach name : names
  test(
    'app-' + name,
    find_program('in-display'),
    args: executable('app-' + name, 'test_@0@.c'.format(name), 'driver.c', 'events.c', dependencies: [app_layer, thread_sanitizer_support]),
    env: test_environment,
    protocol: 'tap',
    timeout: 900,
  )
endforeach
