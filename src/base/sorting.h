/* Comparisons for qsort and g_array_sort. */
#pragma once

/* Sorts doubles, or structures that begin with one, in ascending order. */
static inline int compare_doubles(const void *a, const void *b)
{
    double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}
