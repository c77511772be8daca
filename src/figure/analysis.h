/* A trace with all that its figures need besides, which is slow to find. It is immutable and counted. */
#pragma once

#include "figure/dual_curve.h"
#include "figure/dual_surface.h"
#include "figure/plane/framing.h"
#include "figure/timeline.h"

typedef struct {
    Arena *arena;
    const Trace *trace;
    ReferenceOptimum reference;
    Slice slice;
    Framing framing;
    CameraAngles turn;
    bool is_held; /* it is one of many during a drag */
    DualCurve dual;
    DualSurface dual_surface;
    const double *probe, *cut; /* the tools' point, and the section's direction */
    const GArray *pinned_runs; /* if the text asks for the comparison; else NULL */
    double load_scale;         /* of a truss: the length of the arrow of a unit load */
    const Point *layout;       /* of the nodes of a network or a graph */
} Analysis;

typedef enum {
    CONTINUITY_WHILE_GOOD, /* the earlier windows are kept as long as they show the problem well */
    CONTINUITY_ALWAYS,     /* as during a drag */
} Continuity;

/* `earlier` may be NULL. */
Analysis *analysis_new(const Trace *trace, const Analysis *earlier, Continuity continuity);
/* The iterate whose landscape or Lagrangian is drawn. A run to convergence ends at a μ where the landscape is
 * only a wall, so its verdict shows the last μ at which x(μ) can still be told from the optimum. */
int analysis_landscape_at(const Analysis *analysis, TimelinePosition position);

bool analyses_differ_only_in(const Analysis *a, const Analysis *b, SettingKey key);

Analysis *analysis_ref(const Analysis *analysis);
void analysis_unref(Analysis *analysis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Analysis, analysis_unref)
