#include "report/json.h"

#include "report/json_writer.h"
#include "report/markup.h"
#include "report/verdict.h"
#include "solver/solve.h"

#include <math.h>

/* From 1; null for -1. */
static void write_index(JsonWriter *writer, const char *name, int index)
{
    json_number(writer, name, index < 0 ? NAN : index + 1.0);
}

static void write_indices(JsonWriter *writer, const char *name, const int *indices, int count)
{
    g_autoptr(Arena) arena = arena_new();
    double *numbers = vector_new(arena, count);
    for (int i = 0; i < count; i++)
        numbers[i] = indices[i] + 1;
    json_numbers(writer, name, numbers, count);
}

static void write_pivot(JsonWriter *writer, const Pivot *pivot, int rows)
{
    g_autoptr(Arena) arena = arena_new();
    json_number(writer, "phase", pivot->phase);
    write_indices(writer, "basis", pivot->basis, rows);
    json_numbers(writer, "y", rationals_to_doubles(arena, pivot->y, rows), rows);
    json_numbers(writer, "reduced_costs", rationals_to_doubles(arena, pivot->reduced_costs, pivot->columns),
                 pivot->columns);
    write_index(writer, "entering", pivot->entering);
    write_index(writer, "leaving", pivot->leaving_row >= 0 ? pivot->basis[pivot->leaving_row] : -1);
}

static void write_iterate(JsonWriter *writer, const Trace *trace, const Iterate *iterate)
{
    const Problem *problem = trace->problem;
    json_open(writer, NULL, '{');
    json_numbers(writer, "x", iterate->x, problem->n);
    json_number(writer, "objective", iterate->objective);
    if (iterate->pivot)
        write_pivot(writer, iterate->pivot, trace->form->rows);
    if (iterate->line) {
        json_numbers(writer, "gradient", iterate->line->gradient, problem->n);
        json_numbers(writer, "direction", iterate->line->direction, problem->n);
        json_number(writer, "t", iterate->line->t);
    }
    if (iterate->line && (iterate->line->active || problem->m > 0)) {
        json_number(writer, "t_max", iterate->line->t_max);
        write_indices(writer, "active", iterate->line->active, iterate->line->active_count);
    }
    if (iterate->landscape)
        json_number(writer, "mu", iterate->landscape->mu);
    if (iterate->dual) {
        json_numbers(writer, "u", iterate->dual->u, problem->settings.relaxed_count);
        json_number(writer, "dual", problem_sign(problem) * iterate->dual->dual);
        json_numbers(writer, "subgradient", iterate->dual->subgradient, problem->settings.relaxed_count);
    }
    json_close(writer, '}');
}

static void write_exact(JsonWriter *writer, const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const char **x = arena_array(arena, const char *, trace->problem->n);
    for (int j = 0; j < trace->problem->n; j++)
        x[j] = rational_to_fraction(arena, &trace->exact_x[j]);
    json_open(writer, "exact", '{');
    json_strings(writer, "x", x, trace->problem->n);
    json_string(writer, "objective", rational_to_fraction(arena, trace->exact_objective));
    json_close(writer, '}');
}

static void write_bounds(JsonWriter *writer, const Trace *trace)
{
    double lower = 0, upper = 0;
    trace_bounds(trace, trace_iterate_count(trace) - 1, &lower, &upper);
    json_number(writer, "lower_bound", lower);
    json_number(writer, "upper_bound", upper);
    json_word(writer, "bounds_proven", trace->bounds_proven ? "true" : "false");
}

char *report_json(const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    const Outcome *outcome = &trace->outcome;
    Status status = reason_status(outcome->reason);
    JsonWriter writer = {g_string_new(NULL)};
    json_open(&writer, NULL, '{');
    json_number(&writer, "format", 1);
    json_string(&writer, "method", method_id(trace->method));
    json_strings(&writer, "variables", problem->names, problem->n);
    json_string(&writer, "status", status_id(status));
    json_string(&writer, "message", markup_to_text(arena, verdict_reason(arena, trace)));
    json_numbers(&writer, "x", outcome->x, problem->n);
    json_number(&writer, "objective", trace->objective);
    if (trace->exact_x)
        write_exact(&writer, trace);
    json_numbers(&writer, "multipliers", status == STATUS_INFEASIBLE ? NULL : outcome->multipliers,
                 problem->m);
    if (status == STATUS_UNBOUNDED)
        json_numbers(&writer, "ray", outcome->ray, problem->n);
    if (trace->method == METHOD_SUBGRADIENT)
        write_bounds(&writer, trace);
    json_open(&writer, "iterations", '[');
    for (int k = 0; k < trace_iterate_count(trace); k++)
        write_iterate(&writer, trace, trace_iterate(trace, k));
    json_close(&writer, ']');
    json_close(&writer, '}');
    return g_string_free(g_string_append_c(writer.out, '\n'), FALSE);
}
