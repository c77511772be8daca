/* Marks the leaks of GLib and GTK where they are made, since the fast unwinder cannot see through GLib. */
#include <glib.h>
#include <sanitizer/lsan_interface.h>

/* GLib makes its first table of quarks as it is loaded, and drops it when it grows. */
static void before_libraries(void)
{
    __lsan_disable();
}

__attribute__((section(".preinit_array"), used)) static void (*const at_start)(void) = before_libraries;

__attribute__((constructor)) static void after_libraries(void)
{
    __lsan_enable();
}

/* This takes the place of GLib's. GTK 4.8 drops its list of the clipboard's formats when X11 asks for them,
 * and our code makes no list of this kind. */
GSList *g_slist_prepend(GSList *list, void *data)
{
    GSList *link = g_slist_alloc();
    *link = (GSList){.data = data, .next = list};
    __lsan_ignore_object(link);
    return link;
}
