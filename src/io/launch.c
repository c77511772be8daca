#include "io/launch.h"

void launch_clear(Launch *launch)
{
    g_free(launch->stored);
    g_free(launch->text);
    g_free(launch->failure);
    g_free(launch->recent_path);
    origin_clear(&launch->origin);
    *launch = (Launch){0};
}
