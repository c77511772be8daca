/* A problem with abs, min, max or distances is rewritten as smooth ones, as nlp/pieces.h describes. Each is
 * solved, an LP exactly, and the best of their points is the one iterate. */
#include "base/i18n.h"
#include "solver/families/kkt/record.h"
#include "solver/nlp/roots.h"
#include "solver/tolerances.h"

#include <math.h>

static const char *reformulation_check_applicable(const Problem *problem)
{
    g_autoptr(Arena) arena = arena_new();
    Program program = program_of(arena, problem);
    if (program_has_kinks(&program))
        return pieces_of(arena, &program, NULL, 't') ? NULL
                                                     : _("this problem has too many kinks to be rewritten");
    return program_vanishing_roots(&program, NULL, 0).has_distance
               ? NULL
               : _("this method is for problems with abs, min, max or distances");
}

static char unused_letter(const Problem *problem)
{
    for (const char *letter = "tswvrq"; *letter; letter++) {
        bool is_used = false;
        for (int j = 0; j < problem->n; j++)
            is_used = is_used || problem->names[j][0] == *letter;
        for (int k = 0; k < problem->parameter_count; k++)
            is_used = is_used || problem->parameters[k].name[0] == *letter;
        if (!is_used)
            return *letter;
    }
    return 'T';
}

static void record_slopes(Trace *trace, const double *x)
{
    KktRecord *record = trace->record;
    double *slopes = vector_new(trace->arena, 2);
    for (int side = 0; side < 2; side++) {
        /* The slopes at x + h and x + 2h are extrapolated to x. */
        double h = (side ? 1 : -1) * ACCUMULATED_ROUNDING * (1 + fabs(*x)), near = 0, far = 0;
        tape_gradient(trace->program.f.tape, (double[]){*x + h}, 1, &near);
        tape_gradient(trace->program.f.tape, (double[]){*x + 2 * h}, 1, &far);
        slopes[side] = fabs(2 * near - far) <= fabs(far - near) ? 0 : 2 * near - far;
    }
    record->slopes = slopes[0] < slopes[1] ? slopes : NULL;
}

static bool reformulation_run(Trace *trace, Diagnostic *error)
{
    const Problem *problem = trace->problem;
    KktRecord *record = trace->record;
    record->pieces = pieces_of(trace->arena, &trace->program, NULL, unused_letter(problem));
    PiecewiseSolution result =
        minimize_pieces(trace->arena, &trace->program, record->pieces,
                        trace->given_start ? trace->given_start : vector_new(trace->arena, problem->n));
    if (work_is_cancelled())
        result = (PiecewiseSolution){
            .outcome = {.reason = REASON_LIMIT}, .solutions = result.solutions, .best = -1};
    record->solutions = result.solutions;
    record->has_distances = program_vanishing_roots(&trace->program, NULL, 0).has_distance;
    trace_add_step(trace, STEP_REWRITING);
    for (guint k = 0; k < record->pieces->len; k++)
        trace_add_step(trace, STEP_PIECE);
    if (result.best >= 0) {
        KktPoint *point = arena_item(trace->arena, KktPoint);
        point->reason = result.outcome.reason;
        trace_add_iterate(trace, result.outcome.x)->record = point;
    }
    if (result.outcome.reason == REASON_SUBGRADIENT && problem->n == 1)
        record_slopes(trace, result.outcome.x);
    trace_conclude(trace, result.outcome);
    if (result.best >= 0 && reason_status(result.outcome.reason) == STATUS_OPTIMAL &&
        result.solutions[result.best].exact_x)
        trace_set_exact(trace, result.solutions[result.best].exact_x,
                        result.solutions[result.best].exact_value);
    return true;
}

const Method reformulation_method = {
    .id = "reformulation",
    .name = N_("Smooth reformulation"),
    .swedish_id = "omskrivning",
    .family = &kkt_family,
    .start = START_NONE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_COUNT},
    .steps = (const StepKind[]){STEP_REWRITING, STEP_PIECE, STEP_VERDICT},
    .check_applicable = reformulation_check_applicable,
    .run = reformulation_run,
};
