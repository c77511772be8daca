#include "io/platform.h"

#include <glib.h>

#ifdef G_OS_WIN32

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

static UINT console_code_page;

/* The console outlives the program. */
static void restore_console(void)
{
    fflush(NULL);
    SetConsoleOutputCP(console_code_page);
}

char **platform_prepare(char **argv)
{
    /* Text mode would change line ends, and stop reading at the byte 26, which every PNG has. */
    FILE *streams[] = {stdin, stdout, stderr};
    for (size_t k = 0; k < G_N_ELEMENTS(streams); k++)
        if (_fileno(streams[k]) >= 0)
            _setmode(_fileno(streams[k]), _O_BINARY);
    console_code_page = GetConsoleOutputCP();
    if (console_code_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
    /* Text is painted from several threads, which FreeType allows and Cairo's GDI fonts may not. */
    g_setenv("PANGOCAIRO_BACKEND", "fc", FALSE);
    return g_win32_get_command_line();
}

#else

char **platform_prepare(char **argv)
{
    return g_strdupv(argv);
}

#endif
