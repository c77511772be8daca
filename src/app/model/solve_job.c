#include "app/model/solve_job.h"

#include "problem/edit.h"
#include "problem/read/read.h"
#include "solver/solve.h"
#include "solver/start.h"

SolveJob *solve_job_new(const char *text, const Analysis *earlier, Continuity continuity)
{
    SolveJob *job = g_new(SolveJob, 1);
    *job = (SolveJob){
        .text = g_strdup(text), .earlier = earlier ? analysis_ref(earlier) : NULL, .continuity = continuity};
    return job;
}

static char *usable_start(const Problem *problem, const Diagnostic *error)
{
    const Settings *settings = &problem->settings;
    const Method *method = settings->method ? method_of_id(settings->method) : method_default(problem);
    if (!settings->start || error->span.start != settings->spans[SETTING_START].start || method == NULL)
        return NULL;
    g_autoptr(Arena) arena = arena_new();
    Program program = program_of(arena, problem);
    const double *start = start_nearest(arena, &program, method->start, settings->start);
    return start ? edit_format_list(start, problem->n, true) : NULL;
}

void solve_job_run(void *job)
{
    SolveJob *solving = job;
    solving->problem = problem_read(solving->text, &solving->error);
    g_autoptr(Trace) trace = NULL;
    /* A drag goes without the global search. Its release solves the problem again. */
    if (solving->problem && solving->continuity == CONTINUITY_ALWAYS)
        trace = solve_without_search(solving->problem, &solving->error);
    else if (solving->problem)
        trace = solve(solving->problem, &solving->error);
    if (trace && !work_is_cancelled())
        solving->analysis = analysis_new(trace, solving->earlier, solving->continuity);
    else if (!trace && solving->problem)
        solving->usable_start = usable_start(solving->problem, &solving->error);
}

void solve_job_free(void *job)
{
    SolveJob *solving = job;
    g_clear_pointer(&solving->earlier, analysis_unref);
    g_clear_pointer(&solving->analysis, analysis_unref);
    g_clear_pointer(&solving->problem, problem_unref);
    diagnostic_clear(&solving->error);
    g_free(solving->usable_start);
    g_free(solving->text);
    g_free(solving);
}
