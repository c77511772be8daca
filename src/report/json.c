#include "report/json.h"

#include "report/family.h"
#include "report/fields.h"
#include "report/json_writer.h"
#include "report/markup.h"
#include "report/probe.h"
#include "report/verdict.h"

static void write_field(JsonWriter *writer, const char *name, const ReportField *field)
{
    if (field->shape == SHAPE_NUMBER)
        json_number(writer, name, field->values[0]);
    else if (field->shape == SHAPE_WORD)
        json_string(writer, name, field->word);
    else
        json_numbers(writer, name, field->values, field->count);
}

/* Neighbours named “a.b” and “a.c” form an object “a”, which is null if the first has no values. Returns how
 * many fields the object took. */
static guint write_object(JsonWriter *writer, Arena *arena, const ReportField *fields, guint count)
{
    size_t length = strcspn(fields->name, ".");
    const char *name = arena_strndup(arena, fields->name, length);
    guint members = 1;
    while (members < count && strncmp(fields[members].name, fields->name, length + 1) == 0)
        members++;
    if (!fields->values) {
        json_word(writer, name, "null");
        return members;
    }
    json_open(writer, name, '{');
    for (guint i = 0; i < members; i++)
        write_field(writer, fields[i].name + length + 1, &fields[i]);
    json_close(writer, '}');
    return members;
}

static void write_iterate(JsonWriter *writer, const Trace *trace, const Iterate *iterate)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *fields = fields_of(arena, trace, iterate);
    json_open(writer, NULL, '{');
    for (guint i = 0; i < fields->len;) {
        const ReportField *field = &g_array_index(fields, ReportField, i);
        if (strchr(field->name, '.')) {
            i += write_object(writer, arena, field, fields->len - i);
        } else {
            write_field(writer, field->name, field);
            i++;
        }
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

static void write_best_known(JsonWriter *writer, const Trace *trace)
{
    json_open(writer, "best_known", '{');
    json_string(writer, "status", status_id(reason_status(trace->better.reason)));
    json_numbers(writer, "x", trace->better.x, trace->problem->n);
    json_number(writer, "objective", function_value(&trace->problem->objective, trace->better.x));
    json_close(writer, '}');
}

char *report_json(const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    const Outcome *outcome = &trace->outcome;
    Status status = reason_status(outcome->reason);
    const FamilyReport *family = family_report(trace->method);
    JsonWriter writer = {.out = g_string_new(NULL)};
    json_open(&writer, NULL, '{');
    json_number(&writer, "format", 1);
    json_string(&writer, "method", trace->method->id);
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
    if (trace->better.x && reason_status(trace->better.reason) != STATUS_UNBOUNDED)
        write_best_known(&writer, trace);
    if (problem->settings.probe)
        probe_write_json(&writer, trace);
    if (family->write_json)
        family->write_json(&writer, trace);
    json_open(&writer, "iterations", '[');
    for (int k = 0; k < trace_iterate_count(trace); k++)
        write_iterate(&writer, trace, trace_iterate(trace, k));
    json_close(&writer, ']');
    json_close(&writer, '}');
    return g_string_free(g_string_append_c(writer.out, '\n'), FALSE);
}
