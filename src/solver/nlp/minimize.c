/* A program with kinks is solved piece by piece. If that settles nothing, it is descended on as it stands. */
#include "solver/nlp/minimize.h"

#include "solver/nlp/multistart.h"
#include "solver/nlp/nonsmooth.h"

Outcome minimize(Arena *arena, const Program *program, const double *start)
{
    const GArray *pieces = program_has_kinks(program) ? pieces_of(arena, program, NULL, 't') : NULL;
    if (!pieces)
        return minimize_with_roots(arena, program, start);
    Outcome piecewise = minimize_pieces(arena, program, pieces, start).outcome;
    if (outcome_is_conclusive(&piecewise) && piecewise.reason != REASON_CURVE &&
        piecewise.reason != REASON_POLE)
        return piecewise;
    Outcome direct = minimize_with_roots(arena, program, start);
    return outcome_is_conclusive(&direct) || direct.ray || !piecewise.x ||
                   (direct.x && has_better_point(program, &direct, &piecewise))
               ? direct
               : piecewise;
}
