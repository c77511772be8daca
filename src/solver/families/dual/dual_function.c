#include "solver/families/dual/dual_function.h"

#include "base/cancel.h"
#include "math/linalg.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_PIECES_ON_A_SIDE = 6, MAX_SAMPLES = 12, BISECTIONS = 200 };

/* The first sample lies this share of 1 + |u| away. It is no round number, so that it misses the breaks. */
static const double FIRST_DISTANCE = 0.3819;

static bool is_near(double a, double b)
{
    return isfinite(a - b) && fabs(a - b) <= STALLED_TOLERANCE * (1 + fmin(fabs(a), fabs(b)));
}

/* Samples ever nearer to u, until a piece reaches back to it. */
static PieceSearch piece_beside(Arena *arena, const Problem *problem, double u, int side, DualPiece *piece)
{
    double distance =
        FIRST_DISTANCE * (side > 0 ? 1 + fabs(u) : fmin(1 + fabs(u), u - least_multiplier(problem)));
    PieceSearch result = PIECE_UNBOUNDED;
    for (int k = 0; k < MAX_SAMPLES && !is_near(u, u + distance) && !work_is_cancelled(); k++) {
        PieceSearch search = dual_piece_at(arena, problem, u + side * distance, piece);
        if (search == PIECE_UNKNOWN)
            return search;
        if (search == PIECE_UNBOUNDED) {
            distance /= 16;
            continue;
        }
        double near = side > 0 ? piece->from : piece->to;
        if ((side * (near - u) <= 0 || is_near(near, u)) && !is_near(piece->from, piece->to))
            return PIECE_FOUND;
        result = PIECE_UNKNOWN;
        distance = FIRST_DISTANCE * fmin(distance, fabs(near - u));
    }
    return result;
}

/* Adds the pieces on one side. Returns whether φ is −∞ beyond them. */
static bool extend(Arena *arena, const Problem *problem, GArray *pieces, int side)
{
    for (int k = 0; k < MAX_PIECES_ON_A_SIDE; k++) {
        const DualPiece *outer = &g_array_index(pieces, DualPiece, side > 0 ? pieces->len - 1 : 0);
        double end = side > 0 ? outer->to : outer->from;
        if (isinf(end) || end == least_multiplier(problem))
            return false;
        DualPiece piece;
        PieceSearch search = piece_beside(arena, problem, end, side, &piece);
        if (search != PIECE_FOUND)
            return search == PIECE_UNBOUNDED;
        *(side > 0 ? &piece.from : &piece.to) = end;
        g_array_insert_val(pieces, side > 0 ? pieces->len : 0, piece);
    }
    return false;
}

/* The slope is unlimited at a pole, and is that of the polynomial part at an infinite end. */
static double slope_at(const DualPiece *piece, double u)
{
    if (partial_fractions_has_pole(&piece->dual, u))
        return u == piece->from ? INFINITY : -INFINITY;
    double slope = partial_fractions_slope(&piece->dual, u);
    return fabs(slope) <= DUAL_PIECE_TOLERANCE * fabs(piece->dual.polynomial[1]) ? 0 : slope;
}

static double stationary_point(const DualPiece *piece)
{
    const double *p = piece->dual.polynomial;
    if (piece->dual.pole_count == 0)
        return -p[1] / (2 * p[2]) + 0.0;
    double low = isfinite(piece->from) ? piece->from : fmin(piece->to, 0) - DIVERGED_GROWTH,
           high = isfinite(piece->to) ? piece->to : fmax(piece->from, 0) + DIVERGED_GROWTH;
    for (int k = 0; k < BISECTIONS; k++) {
        double middle = (low + high) / 2;
        *(partial_fractions_slope(&piece->dual, middle) > 0 ? &low : &high) = middle;
    }
    return dual_piece_rounded(low, (1 + fabs(low)) / 100);
}

/* φ is concave, so the maximum is in the first piece at whose end it does not rise. */
static void find_maximum(DualFunction *function, const Problem *problem)
{
    const DualPiece *piece = function->pieces, *last = piece + function->count - 1;
    while (piece < last && slope_at(piece, piece->to) > 0)
        piece++;
    double before = slope_at(piece, piece->from), after = slope_at(piece, piece->to);
    function->best = piece;
    function->u = piece->from;
    if (before == 0 && after == 0) {
        function->maximum = MAXIMUM_FLAT;
        function->u = CLAMP(0, piece->from, piece->to);
    } else if (before < 0 && piece > function->pieces) {
        function->maximum = MAXIMUM_KINK;
    } else if (before < 0) {
        bool is_first = function->is_infinite_below || piece->from == least_multiplier(problem);
        function->maximum = is_first && isfinite(piece->from) ? MAXIMUM_AT_FIRST : MAXIMUM_NONE;
    } else if (after > 0) {
        function->maximum = function->is_infinite_above ? MAXIMUM_AT_LAST : MAXIMUM_NONE;
        function->u = piece->to;
    } else if ((after < 0 || isfinite(piece->to)) && (before > 0 || isfinite(piece->from))) {
        function->maximum = MAXIMUM_STATIONARY;
        function->u = CLAMP(stationary_point(piece), piece->from, piece->to);
    }
}

const DualFunction *dual_function_of(Arena *arena, const Problem *problem, double u)
{
    DualPiece first;
    if (!dual_has_pieces(problem) || (piece_beside(arena, problem, u, 1, &first) != PIECE_FOUND &&
                                      piece_beside(arena, problem, u, -1, &first) != PIECE_FOUND))
        return NULL;
    GArray *pieces = arena_list(arena, sizeof(DualPiece));
    g_array_append_val(pieces, first);
    DualFunction *function = arena_item(arena, DualFunction);
    function->is_infinite_below = extend(arena, problem, pieces, -1);
    function->is_infinite_above = extend(arena, problem, pieces, 1);
    function->count = (int)pieces->len;
    function->pieces = &g_array_index(pieces, DualPiece, 0);
    find_maximum(function, problem);
    return function;
}

const DualPiece *dual_function_piece(const DualFunction *function, double u)
{
    for (int k = function->count - 1; k >= 0; k--)
        if (function->pieces[k].from <= u && u <= function->pieces[k].to)
            return &function->pieces[k];
    return NULL;
}
