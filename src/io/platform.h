/* Makes the process look the same on each system. */
#pragma once

/* Returns the arguments, in the encoding of GLib's file names, to be freed with g_strfreev. On Windows it
 * also makes the standard streams pass bytes unchanged. It changes the environment, so it comes first in
 * main. */
char **platform_prepare(char **argv);
