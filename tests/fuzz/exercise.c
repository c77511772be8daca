#include "exercise.h"

#include "../solver/deadline.h"
#include "figure/figure.h"
#include "problem/embedded.h"
#include "problem/lecture.h"
#include "problem/read/read.h"
#include "problem/source.h"
#include "report/explain.h"
#include "report/json.h"
#include "report/statement.h"
#include "solver/solve.h"

enum { STEPS_AT_EACH_END = 12 };

static void read_section(Section section)
{
    g_assert_nonnull(section.title);
    for (guint i = 0; i < section.lines->len; i++)
        g_assert_true(g_utf8_validate(markup_to_text(section.arena, section.lines->pdata[i]), -1, NULL));
}

static void explain(const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    read_section(statement_of(arena, trace->problem, MAX_CONSTRAINTS));
    int count = trace_step_count(trace);
    g_assert_cmpint(trace_step(trace, count - 1).kind, ==, STEP_VERDICT);
    for (int i = 0; i < count && !work_is_cancelled(); i++)
        if (i < STEPS_AT_EACH_END || i >= count - STEPS_AT_EACH_END)
            read_section(explain_step(arena, trace, i));
    g_autofree char *json = report_json(trace);
    g_assert_true(g_utf8_validate(json, -1, NULL));
}

static void compose(const Analysis *analysis, View view, double position)
{
    Composition composition = composition_of(analysis, 320, 240);
    composition.view = view_chosen(view, analysis);
    g_autoptr(Figure) during =
        figure_compose(&composition, timeline_position_at(analysis->trace, position), NULL);
    g_autoptr(Figure) after =
        figure_compose(&composition, timeline_position_at(analysis->trace, INFINITY), during);
    g_assert_nonnull(after->overlay);
}

/* All views of all steps would be too slow, so the text's hash picks one more view, and the step. */
static void draw(const Trace *trace)
{
    g_autoptr(Analysis) analysis = analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD);
    guint choice = g_str_hash(trace->problem->text);
    View own = view_chosen(trace->problem->settings.view, analysis), other = choice % VIEW_COUNT;
    double position = 0.5 * (choice / VIEW_COUNT % (2 * trace_step_count(trace) + 1));
    if (!work_is_cancelled())
        compose(analysis, own, position);
    if (!work_is_cancelled() && view_chosen(other, analysis) != own)
        compose(analysis, other, position);
}

/* The text's hash picks the part. It is also written back, as after an edit in the window. */
static char *part_of(const char *whole)
{
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, whole);
    int index = (int)(g_str_hash(whole) % lecture.count);
    const char *part = lecture_part_text(&lecture, index).text;
    if (lecture_has_headings(&lecture)) {
        g_autofree char *edited = g_strconcat(part, "\niterations: 3\n", NULL),
                        *written = lecture_with_part(&lecture, index, edited);
        g_assert_true(g_utf8_validate(written, -1, NULL));
    }
    return g_strdup(part);
}

Reach exercise(const char *file_name, const char *bytes, size_t length, double seconds)
{
    g_auto(Diagnostic) error = {0};
    g_autofree char *contents = NULL, *whole = NULL;
    if (embedded_names_figure(file_name) || embedded_is_figure(bytes, length))
        whole = embedded_text(bytes, length, &error);
    else
        contents = source_decode(bytes, length, &error);
    if (contents)
        whole = source_convert(file_name, contents, &error);
    g_autofree char *text = whole ? part_of(whole) : NULL;
    g_autoptr(Problem) problem = text ? problem_read(text, &error) : NULL;
    G_GNUC_UNUSED g_autoptr(Deadline) deadline = problem ? deadline_after(seconds) : NULL;
    g_autoptr(Trace) trace = problem ? solve(problem, &error) : NULL;
    if (work_is_cancelled())
        return REACH_PROBLEM;
    if (!trace) {
        g_assert_true(error.message && g_utf8_validate(error.message, -1, NULL));
        g_assert_cmpint(error.span.start, <=, strlen(text ? text : contents ? contents : ""));
        return problem ? REACH_PROBLEM : text ? REACH_TEXT : REACH_BYTES;
    }
    explain(trace);
    draw(trace);
    return work_is_cancelled() ? REACH_TRACE : REACH_FIGURES;
}
