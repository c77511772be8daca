#include "app/toolkit_renderer.h"

#include <glib.h>

void toolkit_choose_renderer(void)
{
#ifdef __linux__
    /* These are the devices of the kernel's own drivers, Nvidia's, and those of Linux under Windows. */
    static const char *const cards[] = {"/dev/dri", "/dev/nvidiactl", "/dev/dxg"};
    for (size_t k = 0; k < G_N_ELEMENTS(cards); k++)
        if (g_file_test(cards[k], G_FILE_TEST_EXISTS))
            return;
    g_setenv("GSK_RENDERER", "cairo", FALSE);
#elif defined(G_OS_WIN32)
    /* The figure is painted by Cairo in any case, and this depends on no graphics driver. */
    g_setenv("GSK_RENDERER", "cairo", FALSE);
#endif
}
