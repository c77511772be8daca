/* The edits of the text by which the user chooses a basis or a pivot. */
#include "problem/edit.h"
#include "solver/families/pivot/record.h"

static char *with_basis(const char *text, const Trace *trace, const int *basis)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < pivot_record(trace)->form->rows; i++)
        g_string_append_printf(list, "%s%d", i ? ", " : "", basis[i] + 1);
    g_autofree char *without_start = edit_setting(text, SETTING_START, NULL);
    return edit_setting(without_start, SETTING_BASIS, list->str);
}

char *pivot_edit_choices(const Trace *trace, int kept, int added)
{
    g_autofree char *text = edit_choices(trace->problem, kept, added);
    if (!pivot_record(trace)->starts_at_vertex || pivot_record(trace)->form->rows == 0)
        return g_steal_pointer(&text);
    return with_basis(text, trace, pivot_of(trace_iterate(trace, 0))->basis);
}

char *pivot_edit_basis(const Trace *trace, const int *basis)
{
    g_autofree char *without_choices = edit_choices(trace->problem, 0, -1);
    return with_basis(without_choices, trace, basis);
}
