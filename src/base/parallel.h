/* A loop whose turns are shared with a second thread. */
#pragma once

/* Returns when every turn is done. The turns must not depend on each other. */
void parallel_for(int count, void (*turn)(void *data, int index), void *data);
