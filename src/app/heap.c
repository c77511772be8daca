#include "app/heap.h"

#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { MEGABYTE = 1 << 20 };

void heap_return_pictures(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, MEGABYTE);
    mallopt(M_TRIM_THRESHOLD, 8 * MEGABYTE);
    malloc_trim(0);
#endif
}

void heap_reuse_pictures(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 * MEGABYTE);
    mallopt(M_TRIM_THRESHOLD, 96 * MEGABYTE);
#endif
}
