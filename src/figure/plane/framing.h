/* The default window: what matters in a problem and its run, with a margin. */
#pragma once

#include "analysis/reference_optimum.h"
#include "figure/plane/slice.h"

typedef struct {
    Bounds bounds;
    Bounds essential; /* This is what must be seen. */
    bool equal_scales;
} Framing;

/* With one variable, the second coordinate is the value of the function that the graph shows. */
Framing framing_of(const Trace *trace, const ReferenceOptimum *reference, const Slice *slice);
/* Returns the bounds for equal scales in a room that is `shape` times as wide as it is high. They grow a
 * little towards that shape, and the plot is narrowed for the rest. */
Bounds framing_for_shape(const Framing *framing, double shape);
/* Makes room for one more point, which may be NOWHERE. */
void framing_widen(Framing *framing, Point p);
/* Returns whether an earlier window still shows the new problem well, so that the view need not jump. */
bool framing_still_serves(const Framing *earlier, const Framing *now);
