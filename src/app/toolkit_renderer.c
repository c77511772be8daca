#include "app/toolkit_renderer.h"

#include <glib.h>
#include <stdbool.h>

#ifdef __linux__
static bool has_graphics_card(void)
{
    /* A plain frame buffer has a device in /dev/dri too, but only a card that can draw has a render node. */
    g_autoptr(GDir) devices = g_dir_open("/dev/dri", 0, NULL);
    for (const char *name; devices && (name = g_dir_read_name(devices));)
        if (g_str_has_prefix(name, "renderD"))
            return true;
    /* These are the devices of Nvidia's driver, and of Linux under Windows. */
    return g_file_test("/dev/nvidiactl", G_FILE_TEST_EXISTS) || g_file_test("/dev/dxg", G_FILE_TEST_EXISTS);
}
#endif

void toolkit_choose_renderer(void)
{
#ifdef __linux__
    if (!has_graphics_card())
        g_setenv("GSK_RENDERER", "cairo", FALSE);
#elif defined(G_OS_WIN32)
    /* The figure is painted by Cairo in any case, and this depends on no graphics driver. */
    g_setenv("GSK_RENDERER", "cairo", FALSE);
#endif
}
