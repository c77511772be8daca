#include "cli/commands.h"
int command_export(const Options *options)
{
    return 1;
}
