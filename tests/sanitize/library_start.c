/* What the libraries allocate as they are loaded is no leak of ours. GLib drops its first table of quarks,
 * for one. */
#include <sanitizer/lsan_interface.h>

static void before_libraries(void)
{
    __lsan_disable();
}

__attribute__((section(".preinit_array"), used)) static void (*const at_start)(void) = before_libraries;

__attribute__((constructor)) static void after_libraries(void)
{
    __lsan_enable();
}
