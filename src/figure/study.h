/* A trace with all that its figures need besides, which is slow to find. It is immutable and counted. */
#pragma once

#include "figure/dual_curve.h"
#include "figure/dual_sheet.h"
#include "figure/moment.h"
#include "figure/plane/framing.h"

typedef struct {
    Arena *arena;
    const Trace *trace;
    Survey survey;
    Slice slice;
    Framing framing;
    Turn turn;
    bool is_held; /* it is one of many during a drag */
    DualCurve dual;
    DualSheet sheet;
    const double *probe, *cut; /* the tools' point, and the section's direction */
    const GArray *rivals;      /* if the text asks for the comparison; else NULL */
    double load_scale;         /* of a truss: the length of the arrow of a unit load */
    const Point *layout;       /* of the nodes of a network or a graph */
} Study;

typedef enum {
    CONTINUITY_WHILE_GOOD, /* the earlier windows are kept as long as they show the problem well */
    CONTINUITY_ALWAYS,     /* as during a drag */
} Continuity;

/* `earlier` may be NULL. */
Study *study_new(const Trace *trace, const Study *earlier, Continuity continuity);
/* The iterate whose landscape or Lagrangian is drawn. A run to convergence ends at a μ where the landscape is
 * only a wall, so its verdict shows the last μ at which x(μ) can still be told from the optimum. */
int study_landscape_at(const Study *study, Moment moment);

bool studies_differ_only_in(const Study *a, const Study *b, SettingKey key);

Study *study_ref(const Study *study);
void study_unref(Study *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Study, study_unref)
