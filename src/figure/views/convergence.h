/* The convergence chart shows how the run closes in, by iteration. Each family says what is measured. */
#pragma once

#include "figure/views/panel.h"

enum { MAX_SERIES = 3 };

#define MAIN_SERIES_PEN ((Pen){ROLE_ITERATE, 2})
#define SECOND_SERIES_PEN ((Pen){ROLE_REGION, 2, DASH_LONG})

typedef struct {
    double (*measure)(const Trace *trace, int iterate);
    const char *name; /* It is markup, or NULL if the axis names the series. */
    Pen pen;
} Series;

struct Chart {
    Series series[MAX_SERIES]; /* The first is the main one, and carries the moving point. */
    const char *axis, *caption;
    double optimum;      /* It may be NaN. */
    int phase_one_count; /* So many of the first iterates are infeasible. */
    /* This adds the family's own notes on the iterates up to `last`. It may be NULL. */
    void (*annotate)(Plot *plot, const Trace *trace, int last);
    int last_known; /* The values of later iterates have not yet been worked out. */
};
