/* For a test program that only runs others, and whose own leaks are those of GLib's isolated folders. */
// NOLINTBEGIN(*-reserved-identifier): the leak sanitizer asks by this name
int __lsan_is_turned_off(void);

int __lsan_is_turned_off(void)
{
    return 1;
}
// NOLINTEND(*-reserved-identifier)
