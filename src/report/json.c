#include "report/json.h"

#include "report/markup.h"
#include "report/verdict.h"
#include "solver/solve.h"

#include <json-glib/json-glib.h>
#include <math.h>

static JsonNode *number_node(double value)
{
    return isfinite(value) ? json_node_init_double(json_node_alloc(), value + 0.0)
                           : json_node_new(JSON_NODE_NULL);
}

static void set_number(JsonObject *object, const char *name, double value)
{
    json_object_set_member(object, name, number_node(value));
}

static void set_numbers(JsonObject *object, const char *name, const double *values, int count)
{
    JsonArray *array = values ? json_array_new() : NULL;
    for (int i = 0; array && i < count; i++)
        json_array_add_element(array, number_node(values[i]));
    json_object_set_array_member(object, name, array);
}

/* From 1; null for -1. */
static void set_index(JsonObject *object, const char *name, int index)
{
    if (index < 0)
        json_object_set_null_member(object, name);
    else
        json_object_set_int_member(object, name, index + 1);
}

static void set_indices(JsonObject *object, const char *name, const int *indices, int count)
{
    JsonArray *array = json_array_new();
    for (int i = 0; i < count; i++)
        json_array_add_int_element(array, indices[i] + 1);
    json_object_set_array_member(object, name, array);
}

static void add_pivot(JsonObject *object, const Pivot *pivot, int rows)
{
    g_autoptr(Arena) arena = arena_new();
    json_object_set_int_member(object, "phase", pivot->phase);
    set_indices(object, "basis", pivot->basis, rows);
    set_numbers(object, "y", rationals_to_doubles(arena, pivot->y, rows), rows);
    set_numbers(object, "reduced_costs", rationals_to_doubles(arena, pivot->reduced_costs, pivot->columns),
                pivot->columns);
    set_index(object, "entering", pivot->entering);
    set_index(object, "leaving", pivot->leaving_row >= 0 ? pivot->basis[pivot->leaving_row] : -1);
}

static JsonObject *iterate_object(const Trace *trace, const Iterate *iterate)
{
    const Problem *problem = trace->problem;
    JsonObject *object = json_object_new();
    set_numbers(object, "x", iterate->x, problem->n);
    set_number(object, "objective", iterate->objective);
    if (iterate->pivot)
        add_pivot(object, iterate->pivot, trace->form->rows);
    if (iterate->line) {
        set_numbers(object, "gradient", iterate->line->gradient, problem->n);
        set_numbers(object, "direction", iterate->line->direction, problem->n);
        set_number(object, "t", iterate->line->t);
    }
    if (iterate->line && iterate->line->active) {
        set_number(object, "t_max", iterate->line->t_max);
        set_indices(object, "active", iterate->line->active, iterate->line->active_count);
    }
    if (iterate->landscape)
        set_number(object, "mu", iterate->landscape->mu);
    if (iterate->dual) {
        set_numbers(object, "u", iterate->dual->u, problem->settings.relaxed_count);
        set_number(object, "dual", problem_sign(problem) * iterate->dual->dual);
        set_numbers(object, "subgradient", iterate->dual->subgradient, problem->settings.relaxed_count);
    }
    return object;
}

static JsonObject *exact_object(Arena *arena, const Trace *trace)
{
    JsonObject *exact = json_object_new();
    JsonArray *x = json_array_new();
    for (int j = 0; j < trace->problem->n; j++)
        json_array_add_string_element(x, rational_to_fraction(arena, &trace->exact_x[j]));
    json_object_set_array_member(exact, "x", x);
    json_object_set_string_member(exact, "objective", rational_to_fraction(arena, trace->exact_objective));
    return exact;
}

char *report_json(const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    const Outcome *outcome = &trace->outcome;
    Status status = reason_status(outcome->reason);
    g_autoptr(JsonObject) root = json_object_new();
    JsonArray *names = json_array_new(), *iterations = json_array_new();
    for (int j = 0; j < problem->n; j++)
        json_array_add_string_element(names, problem->names[j]);
    json_object_set_int_member(root, "format", 1);
    json_object_set_string_member(root, "method", method_id(trace->method));
    json_object_set_array_member(root, "variables", names);
    json_object_set_string_member(root, "status", status_id(status));
    json_object_set_string_member(root, "message", markup_to_text(arena, verdict_reason(arena, trace)));
    set_numbers(root, "x", outcome->x, problem->n);
    set_number(root, "objective", trace->objective);
    if (trace->exact_x)
        json_object_set_object_member(root, "exact", exact_object(arena, trace));
    set_numbers(root, "multipliers", status == STATUS_INFEASIBLE ? NULL : outcome->multipliers, problem->m);
    if (status == STATUS_UNBOUNDED)
        set_numbers(root, "ray", outcome->ray, problem->n);
    if (trace->method == METHOD_SUBGRADIENT) {
        double lower = 0, upper = 0;
        trace_bounds(trace, trace_iterate_count(trace) - 1, &lower, &upper);
        set_number(root, "lower_bound", lower);
        set_number(root, "upper_bound", upper);
        json_object_set_boolean_member(root, "bounds_proven", trace->bounds_proven);
    }
    for (int k = 0; k < trace_iterate_count(trace); k++)
        json_array_add_object_element(iterations, iterate_object(trace, trace_iterate(trace, k)));
    json_object_set_array_member(root, "iterations", iterations);

    g_autoptr(JsonNode) node = json_node_init_object(json_node_alloc(), root);
    g_autofree char *text = json_to_string(node, TRUE);
    return g_strconcat(text, "\n", NULL);
}
