/* The subcommands. Each returns the exit status. */
#pragma once

#include "cli/options.h"

/* Any command but the window. */
int command_run(const Options *options);
int command_export(const Options *options);
