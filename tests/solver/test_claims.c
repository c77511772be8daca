/* Every method on every problem to which it applies: whatever it claims must be true. */
#include "runs.h"

#include "../problem/support.h"
#include "../sampling.h"

#include <math.h>

#define EMPTY INFINITY
#define UNBOUNDED (-INFINITY)

typedef struct {
    const char *name, *text;
    Status status; /* The default method shows this. */
    double best;   /* This is the infimum of the minimised form, which the default reaches unless it stops. */
    const char *may_stop; /* These named methods may end without a verdict. All others must reach one. */
} Case;

static const Case CASES[] = {
    {"linear", "max x + y\nx + 2y <= 4\nx <= 2\nx, y >= 0", STATUS_OPTIMAL, -3, .may_stop = "subgradient"},
    {"diet", "min 2x + 5y\nx + 4y >= 8\n3x + 2y >= 9\nx, y >= 0", STATUS_OPTIMAL, 11.5,
     .may_stop = "subgradient"},
    {"lattice", "max 7x + 9y\n-x + 3y <= 6\n2x + y <= 9\nx, y >= 0, integer", STATUS_OPTIMAL, -48,
     .may_stop = "subgradient"},
    {"bowl", "max 3 - (x - 1)^2 - (y - x)^2", STATUS_OPTIMAL, -3, .may_stop = "frank-wolfe"},
    {"trough", "min (x + y - 1)^2", STATUS_OPTIMAL, 0, .may_stop = "frank-wolfe"},
    {"tilted-trough", "min (x + y)^2 + x", STATUS_UNBOUNDED, UNBOUNDED, .may_stop = "frank-wolfe"},
    {"saddle", "min x^2 - y^2\nstart: (1, 0)", STATUS_STATIONARY, UNBOUNDED, .may_stop = "frank-wolfe"},
    {"rosenbrock", "min 100(y - x^2)^2 + (1 - x)^2\nstart: (-1.2, 1)", STATUS_OPTIMAL, 0,
     .may_stop = "steepest-descent zoutendijk frank-wolfe gradient-projection"},
    {"two-wells", "min x^4 - 2x^2 + y^2\nstart: (0.1, 1)", STATUS_OPTIMAL, -1, .may_stop = "frank-wolfe"},
    {"logarithm", "min x - ln(x)\nstart: 3", STATUS_OPTIMAL, 1, .may_stop = "frank-wolfe"},
    {"root", "min x - sqrt(x)\nstart: 9", STATUS_OPTIMAL, -0.25, .may_stop = "frank-wolfe"},
    {"asymptote", "min exp(-x)", STATUS_STOPPED, 0,
     .may_stop =
         "steepest-descent newton conjugate-gradient quasi-newton kkt zoutendijk frank-wolfe gradient-projection sqp"},
    {"kink", "min abs(x - 1) + y\n0 <= x, y <= 3", STATUS_OPTIMAL, 0,
     .may_stop = "sqp penalty barrier interior-point"},
    {"equalities", "min x^2 + y^2 + z^2\nx + y + z = 3\n2x + 2y + 2z = 6", STATUS_OPTIMAL, 3},
    {"degenerate", "min (x + 1)^2 + (y - 3)^2\nx, y >= 0\nx + y >= 0\ny <= 2x\nx <= 4\nstart: (0, 0)",
     STATUS_OPTIMAL, 5, .may_stop = "barrier"},
    {"semidefinite", "min (x - y)^2 - x\n0 <= x, y <= 3", STATUS_OPTIMAL, -3},
    {"flat-ray", "min (x - y)^2 - x\nx, y >= 0", STATUS_UNBOUNDED, UNBOUNDED, .may_stop = "frank-wolfe"},
    {"empty-strip", "min x^2\nx >= 1\nx <= 0", STATUS_INFEASIBLE, EMPTY},
    {"empty-disc", "min x\nx^2 + y^2 <= 1\nx + y >= 3", STATUS_INFEASIBLE, EMPTY},
    {"empty-rings", "min x\nx^2 + y^2 = 1\nx^2 + y^2 = 4", STATUS_INFEASIBLE, EMPTY,
     .may_stop = "kkt sqp penalty subgradient"},
    {"rectangle", "max x*y\nx + y <= 4\nx, y >= 0", STATUS_OPTIMAL, -4,
     .may_stop = "frank-wolfe subgradient"},
    {"concave", "min -x^2 - y^2\n-1 <= x, y <= 2\nstart: (0, 0)", STATUS_OPTIMAL, -8},
    {"utility", "max ln(x) + 2ln(y)\nx + y <= 3\nx, y >= 0", STATUS_OPTIMAL, -2 * G_LN2,
     .may_stop = "frank-wolfe"},
    {"far-domain", "min -ln(x - 200) - ln(202 - x)\n200.1 <= x <= 201.9", STATUS_OPTIMAL, 0},
    {"disc", "min x + y\nx^2 + y^2 <= 2", STATUS_OPTIMAL, -2},
    {"circle", "max x + y\nx^2 + y^2 = 2\nstart: (-1, -1)", STATUS_OPTIMAL, -2},
    {"hyperbola", "min x^2 + y^2\nx*y >= 1\nstart: (0, 0)", STATUS_OPTIMAL, 2,
     .may_stop = "sqp barrier interior-point"},
    {"level-axes", "min x*y*z\nx^2 + y^2 + z^2 <= 3\nstart: (0, 0, 0)", STATUS_OPTIMAL, -1,
     .may_stop = "subgradient"},
    {"ring-of-minima", "min x^2 + y^2\nx^2 + y^2 >= 1", STATUS_OPTIMAL, 1},
    {"complementary", "min (x - 1)^2 + (y - 1)^2\nx*y = 0\nx, y >= 0", STATUS_OPTIMAL, 1, .may_stop = "sqp"},
    {"cusp", "min -x\ny <= (1 - x)^3\ny >= 0", STATUS_OPTIMAL, -1,
     .may_stop = "kkt sqp penalty barrier interior-point subgradient"},
    {"units", "min -exp(-(x/100000000 - 1)^2 - (100y - 1)^2 - z^2)\nz >= 1\nstart: (50000000, 0, 1)",
     STATUS_OPTIMAL, -1 / G_E, .may_stop = "kkt zoutendijk frank-wolfe sqp barrier"},
    {"system", "solve\nx^2 + y^2 = 2\nx = y\nstart: (2, 1)", STATUS_OPTIMAL, 0, .may_stop = "frank-wolfe"},
    {"singular-start", "solve\nx^2 + y^2 = 1\nx = y\nstart: (1, -1)", STATUS_OPTIMAL, 0,
     .may_stop = "newton-raphson gauss-newton frank-wolfe"},
    {"double-root", "solve\nx^2 = 0\nstart: 1", STATUS_OPTIMAL, 0, .may_stop = "frank-wolfe"},
    {"root-at-the-edge", "solve\nsqrt(x) = 0\nstart: 9", STATUS_OPTIMAL, 0,
     .may_stop = "newton kkt frank-wolfe sqp"},
    {"no-root", "solve\nx^2 + y^2 = 1\n(x - 3)^2 + y^2 = 1\nstart: (2, 1)", STATUS_LOCAL_OPTIMUM, 1.5625,
     .may_stop = "frank-wolfe"},
    {"fit", "fit y = a*exp(b*t)\nstart: (1, 1)\ndata:\nt y\n0 3\n1 6\n2 12", STATUS_OPTIMAL, 0,
     .may_stop = "steepest-descent zoutendijk frank-wolfe gradient-projection"},
};

#define require(trace, condition)                                                                            \
    if (!(condition))                                                                                        \
    g_error("%s\nby %s ends for reason %d at %g, but not %s", (trace)->problem->text, (trace)->method->id,   \
            (trace)->outcome.reason, (trace)->objective, #condition)

static double violation_at(const Program *program, const double *x)
{
    double sum = 0;
    for (int i = 0; i < program->m; i++)
        sum += constraint_violation(&program->constraints[i], function_value(&program->constraints[i].g, x));
    return sum;
}

static void check_kkt(const Trace *trace)
{
    int n = trace->problem->n;
    const double *u = trace->outcome.multipliers;
    Linearization at = program_linearize(trace->arena, &trace->program, trace->outcome.x);
    double size = 1 + vector_max_norm(at.gradient, n);
    for (int i = 0; i < trace->problem->m; i++) {
        require(trace, u && (u[i] >= 0 || trace->program.constraints[i].equality));
        require(trace, fabs(u[i] * at.g[i]) <= 1e-5 * size);
        vector_axpy(at.gradient, at.gradient, u[i], matrix_row(at.jacobian, i, n), n);
    }
    require(trace, vector_max_norm(at.gradient, n) <= 1e-4 * size);
}

/* No feasible sample within `reach` of the final point is better. */
static void check_samples(const Trace *trace, double reach)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    double *x = vector_new(trace->arena, trace->problem->n),
           value = function_value(&trace->program.f, trace->outcome.x);
    for (int k = 0; k < 500; k++) {
        for (int j = 0; j < trace->problem->n; j++)
            x[j] = trace->outcome.x[j] + g_rand_double_range(random, -reach, reach);
        for (int j = 0; j < trace->problem->n; j++)
            if (trace->problem->integer[j])
                x[j] = round(x[j]);
        require(trace, violation_at(&trace->program, x) != 0 ||
                           !(function_value(&trace->program.f, x) < value - 1e-7 * (1 + fabs(value))));
    }
}

/* At a kink, a cusp or an infinite derivative, or among integers, an optimum need not be a KKT point. */
static bool has_gradients(const Trace *trace)
{
    if (problem_has_integers(trace->problem))
        return false;
    for (int i = -1; i < trace->program.m; i++)
        if (!tape_is_smooth_at((i < 0 ? trace->program.f : trace->program.constraints[i].g).tape,
                               trace->outcome.x, 1e-6))
            return false;
    return trace->outcome.reason != REASON_INTERVAL_BOUND || trace->outcome.multipliers;
}

/* `best` is NaN if it is not known. */
static void check_claim(const Trace *trace, double best)
{
    const Outcome *outcome = &trace->outcome;
    Status status = reason_status(outcome->reason);
    require(trace, status != STATUS_INFEASIBLE || best == EMPTY);
    require(trace, status != STATUS_UNBOUNDED || best == UNBOUNDED);
    if (status == STATUS_INFEASIBLE || status == STATUS_STOPPED)
        return;
    require(trace, violation_at(&trace->program, outcome->x) <= 1e-6);
    double value = function_value(&trace->program.f, outcome->x);
    if (status == STATUS_UNBOUNDED) {
        double *far = vector_new(trace->arena, trace->problem->n);
        require(trace, outcome->reason != REASON_POLE || !isfinite(value));
        if (outcome->reason == REASON_POLE)
            return;
        vector_axpy(far, outcome->x, 1e6, outcome->curve ? outcome->curve : outcome->ray, trace->problem->n);
        if (outcome->curve)
            vector_axpy(far, far, 1e12, outcome->curve + trace->problem->n, trace->problem->n);
        /* A logarithm has fallen by about 14 there. */
        require(trace,
                violation_at(&trace->program, far) <= 1e-6 &&
                    function_value(&trace->program.f, far) < value - (trace->program.f.quadratic ? 100 : 10));
        return;
    }
    require(trace, outcome->reason != REASON_ZERO_RESIDUAL || value <= 1e-14);
    require(trace, status != STATUS_OPTIMAL || !(fabs(value - best) > 1e-6));
    if (outcome->reason != REASON_ZERO_RESIDUAL && outcome->reason != REASON_ZERO_GAP && has_gradients(trace))
        check_kkt(trace);
    if (outcome_is_minimum(outcome))
        check_samples(trace, status == STATUS_OPTIMAL ? 2 : 1e-3);
}

/* Counts the minima that each method reaches. `known` is NULL for a random problem. */
static void check_every_method(const char *text, const Case *known, int *minima)
{
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);
        g_autofree char *whole = g_strconcat("method: ", method->id, "\n", text, NULL);
        g_autoptr(Problem) problem = read_valid(whole);
        if (method_check_applicable(method, problem))
            continue;
        g_auto(Diagnostic) error = {0};
        g_autoptr(Trace) trace = solve(problem, &error);
        if (!trace && !strstr(error.message, "start point"))
            g_error("%s, in\n%s", error.message, whole);
        if (trace)
            check_claim(trace, known ? known->best : NAN);
        if (known)
            expect_verdict(known->name, method, trace, known->may_stop);
        minima[index] += trace && outcome_is_minimum(&trace->outcome);
    }
}

static void test_default(const void *data)
{
    const Case *it = data;
    g_autoptr(Trace) trace = solved(NULL, it->text);
    require(trace, reason_status(trace->outcome.reason) == it->status);
    check_claim(trace, it->best);
    require(trace, !outcome_is_minimum(&trace->outcome) ||
                       fabs(problem_sign(trace->problem) * trace->objective - it->best) <= 1e-6);
}

static void test_every_method(void)
{
    g_autofree int *minima = g_new0(int, method_count());
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++)
        check_every_method(CASES[k].text, &CASES[k], minima);
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);
        if (minima[index] == 0)
            g_error("%s solves nothing", method->id);
    }
}

static void append_terms(GString *text, GRand *random, int count)
{
    static const char *const terms[] = {"x",   "y",   "z",   "x^2",   "y^2",   "z^2",
                                        "x*y", "y*z", "x^3", "x*y*z", "sin(y)"};
    g_string_append(text, "0");
    for (int k = 0; k < count; k++)
        g_string_append_printf(text, " %+d*%s", g_rand_int_range(random, k / 3 == 1 ? -1 : -3, 4), terms[k]);
}

/* The region holds the origin, often at a degenerate vertex, and lies in a box. */
static void test_random_problems(void)
{
    static const int sizes[] = {3, 6, 8, 11};
    g_autofree int *minima = g_new0(int, method_count());
    int count = g_test_thorough() ? 160 : 16 / test_stride(), by_default = 0;
    for (int seed = 0; seed < count; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) text = g_string_new(seed % 5 ? "min " : "max ");
        append_terms(text, random, sizes[1 + seed % 3]);
        for (int rows = g_rand_int_range(random, 1, 4); rows > 0; rows--) {
            append_terms(g_string_append(text, "\n"), random,
                         seed % 2 ? 3 : sizes[g_rand_int_range(random, 0, 3)]);
            g_string_append_printf(text, " <= %d", g_rand_int_range(random, 0, 3));
        }
        g_string_append(text, "\n-2 <= x, y, z <= 2");
        g_autoptr(Trace) trace = solved(NULL, text->str);
        check_claim(trace, NAN);
        by_default += outcome_is_kkt_point(&trace->outcome);
        if (!outcome_is_kkt_point(&trace->outcome))
            g_test_message("reason %d for %s", trace->outcome.reason, text->str);
        check_every_method(text->str, NULL, minima);
    }
    g_assert_cmpint(by_default, >=, count * 95 / 100);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(CASES); k++) {
        g_autofree char *path = g_strconcat("/claims/default/", CASES[k].name, NULL);
        g_test_add_data_func(path, &CASES[k], test_default);
    }
    g_test_add_func("/claims/every-method", test_every_method);
    g_test_add_func("/claims/random", test_random_problems);
    return g_test_run();
}
