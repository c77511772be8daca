#include "export/latex_document.h"

#include "base/i18n.h"
#include "export/tikz.h"
#include "export/worked_solution.h"
#include "report/blackboard.h"
#include "report/formula.h"
#include "report/latex.h"

/* A longer problem is written line by line, since an array cannot be broken. */
enum { MAX_ALIGNED_ROWS = 30, MAX_ALIGNED_VARIABLES = 14 };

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
    "\\newcommand{\\fit}[1]{\\sbox0{#1}\\ifdim\\wd0>0.96\\linewidth\n"
    "  \\resizebox{0.96\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi}\n"
    "\\newenvironment{step}[1]{\\par\\smallskip\\begin{list}{}{\\leftmargin=1.5em\\itemindent=-1.5em\n"
    "  \\topsep=0pt\\parsep=3pt}\\item\\textit{#1.}\\quad\\ignorespaces}{\\end{list}}\n"
    "\\begin{document}\n";

typedef struct {
    Arena *arena;
    const Export *export;
    GString *out;
} Document;

static void write_lines(GString *out, Section section, guint first)
{
    for (guint i = first; i < section.lines->len; i++)
        g_string_append_printf(out, "%s\\par\n",
                               markup_to_latex_paragraph(section.arena, section.lines->pdata[i]));
}

static void write_heading(const Document *document, const char *heading, const char *text)
{
    g_string_append_printf(document->out, "\n\\%s{%s}\n", heading, text_to_latex(document->arena, text));
}

static void write_introduction(void *data, const char *title, const char *note)
{
    const Document *document = data;
    write_heading(document, "section*", title ? title : _("Worked solution"));
    if (note)
        g_string_append_printf(document->out, "%s\\par\n", text_to_latex(document->arena, note));
}

static const char *math_to_latex(Arena *arena, const char *math)
{
    return markup_to_latex(arena, arena_printf(arena, "$%s$", math));
}

/* Writes a constraint, or a run of signs such as x₁, x₂ ≥ 0. Returns how many constraints that was. */
static int write_aligned_row(GString *out, const Notation *notation, int index)
{
    Arena *arena = notation->arena;
    const Problem *problem = notation->problem;
    const Constraint *constraint = &problem->constraints[index];
    const char **names = arena_array(arena, const char *, problem->m);
    int count = 0;
    for (; index + count < problem->m && is_sign_constraint(constraint + count); count++)
        names[count] = show_name(notation, problem->names[constraint_bounded_variable(constraint + count)]);
    if (count > 1) {
        g_string_append_printf(out, " & %s & $\\ge 0$ & (%d--%d) \\\\\n",
                               math_to_latex(arena, show_names(notation, names, count)), index + 1,
                               index + count);
        return count;
    }
    const char *whole = show_constraint(notation, constraint);
    const char *sign = strstr(whole, arena_printf(arena, " %s ", show_relation(constraint->relation)));
    sign = sign ? sign : whole + strlen(whole);
    g_string_append_printf(out, " & %s & %s & (%d) %s \\\\\n",
                           math_to_latex(arena, arena_strndup(arena, whole, sign - whole)),
                           math_to_latex(arena, sign + (*sign != '\0')), index + 1,
                           text_to_latex(arena, constraint->name ? constraint->name : ""));
    return 1;
}

/* The statement has the objective, a line for each constraint, and then any further lines. */
static void write_statement(const Document *document, Section statement)
{
    Arena *arena = document->arena;
    const Problem *problem = export_trace(document->export)->problem;
    if (problem->m == 0 || problem->m > MAX_ALIGNED_ROWS || problem->n > MAX_ALIGNED_VARIABLES ||
        problem_is_least_squares(problem)) {
        g_string_append(document->out, "\n\\begin{quote}\\raggedright\n");
        write_lines(document->out, statement, 0);
        g_string_append(document->out, "\\end{quote}\n");
        return;
    }
    Notation notation = notation_for(arena, problem);
    g_string_append_printf(
        document->out,
        "\n\\begin{center}\\fit{\\renewcommand{\\arraystretch}{1.2}%%\n"
        "\\begin{tabular}{@{}l@{\\quad}r@{\\ }l@{\\qquad}l@{}}\n\\multicolumn{4}{@{}l}{%s} \\\\[2pt]\n",
        markup_to_latex(arena, statement.lines->pdata[0]));
    for (int i = 0; i < problem->m;) {
        g_string_append(document->out, i == 0 ? text_to_latex(arena, _("subject to")) : "");
        i += write_aligned_row(document->out, &notation, i);
    }
    g_string_append(document->out, "\\end{tabular}}\\par\n");
    write_lines(document->out, statement, 1 + problem->m);
    g_string_append(document->out, "\\end{center}\n");
}

static void write_statement_and_figure(void *data, Section statement)
{
    const Document *document = data;
    Export figure = *document->export;
    figure.transparent = figure.theme != THEME_DARK;
    figure.composition.hidden |= 1U << LAYER_TITLE;
    figure.omits_source = true;
    g_autofree char *picture = tikz_picture(&figure);
    write_statement(document, statement);
    g_string_append_printf(document->out, "\n\\begin{center}\n%s\\end{center}\n", picture ? picture : "");
}

static void write_method(void *document, const char *name)
{
    write_heading(document, "subsection*", name);
}

static void write_iteration(void *document, const char *heading)
{
    write_heading(document, "subsubsection*", heading);
}

static void write_step(void *data, int index, Section step)
{
    const Document *document = data;
    export_report_progress(document->export, index, trace_step_count(export_trace(document->export)));
    g_string_append_printf(document->out, "\\begin{step}{%s}\n", text_to_latex(step.arena, step.title));
    write_lines(document->out, step, 0);
    g_string_append(document->out, "\\end{step}\n");
}

static void write_verdict(void *data, int index, Section verdict)
{
    const Document *document = data;
    write_heading(document, "subsection*", verdict.title);
    write_lines(document->out, verdict, 0);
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
