#include "report/fields.h"

#include "solver/families/dual/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"

#include <math.h>

typedef struct {
    Arena *arena;
    GArray *fields;
} Record;

static void add(const Record *record, const char *name, Shape shape, const double *values, int count)
{
    g_array_append_vals(record->fields, &(Datum){name, shape, values, count}, 1);
}

static void add_number(const Record *record, const char *name, double value)
{
    add(record, name, SHAPE_NUMBER, arena_doubles(record->arena, &value, 1), 1);
}

static void add_index(const Record *record, const char *name, int index)
{
    add_number(record, name, index < 0 ? NAN : index + 1.0);
}

static void add_set(const Record *record, const char *name, const int *indices, int count)
{
    double *numbers = vector_new(record->arena, count);
    for (int i = 0; i < count; i++)
        numbers[i] = indices[i] + 1;
    add(record, name, SHAPE_SET, numbers, count);
}

static void add_pivot(const Record *record, const Pivot *pivot, int rows)
{
    add_number(record, "phase", pivot->phase);
    add_set(record, "basis", pivot->basis, rows);
    add(record, "y", SHAPE_VECTOR, rationals_to_doubles(record->arena, pivot->y, rows), rows);
    add(record, "reduced_costs", SHAPE_VECTOR,
        rationals_to_doubles(record->arena, pivot->reduced_costs, pivot->columns), pivot->columns);
    add_index(record, "entering", pivot->entering);
    add_index(record, "leaving", pivot->leaving_row >= 0 ? pivot->basis[pivot->leaving_row] : -1);
}

GArray *fields_of(Arena *arena, const Trace *trace, const Iterate *iterate)
{
    const Problem *problem = trace->problem;
    const Record *record = &(Record){arena, arena_list(arena, sizeof(Datum))};
    add(record, "x", SHAPE_BY_VARIABLE, iterate->x, problem->n);
    add_number(record, "objective", iterate->objective);
    if (pivot_of(iterate))
        add_pivot(record, pivot_of(iterate), pivot_record(trace)->form->rows);
    if (line_step_of(iterate)) {
        add(record, "gradient", SHAPE_BY_VARIABLE, line_step_of(iterate)->gradient, problem->n);
        add(record, "direction", SHAPE_BY_VARIABLE, line_step_of(iterate)->direction, problem->n);
        add_number(record, "t", line_step_of(iterate)->t);
    }
    if (line_step_of(iterate) && (line_step_of(iterate)->active || problem->m > 0)) {
        add_number(record, "t_max", line_step_of(iterate)->t_max);
        add_set(record, "active", line_step_of(iterate)->active,
                line_step_of(iterate)->active ? line_step_of(iterate)->active_count : 0);
    }
    if (landscape_step_of(iterate))
        add_number(record, "mu", landscape_step_of(iterate)->mu);
    if (dual_step_of(iterate)) {
        add(record, "u", SHAPE_VECTOR, dual_step_of(iterate)->u, problem->settings.relaxed_count);
        add_number(record, "dual", problem_sign(problem) * dual_step_of(iterate)->dual);
        add(record, "subgradient", SHAPE_VECTOR, dual_step_of(iterate)->subgradient,
            problem->settings.relaxed_count);
    }
    return record->fields;
}
