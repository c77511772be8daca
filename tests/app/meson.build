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
window_support = static_library('window-support', 'driver.c', 'events.c', dependencies: app_layer)
foreach name : names
  test(
    'app-' + name,
    find_program('in-display'),
    args: executable(
      'app-' + name,
      'test_@0@.c'.format(name),
      link_with: window_support,
      override_options: test_options,
      dependencies: [app_layer, sanitizer_support],
    ),
    env: test_environment,
    protocol: 'tap',
    timeout: 900,
    priority: 2, # They take longest, and so start first.
  )
endforeach
