/* The KKT cases: each candidate is a KKT point, or is crossed out with the condition that it fails. */
#include "figure/tools/tools.h"
#include "figure/views/drawing.h"
#include "solver/families/kkt/record.h"

void case_marks_draw(const Drawing *drawing)
{
    const Trace *trace = drawing->run->context->trace;
    const TimelinePosition *position = drawing->position;
    for (int c = 0; c <= position->part; c++) {
        const GArray *candidates = g_array_index(kkt_record(trace)->cases, KktCase, c).candidates;
        bool is_current = position->kind == STEP_CASE && c == position->part;
        for (guint k = 0; k < candidates->len; k++) {
            const KktCandidate *it = &g_array_index(candidates, KktCandidate, k);
            Point at = run_place(drawing->run, it->x);
            bool passes = it->violated < 0 && it->negative < 0;
            plot_mark(drawing->plot, at, passes ? MARK_DOT : MARK_CROSS,
                      passes       ? ROLE_ITERATE
                      : is_current ? ROLE_INK
                                   : ROLE_FAINT,
                      passes       ? 6
                      : is_current ? 6
                                   : 4);
            if (is_current)
                add_label(drawing, at, NOWHERE, passes ? ROLE_ITERATE : ROLE_INK,
                          passes             ? "✓ KKT"
                          : it->negative < 0 ? "✗ KKT1"
                          : it->violated < 0 ? "✗ KKT4"
                                             : "✗ KKT1, KKT4");
            if (passes && (is_current || position->kind > STEP_CASE) && !drawing->run->height)
                probe_draw_gradients(drawing->run, it->x,
                                     is_current || trace_iterate_count(trace) == 1 ? drawing->labels : NULL);
        }
    }
}
