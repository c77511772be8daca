#include "analysis/families/dual/image_points.h"

#include "solver/bounds.h"
#include "solver/families/dual/relaxation.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_LATTICE = 8192, MAX_INTEGER_REACH = 30 };

/* An open side of X is looked through this many times the size of the anchors beyond them. */
static const double REACH = 2;
/* This share of the box at an open side is its edge. */
static const double EDGE_SHARE = 0.08;

ImagePoints image_points_new(Arena *arena, const Problem *problem, const GPtrArray *anchors)
{
    int n = problem->n;
    Program whole = program_of(arena, problem);
    ProgramConstraint *kept = arena_array(arena, ProgramConstraint, problem->m);
    ImagePoints set = {.arena = arena,
                       .problem = problem,
                       .kept = {.n = n, .f = problem->f, .constraints = kept},
                       .g = &problem->constraints[problem->settings.relaxed[0]].g,
                       .is_cut = arena_array(arena, bool, 2 * n),
                       .points = arena_list(arena, sizeof(ImagePoint))};
    for (int i = 0; i < problem->m; i++)
        if (!relaxation_relaxes(problem, i))
            kept[set.kept.m++] = whole.constraints[i];
    set.box = bounds_implied(arena, &set.kept);
    double size = 1;
    for (guint k = 0; k < anchors->len; k++)
        size = fmax(size, vector_max_norm(anchors->pdata[k], n));
    for (int j = 0; j < n; j++) {
        Interval *range = &set.box[j];
        bool *is_cut = &set.is_cut[(size_t)2 * j];
        is_cut[0] = !isfinite(range->low);
        is_cut[1] = !isfinite(range->high);
        double width = problem->integer[j]
                           ? fmin(floor(pow(MAX_LATTICE, 1.0 / n)) - 1, 2 * (size + MAX_INTEGER_REACH))
                           : 2 * REACH * size;
        if (is_cut[0] && is_cut[1])
            range->low = (anchors->len > 0 ? ((const double *)anchors->pdata[0])[j] : 0) - width / 2;
        else if (is_cut[0])
            range->low = range->high - width;
        if (is_cut[1])
            range->high = range->low + width;
        if (problem->integer[j])
            *range = (Interval){.low = ceil(range->low - INTEGER_BOUND_TOLERANCE) + 0.0,
                                .high = floor(range->high + INTEGER_BOUND_TOLERANCE) + 0.0};
    }
    return set;
}

ImagePoint image_point_of(const ImagePoints *set, const double *x)
{
    ImagePoint point = {.g = function_value(set->g, x), .f = function_value(&set->kept.f, x), .x = x};
    point.is_in_set = isfinite(point.g) && isfinite(point.f);
    for (int i = 0; i < set->kept.m && point.is_in_set; i++)
        point.is_in_set =
            constraint_violation(&set->kept.constraints[i], function_value(&set->kept.constraints[i].g, x)) <=
            PROOF_FEASIBILITY;
    for (int j = 0; j < set->kept.n; j++) {
        const bool *is_cut = &set->is_cut[(size_t)2 * j];
        double edge = set->problem->integer[j] ? 0 : EDGE_SHARE * (set->box[j].high - set->box[j].low);
        point.is_outmost = point.is_outmost || (is_cut[0] && x[j] <= set->box[j].low + edge) ||
                           (is_cut[1] && x[j] >= set->box[j].high - edge);
    }
    return point;
}

double image_points_lattice_size(const ImagePoints *set)
{
    double count = 1;
    for (int j = 0; j < set->kept.n; j++)
        count *= set->problem->integer[j] ? fmax(0, set->box[j].high - set->box[j].low + 1) : 1;
    return count;
}

void image_points_lattice_point(const ImagePoints *set, int index, double *x)
{
    for (int j = 0; j < set->kept.n; j++)
        if (set->problem->integer[j]) {
            int width = (int)(set->box[j].high - set->box[j].low + 1);
            x[j] = set->box[j].low + index % width;
            index /= width;
        }
}

static void add(ImagePoints *set, const double *x)
{
    ImagePoint point = image_point_of(set, x);
    g_array_append_val(set->points, point);
}

static void add_edge_sets(ImagePoints *set, const GArray *edge_sets)
{
    double *x = vector_new(set->arena, set->kept.n);
    for (guint k = 0; k < edge_sets->len; k++) {
        for (int j = 0; j < set->kept.n; j++)
            x[j] = (double)(g_array_index(edge_sets, guint64, k) >> j & 1);
        ImagePoint point = image_point_of(set, x);
        point.x = NULL;
        point.is_outmost = false;
        g_array_append_val(set->points, point);
    }
}

bool image_points_fill(ImagePoints *set, int count)
{
    const Problem *problem = set->problem;
    if (problem_is_on_graph(problem)) {
        add_edge_sets(set, problem->structure->edge_sets);
        return true;
    }
    bool is_listed = image_points_lattice_size(set) <= MAX_LATTICE;
    for (int j = 0; j < problem->n; j++)
        is_listed = is_listed && problem->integer[j];
    count = is_listed ? (int)image_points_lattice_size(set) : count;
    g_autoptr(GRand) chance = g_rand_new_with_seed(1);
    for (int k = 0; k < count; k++) {
        double *x = vector_new(set->arena, problem->n);
        for (int j = 0; j < problem->n && !is_listed; j++) {
            double share = problem->n == 1 ? (double)k / (count - 1) : g_rand_double(chance);
            x[j] = set->box[j].low + share * (set->box[j].high - set->box[j].low);
            x[j] = problem->integer[j] ? round(x[j]) : x[j];
        }
        if (is_listed)
            image_points_lattice_point(set, k, x);
        add(set, x);
    }
    return is_listed;
}
