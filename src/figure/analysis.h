/* A trace with what all its figures share: the results from analysis/, and the windows and angles that show
 * them. It is immutable and counted, and prepare.h makes it. */
#pragma once

#include "analysis/families/dual/dual_curve.h"
#include "analysis/families/dual/dual_surface.h"
#include "figure/families/family_figure.h"
#include "figure/plane/framing.h"
#include "figure/timeline.h"

struct Analysis {
    Arena *arena;
    const Trace *trace;
    ReferenceOptimum reference;
    Slice slice;
    Framing framing;
    CameraAngles turn;
    bool is_dragged; /* It is one of many during a drag. */
    DualCurve dual;
    DualSurface dual_surface;
    const struct ImageSet *image; /* It is NULL unless the text asks for that view. */
    const double *probe,
        *section_direction;    /* The tools work at this point, and the section runs in this direction. */
    const GArray *pinned_runs; /* They are NULL unless the text asks for the comparison. */
    const struct ValueFunction *value_function; /* It is NULL unless the text asks for that view. */
    double load_scale;                          /* In a truss, the arrow of a unit load has this length. */
    const Point *layout; /* These are the positions of the nodes of a network or a graph. */
    const GArray *trail; /* Each TrailEntry is an earlier position, the oldest first; or it is NULL. */
};

/* Returns the iterate whose penalty function or Lagrangian is drawn. */
int analysis_landscape_at(const Analysis *analysis, TimelinePosition position);

bool analyses_differ_only_in(const Analysis *a, const Analysis *b, SettingKey key);

Analysis *analysis_ref(const Analysis *analysis);
void analysis_unref(Analysis *analysis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Analysis, analysis_unref)
