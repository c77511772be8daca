#include "app/application.h"
#include "cli/commands.h"

int main(int argc, char **argv)
{
    g_auto(Options) options = {0};
    if (!options_parse(&options, argc, argv))
        return EXIT_USAGE;
    return options.command == COMMAND_WINDOW ? application_run(&options) : command_run(&options);
}
