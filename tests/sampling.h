/* The sanitizers slow a test several times over, and look for faults on the paths of the code, which a long
 * series of like cases soon repeats. So `./run sanitize` sets TEST_STRIDE, and takes every so many cases of
 * such a series.
 * `./run test` takes them all. */
#pragma once

#include <glib.h>
#include <stdbool.h>

static inline int test_stride(void)
{
    const char *stride = g_getenv("TEST_STRIDE");
    return stride ? MAX(1, (int)g_ascii_strtoll(stride, NULL, 10)) : 1;
}

/* Programs that go through the same series have different offsets, so that together they take every case. */
static inline bool is_sampled(long index, int offset)
{
    return (index + offset) % test_stride() == 0;
}
