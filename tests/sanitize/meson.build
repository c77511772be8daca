glib_order = static_library('glib-order', 'glib_order.c', dependencies: gio)
library_leaks = static_library('library-leaks', 'library_leaks.c', dependencies: gio)
sanitizer_support = []
if get_option('b_sanitize') == 'thread'
  wrapped = []
  foreach name : [
    'mutex_lock',
    'mutex_unlock',
    'cond_wait',
    'cond_wait_until',
    'once_impl',
    'atomic_rc_box_release_full',
    'thread_pool_new',
    'thread_pool_push',
    'task_run_in_thread',
    'task_new',
  ]
    wrapped += '-Wl,--wrap=g_' + name
  endforeach
  sanitizer_support = declare_dependency(link_whole: glib_order, link_args: wrapped)
endif
if get_option('b_sanitize').contains('address')
  sanitizer_support = declare_dependency(link_whole: library_leaks)
endif
