#include "figure/analysis.h"

#include "problem/edit.h"

bool analyses_differ_only_in(const Analysis *a, const Analysis *b, SettingKey key)
{
    g_autofree char *first = edit_setting(a->trace->problem->text, key, NULL),
                    *second = edit_setting(b->trace->problem->text, key, NULL);
    return g_str_equal(g_strchomp(first), g_strchomp(second));
}

int analysis_landscape_at(const Analysis *analysis, TimelinePosition position)
{
    const FamilyFigure *family = family_figure(analysis->trace->method);
    return family->plotted_iterate ? family->plotted_iterate(analysis, position) : position.iterate;
}

Analysis *analysis_ref(const Analysis *analysis)
{
    return g_atomic_rc_box_acquire((Analysis *)analysis);
}

static void clear_analysis(void *analysis)
{
    arena_free(((Analysis *)analysis)->arena);
}

void analysis_unref(Analysis *analysis)
{
    g_atomic_rc_box_release_full(analysis, clear_analysis);
}
