#include "cli/commands.h"

int main(int argc, char **argv)
{
    g_auto(Options) options = {0};
    if (!options_parse(&options, argc, argv))
        return EXIT_USAGE;
    return options.command == COMMAND_WINDOW ? 1 : command_run(&options);
}
