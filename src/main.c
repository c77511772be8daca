#include "app/application.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "io/platform.h"

#include <signal.h>

int main(int argc, char **argv)
{
#ifdef SIGXFSZ
    /* A limit on the size of files then gives a failed write, and not a crash. */
    signal(SIGXFSZ, SIG_IGN);
#endif
    g_auto(GStrv) arguments = platform_prepare(argv);
    g_auto(Options) options = {0};
    if (!options_parse(&options, (int)g_strv_length(arguments), arguments))
        return EXIT_USAGE;
    if (options.command != COMMAND_WINDOW)
        return command_run(&options);
    application_prepare(options.language != NULL);
    g_auto(Launch) launch = {0};
    return input_launch(&options, &launch) ? application_run(&launch) : EXIT_REFUSED;
}
