#include "export/runs.h"

#include "base/i18n.h"
#include "export/sweep.h"
#include "problem/lecture.h"
#include "problem/read/read.h"
#include "report/formula.h"
#include "report/markup.h"
#include "solver/solve.h"

static char *check_part(const Export *part)
{
    int count = trace_step_count(export_trace(part));
    if (count > MAX_PAGES)
        return g_strdup_printf(_("the run has %d steps, and a file gets at most %d; set “iterations” lower"),
                               count, MAX_PAGES);
    return part->sweeps[0].name ? sweep_check(part) : NULL;
}

static bool is_swept(const GArray *parts, const char *name)
{
    for (guint i = 0; i < parts->len; i++)
        for (int k = 0; k < MAX_SWEEPS; k++)
            if (g_array_index(parts, Export, i).sweeps[k].name == name)
                return true;
    return false;
}

GArray *export_parts(Arena *arena, const Export *export, const char **message)
{
    GArray *parts = arena_list(arena, sizeof(Export));
    if (!export->lecture)
        return g_array_append_vals(parts, export, 1);
    Lecture lecture = lecture_split(arena, export->lecture);
    for (int index = 0; index < lecture.count; index++) {
        g_auto(Diagnostic) error = {0};
        g_autoptr(Problem) problem = problem_read(lecture_part_text(&lecture, index).text, &error);
        g_autoptr(Trace) trace = problem ? solve(problem, &error) : NULL;
        if (!trace) {
            *message = arena_printf(arena, _("part %d: %s"), index + 1, error.message);
            return NULL;
        }
        Analysis *analysis = analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD);
        Export part = *export;
        part.composition = composition_of(arena_own(arena, analysis, (GDestroyNotify)analysis_unref), 0, 0);
        sweep_keep_own_sliders(&part);
        g_autofree char *refusal = check_part(&part);
        if (refusal) {
            *message = arena_printf(arena, _("part %d: %s"), index + 1, refusal);
            return NULL;
        }
        g_array_append_val(parts, part);
    }
    for (int k = 0; k < MAX_SWEEPS && export->sweeps[k].name; k++)
        if (!is_swept(parts, export->sweeps[k].name)) {
            *message = arena_printf(arena, _("no part has the slider “%s”"), export->sweeps[k].name);
            return NULL;
        }
    return parts;
}

const char *export_title(const Export *export)
{
    const Trace *trace = export_trace(export);
    return trace->problem->settings.title ? trace->problem->settings.title : method_name(trace->method);
}

const char *export_description(Arena *arena, const Export *export)
{
    const Analysis *analysis = export->composition.analysis;
    BlackboardProblem problem = blackboard_problem(arena, analysis->trace->problem);
    GString *out = arena_string(arena);
    g_string_append_printf(out, "%s, %s: %s", method_name(analysis->trace->method),
                           view_name(view_chosen(export->composition.view, analysis), analysis),
                           markup_to_text(arena, problem.objective));
    for (guint k = 0; k < problem.constraints->len; k++)
        g_string_append_printf(out, "; %s", markup_to_text(arena, problem.constraints->pdata[k]));
    return out->str;
}

BlackboardProblem export_problem(Arena *arena, const Problem *problem)
{
    BlackboardProblem shown = blackboard_problem(arena, problem);
    Notation notation = notation_for(arena, problem);
    for (int k = 0; k < problem->parameter_count; k++)
        g_ptr_array_add(shown.constraints,
                        arena_printf(arena, "$%s = %s$", show_name(&notation, problem->parameters[k].name),
                                     show_decimal(&notation, problem->parameters[k].value)));
    return shown;
}
