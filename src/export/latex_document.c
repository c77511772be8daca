#include "export/latex_document.h"

#include "base/i18n.h"
#include "export/tikz.h"
#include "export/worked_solution.h"
#include "report/latex.h"

/* Only tikz and amsmath are used, so that the smallest installation will do. \fit shrinks what cannot be
 * broken. */
static const char PREAMBLE[] =
    "\\documentclass[a4paper]{article}\n"
    "\\usepackage{amsmath}\n"
    "\\usepackage{tikz}\n"
    "\\addtolength{\\textwidth}{4cm}\\addtolength{\\oddsidemargin}{-2cm}\n"
    "\\addtolength{\\textheight}{3cm}\\addtolength{\\topmargin}{-2cm}\n"
    "\\setlength{\\parindent}{0pt}\\setlength{\\parskip}{3pt}\\setlength{\\lineskip}{3pt}\n"
    "\\raggedright\\hyphenpenalty=10000\n"
    "\\newcommand{\\fit}[1]{\\sbox0{#1}\\ifdim\\wd0>\\linewidth\n"
    "  \\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi}\n"
    "\\begin{document}\n";

typedef struct {
    Arena *arena;
    const Export *export;
    GString *out;
} Document;

static void write_section(GString *out, const char *heading, Section section)
{
    g_string_append_printf(out, "\n\\%s{%s}\n", heading, text_to_latex(section.arena, section.title));
    for (guint i = 0; i < section.lines->len; i++) {
        const char *line = markup_to_latex(section.arena, section.lines->pdata[i]);
        bool is_wide = strstr(line, "\\begin{array}") && *line == '$' && !strstr(line, "\\quad");
        g_string_append_printf(out, is_wide ? "\\fit{%s}\\par\n" : "%s\\par\n", line);
    }
}

static void write_heading(const Document *document, const char *heading, const char *text)
{
    g_string_append_printf(document->out, "\n\\%s{%s}\n", heading, text_to_latex(document->arena, text));
}

static void write_introduction(void *document, const char *title, const char *note)
{
    write_heading(document, "section*", title ? title : _("Worked solution"));
}

static void write_statement_and_figure(void *data, Section statement)
{
    const Document *document = data;
    Export figure = *document->export;
    figure.transparent = figure.theme != THEME_DARK;
    figure.composition.hidden |= 1U << LAYER_TITLE;
    g_autofree char *picture = tikz_picture(&figure);
    write_section(document->out, "subsubsection*", statement);
    g_string_append_printf(document->out, "\n\\begin{center}\n%s\\end{center}\n", picture);
}

static void write_method(void *document, const char *name)
{
    write_heading(document, "section*", name);
}

static void write_iteration(void *document, const char *heading)
{
    write_heading(document, "subsection*", heading);
}

static void write_step(void *data, int index, Section step)
{
    const Document *document = data;
    export_report_progress(document->export, index, trace_step_count(export_trace(document->export)));
    write_section(document->out, "subsubsection*", step);
}

static void write_verdict(void *data, int index, Section verdict)
{
    const Document *document = data;
    write_section(document->out, "subsection*", verdict);
}

char *latex_document(const Export *export)
{
    static const SolutionWriter writer = {
        .introduction = write_introduction,
        .statement = write_statement_and_figure,
        .method = write_method,
        .iteration = write_iteration,
        .step = write_step,
        .verdict = write_verdict,
    };
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GString) out = g_string_new(PREAMBLE);
    Document document = {.arena = arena, .export = export, .out = out};
    if (!worked_solution_walk(export_trace(export), &writer, &document))
        return NULL;
    g_string_append(out, "\n\\end{document}\n");
    return g_string_free(g_steal_pointer(&out), FALSE);
}
