/* Seeded noisy data at various scales. A fit with no start must be as good as the one from the true
 * parameters. */
#include "../problem/support.h"
#include "runs.h"

#include <math.h>

enum { MAX_PARAMETERS = 5 };

/* A parameter is drawn between `low` and `high`, in a unit that is these powers of the scales of t and y. */
typedef struct {
    double low, high;
    int t_power, y_power;
} Range;

typedef struct {
    const char *name, *model, *variables;
    Range ranges[MAX_PARAMETERS];
} Model;

static const Model MODELS[] = {
    {"decay", "a*exp(-b*t) + c", "a, b, c", {{-3, -0.5, 0, 1}, {1, 8, -1}, {-5, 30, 0, 1}}},
    {"bell", "a*exp(-(t - b)^2/c^2)", "a, b, c", {{1, 5, 0, 1}, {0.25, 0.75, 1}, {0.08, 0.3, 1}}},
    {"logistic", "a/(1 + exp(-b*(t - c)))", "a, b, c", {{1, 5, 0, 1}, {6, 20, -1}, {0.3, 0.7, 1}}},
    {"growth", "a/(1 + b*exp(-c*t))", "a, b, c", {{1, 5, 0, 1}, {10, 200}, {6, 12, -1}}},
    {"saturation", "a*t/(b + t)", "a, b", {{1, 5, 0, 1}, {0.03, 0.6, 1}}},
    {"power", "a*t^b", "a, b", {{1, 5, 0, 1}, {-1.5, 2.5}}},
    {"two-decays",
     "a*exp(-b*t) + c*exp(-d*t)",
     "a, b, c, d",
     {{1, 3, 0, 1}, {0.5, 2, -1}, {2, 5, 0, 1}, {8, 16, -1}}},
    {"sine", "a*sin(b*t + c) + d", "a, b, c, d", {{1, 3, 0, 1}, {5, 35, -1}, {-3, 3}, {-5, 5, 0, 1}}},
    {"period", "a*cos(2pi*(t - b)/c)", "a, b, c", {{1, 3, 0, 1}, {0, 0.3, 1}, {0.2, 0.9, 1}}},
    {"damped", "a*exp(-b*t)*cos(c*t + d)", "a, b, c, d", {{1, 3, 0, 1}, {0.7, 3, -1}, {8, 35, -1}, {-3, 3}}},
};

static void append_number(GString *text, double value, const char *after)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, "%s%s", g_ascii_formatd(digits, sizeof digits, "%.9g", value), after);
}

/* Returns the table, and writes the true parameters as a setting to `start`. */
static char *draw_data(const Model *model, GRand *random, GString *start)
{
    g_autofree char *formula = g_strdup_printf("min %s\nvariables: t, %s", model->model, model->variables);
    g_autoptr(Problem) curve = read_valid(formula);
    double width = pow(10, g_rand_double_range(random, -2, 3)),
           height = pow(10, g_rand_double_range(random, -2, 3));
    double x[MAX_PARAMETERS + 1] = {0}, y[40], low = INFINITY, high = -INFINITY;
    for (int j = 1; j < curve->n; j++) {
        Range range = model->ranges[j - 1];
        x[j] = g_rand_double_range(random, range.low, range.high) * pow(width, range.t_power) *
               pow(height, range.y_power);
        append_number(start, x[j], j + 1 < curve->n ? ", " : ")\n");
    }
    int rows = g_rand_int_range(random, 16, G_N_ELEMENTS(y));
    for (int i = 0; i < rows; i++) {
        x[0] = width * (i + 1) / rows;
        y[i] = function_value(&curve->f, x);
        low = fmin(low, y[i]);
        high = fmax(high, y[i]);
    }
    GString *table = g_string_new("data:\nt y\n");
    for (int i = 0; i < rows; i++) {
        append_number(table, width * (i + 1) / rows, " ");
        append_number(table, y[i] + (high - low) * g_rand_double_range(random, -0.02, 0.02), "\n");
    }
    return g_string_free(table, FALSE);
}

static void test_model(const void *data)
{
    const Model *model = data;
    g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(model->name));
    for (int round = 0; round < (g_test_thorough() ? 20 : 3); round++) {
        g_autoptr(GString) start = g_string_new("start: (");
        g_autofree char *table = draw_data(model, random, start);
        g_autofree char *text =
            g_strdup_printf("fit y = %s\nvariables: %s\n%s", model->model, model->variables, table);
        g_autofree char *helped = g_strconcat(start->str, text, NULL);
        g_autoptr(Trace) best = solved(NULL, helped);
        g_autoptr(Trace) trace = solved(NULL, text);
        if (!outcome_is_minimum(&trace->outcome) || !(trace->objective <= best->objective * (1 + 1e-6)))
            g_test_fail_printf("%s at %g, and not %g: %s", reason_type(trace->outcome.reason)->id,
                               trace->objective, best->objective, g_strdelimit(helped, "\n", '|'));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (const Model *model = MODELS; model < MODELS + G_N_ELEMENTS(MODELS); model++) {
        g_autofree char *path = g_strconcat("/fit-start/", model->name, NULL);
        g_test_add_data_func(path, model, test_model);
    }
    return g_test_run();
}
