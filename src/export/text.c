#include "export/text.h"

#include "export/worked_solution.h"
#include "report/markup.h"

enum { INDENT = 2 };

static void write_section(GString *out, Section section, int indent)
{
    g_string_append_printf(out, "%*s%s\n", indent, "", section.title);
    for (guint i = 0; i < section.lines->len; i++) {
        g_auto(GStrv) rows = g_strsplit(markup_to_text(section.arena, section.lines->pdata[i]), "\n", -1);
        for (char **row = rows; *row; row++)
            g_string_append_printf(out, "%*s%s\n", indent + INDENT, "", *row);
    }
}

/* The text passes through markup, which drops control characters. */
static void write_paragraph(GString *out, const char *text)
{
    g_autoptr(Arena) arena = arena_new();
    if (text)
        g_string_append_printf(out, "%s\n\n", markup_to_text(arena, markup_escape(arena, text)));
}

static void write_introduction(void *out, const char *title, const char *note)
{
    write_paragraph(out, title);
    write_paragraph(out, note);
}

static void write_statement(void *out, Section statement)
{
    write_section(out, statement, 0);
}

static void write_heading(void *out, const char *heading)
{
    g_string_append_printf(out, "\n%s\n", heading);
}

static void write_step(void *out, int index, Section step)
{
    write_section(out, step, INDENT);
}

static void write_verdict(void *out, int index, Section verdict)
{
    write_section(g_string_append(out, "\n"), verdict, 0);
}

char *report_text(const Trace *trace)
{
    static const SolutionWriter writer = {
        .introduction = write_introduction,
        .statement = write_statement,
        .method = write_heading,
        .iteration = write_heading,
        .step = write_step,
        .verdict = write_verdict,
    };
    GString *out = g_string_new(NULL);
    worked_solution_walk(trace, &writer, out);
    return g_string_free(out, FALSE);
}
