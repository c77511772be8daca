#include "figure/study.h"

static bool has_same_axes(const Study *a, const Study *b)
{
    return a->slice.n == b->slice.n && a->slice.axes[0] == b->slice.axes[0] &&
           a->slice.axes[1] == b->slice.axes[1];
}

Study *study_new(const Trace *trace, const Study *earlier, Continuity continuity)
{
    Study *study = g_atomic_rc_box_new0(Study);
    Arena *arena = arena_new();
    *study = (Study){arena, arena_own(arena, trace_ref(trace), (GDestroyNotify)trace_unref),
                     survey_of(arena, trace), slice_of(arena, trace)};
    Slice through_end = slice_through(arena, study->slice, trace->outcome.x);
    study->framing = framing_of(trace, &study->survey, &through_end);
    bool comparable = earlier && has_same_axes(study, earlier),
         held = comparable && continuity == CONTINUITY_ALWAYS;
    if (held || (comparable && framing_still_serves(&earlier->framing, &study->framing)))
        study->framing = earlier->framing;
    study->dual = dual_curve_of(arena, trace, held ? &earlier->dual : NULL);
    return study;
}

Study *study_ref(const Study *study)
{
    return g_atomic_rc_box_acquire((Study *)study);
}

static void clear_study(void *study)
{
    arena_free(((Study *)study)->arena);
}

void study_unref(Study *study)
{
    g_atomic_rc_box_release_full(study, clear_study);
}
