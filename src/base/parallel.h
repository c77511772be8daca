/* A loop whose iterations are shared with a second thread. */
#pragma once

/* Calls `body` for each index below `count`, and returns when all calls are done. The calls must not depend
 * on each other. */
void parallel_for(int count, void (*body)(void *data, int index), void *data);
