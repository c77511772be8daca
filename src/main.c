#include "app/application.h"
#include "cli/commands.h"

#include <signal.h>

int main(int argc, char **argv)
{
#ifdef SIGXFSZ
    signal(SIGXFSZ, SIG_IGN); /* a limit on the size of files then gives a failed write, and not a crash */
#endif
    g_auto(Options) options = {0};
    if (!options_parse(&options, argc, argv))
        return EXIT_USAGE;
    return options.command == COMMAND_WINDOW ? application_run(&options) : command_run(&options);
}
