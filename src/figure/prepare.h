/* Makes the analysis of a trace. This is slow, and is done once for all its figures. */
#pragma once

#include "figure/analysis.h"

typedef enum {
    CONTINUITY_WHILE_GOOD, /* The earlier windows are kept as long as they show the problem well. */
    CONTINUITY_ALWAYS,     /* They are kept in any case, as during a drag. */
} Continuity;

/* Returns a new reference. `earlier` may be NULL. */
Analysis *analysis_new(const Trace *trace, const Analysis *earlier, Continuity continuity);
