/* One iteration's row in the table of a folded run. */
#pragma once

#include <glib.h>

/* The items are mathematical markup. */
typedef struct {
    GPtrArray *heads, *cells;
} FoldRow;

/* Adds a column. A cell that is NULL shows as a dash. */
static inline void fold_row_add(FoldRow *row, const char *head, const char *cell)
{
    g_ptr_array_add(row->heads, (void *)head);
    g_ptr_array_add(row->cells, (void *)(cell ? cell : "–"));
}
