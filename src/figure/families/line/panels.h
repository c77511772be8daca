/* The panels and marks of the methods that step along a line. */
#pragma once

#include "figure/views/drawing.h"
#include "solver/families/line/step_rule.h"

/* The direction comes from one of these models, which is drawn with it. */
typedef enum {
    MODEL_QUADRATIC,   /* It is drawn wherever the step has recorded a Hessian. */
    MODEL_RESIDUALS,   /* The equations are linearised. */
    MODEL_CONSTRAINTS, /* The active constraints are linearised. */
} LineModel;

typedef struct {
    LineModel model;
    bool direction_is_gradient; /* The arrow of d then replaces that of −∇f. */
    bool ends_with_gradient;    /* The verdict shows −∇f, although the steps show a model in its place. */
    bool uses_merit_function;   /* Its iterates may be infeasible, so no constraint is marked active and f is
                                   not searched. */
    bool has_direction_lp;
} LineStyle;

static inline const LineStyle *line_style(const Trace *trace)
{
    static const LineStyle plain = {.model = MODEL_QUADRATIC};
    const LineStyle *style = method_figure(trace->method)->style;
    return style ? style : &plain;
}

/* Returns whether the run tries definite steps along d, and does not search for the best one. */
static inline bool line_has_whole_steps(const Trace *trace)
{
    return line_rule_of(trace)->step != STEP_LINE_SEARCH;
}

/* These return how many values of t were tried, with the one that was taken last, and each of them. */
static inline int line_trial_count(const LineStep *line)
{
    return line->trials ? line->trial_count : line->halvings + 1;
}

static inline double line_trial_length(const LineStep *line, int k)
{
    return line->trials ? line->trials[k].t : ldexp(line->t, line->halvings - k);
}

extern const PanelKind line_search_panel, direction_panel;

/* Returns the first iterate at which Newton's step in one variable was halved; or NULL. */
const Iterate *line_first_halved(const Trace *trace);
void line_draw_step(const Drawing *drawing);
