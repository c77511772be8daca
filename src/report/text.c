#include "report/text.h"

#include "report/explain.h"
#include "report/markup.h"
#include "report/statement.h"
#include "solver/solve.h"

static void write_section(GString *out, Section section, int indent)
{
    g_string_append_printf(out, "%*s%s\n", indent, "", section.title);
    for (guint i = 0; i < section.lines->len; i++) {
        g_auto(GStrv) rows = g_strsplit(markup_to_text(section.arena, section.lines->pdata[i]), "\n", -1);
        for (char **row = rows; *row; row++)
            g_string_append_printf(out, "%*s%s\n", indent + 2, "", *row);
    }
}

char *report_text(const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const Settings *settings = &trace->problem->settings;
    GString *out = g_string_new(NULL);
    const char *prose[] = {settings->title, settings->note};
    for (size_t i = 0; i < G_N_ELEMENTS(prose); i++)
        if (prose[i]) /* through markup, which drops control characters */
            g_string_append_printf(out, "%s\n\n", markup_to_text(arena, markup_escape(arena, prose[i])));
    write_section(out, statement_in_full(arena, trace->problem), 0);
    g_string_append_printf(out, "\n%s\n", method_name(trace->method));
    for (int i = 0; i < trace_step_count(trace); i++) {
        g_autoptr(Arena) scratch = arena_new();
        Step step = trace_step(trace, i);
        bool is_verdict = step.kind == STEP_VERDICT;
        if (is_verdict)
            g_string_append_c(out, '\n');
        else if (i == 0 || trace_step(trace, i - 1).iterate != step.iterate)
            g_string_append_printf(out, "\n%s\n", explain_iteration(scratch, trace, step.iterate));
        write_section(out, explain_step(scratch, trace, i), is_verdict ? 0 : 2);
    }
    return g_string_free(out, FALSE);
}
