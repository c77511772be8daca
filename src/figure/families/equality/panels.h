/* The panels and marks of the direct methods for a quadratic objective with linear equalities. */
#pragma once

#include "figure/views/drawing.h"

/* These are the steps at which a method comes to know each result. */
typedef struct {
    StepKind null_basis_step;
    StepKind null_basis_step_from_start; /* It replaces the one above if the run first moves to a feasible
                                            point. */
    StepKind minimum_step, multipliers_step;
    StepKind line_view_step;     /* From this step on, the small figure of the line gives nothing away. */
    bool moves_along_null_space; /* It goes from x̄ to x*, so z is drawn at x̄. */
} EqualityStyle;

static inline const EqualityStyle *equality_style(const Trace *trace)
{
    return method_figure(trace->method)->style;
}

extern const PanelKind null_line_panel, truss_panel, network_panel;

void equality_draw_step(const Drawing *drawing);
