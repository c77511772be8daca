#include "export/solution.h"

#include "base/i18n.h"
#include "export/tikz.h"
#include "report/explain.h"
#include "report/latex.h"
#include "report/statement.h"
#include "solver/solve.h"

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

static void write_section(GString *out, const char *heading, Section section)
{
    g_string_append_printf(out, "\n\\%s{%s}\n", heading, text_to_latex(section.arena, section.title));
    for (guint i = 0; i < section.lines->len; i++) {
        const char *line = markup_to_latex(section.arena, section.lines->pdata[i]);
        bool is_wide = strstr(line, "\\begin{array}") && *line == '$' && !strstr(line, "\\quad");
        g_string_append_printf(out, is_wide ? "\\fit{%s}\\par\n" : "%s\\par\n", line);
    }
}

char *solution_render(const Export *export)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = export->composition.analysis->trace;
    const Settings *settings = &trace->problem->settings;
    Export figure = *export;
    figure.transparent = export->theme != THEME_DARK;
    figure.composition.hidden |= 1U << LAYER_TITLE;
    g_autofree char *picture = tikz_render(&figure);
    g_autoptr(GString) out = g_string_new(PREAMBLE);
    g_string_append_printf(out, "\n\\section*{%s}\n",
                           text_to_latex(arena, settings->title ? settings->title : _("Worked solution")));
    write_section(out, "subsubsection*", statement_in_full(arena, trace->problem));
    g_string_append_printf(out, "\n\\begin{center}\n%s\\end{center}\n\n\\section*{%s}\n", picture,
                           text_to_latex(arena, method_name(trace->method)));
    for (int i = 0, count = trace_step_count(trace); i < count; i++) {
        g_autoptr(Arena) scratch = arena_new();
        Step step = trace_step(trace, i);
        if (!export_goes_on(export, i, count))
            return NULL;
        if (step.kind != STEP_VERDICT && (i == 0 || trace_step(trace, i - 1).iterate != step.iterate))
            g_string_append_printf(out, "\n\\subsection*{%s}\n",
                                   text_to_latex(scratch, explain_iteration(scratch, trace, step.iterate)));
        write_section(out, step.kind == STEP_VERDICT ? "subsection*" : "subsubsection*",
                      explain_step(scratch, trace, i));
    }
    g_string_append(out, "\n\\end{document}\n");
    return g_string_free(g_steal_pointer(&out), FALSE);
}
