/* A fit: the data, and the model that moves to meet them. */
#include "base/i18n.h"
#include "figure/views/panel.h"
#include "report/formula.h"

enum { MAX_POINTS = 2000, MAX_RESIDUALS = 200 };

typedef struct {
    int count;
    Point *points;       /* These are the predictor and the observed value. */
    const Tape **models; /* Each of those rows has one. */
    const Tape *curve;   /* It has the predictor as one more variable, and is NULL unless there is just one
                            predictor. */
    const char *predictor;
} Fit;

/* Returns the value of a column within an expression, or NaN. */
static double value_of(const Expr *expr, const char *column)
{
    if (expr->op == OP_NUMBER && g_strcmp0(expr->name, column) == 0)
        return expr->value;
    double value = expr->a ? value_of(expr->a, column) : NAN;
    return isnan(value) && expr->b ? value_of(expr->b, column) : value;
}

static const Expr *with_variable(Arena *arena, const Expr *expr, const char *column, const Expr *variable)
{
    if (!expr->a)
        return expr->op == OP_NUMBER && g_strcmp0(expr->name, column) == 0 ? variable : expr;
    const Expr *a = with_variable(arena, expr->a, column, variable);
    return expr->b ? expr_binary(arena, expr->op, a, with_variable(arena, expr->b, column, variable))
                   : expr_unary(arena, expr->op, a);
}

/* Where neither side is just data, the residual is the model and 0 is observed. */
static const Expr *model_of(Arena *arena, const Constraint *row, const Expr **observed)
{
    if (row->left->constant) {
        *observed = row->left;
        return row->right;
    }
    if (row->right->constant) {
        *observed = row->right;
        return row->left;
    }
    *observed = expr_whole(arena, 0);
    return expr_subtract(arena, row->left, row->right);
}

static Fit fit_of(Arena *arena, const Problem *problem)
{
    int stride = (problem->residual_count - 1) / MAX_POINTS + 1, predictors = 0;
    Fit fit = {.count = 0,
               .points = arena_array(arena, Point, MAX_POINTS),
               .models = arena_array(arena, const Tape *, MAX_POINTS)};
    const Expr *observed = NULL, *model = model_of(arena, problem->residuals, &observed);
    for (const char *const *column = problem->columns; *column; column++)
        if (!isnan(value_of(model, *column)) && predictors++ == 0)
            fit.predictor = *column;
    if (predictors == 1 && problem->equation_count == 1)
        fit.curve = tape_compile(arena, with_variable(arena, model, fit.predictor,
                                                      expr_variable(arena, fit.predictor, problem->n)));
    for (int row = 0; row < problem->residual_count; row += stride) {
        model = model_of(arena, &problem->residuals[row], &observed);
        fit.points[fit.count] =
            (Point){fit.curve ? value_of(model, fit.predictor) : row + 1, observed->value};
        fit.models[fit.count++] = tape_compile(arena, model);
    }
    return fit;
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    const Problem *problem = context->problem;
    Fit *fit = arena_item(arena, Fit);
    *fit = fit_of(arena, problem);
    Bounds bounds = NO_BOUNDS;
    for (int k = 0; k < fit->count; k++) {
        bounds_include(&bounds, fit->points[k]);
        bounds_include(
            &bounds, (Point){NAN, context->trace->outcome.x && outcome_is_kkt_point(&context->trace->outcome)
                                      ? tape_value(fit->models[k], context->trace->outcome.x)
                                      : NAN});
    }
    Notation notation = notation_for(arena, problem);
    const Expr *observed = NULL;
    model_of(arena, problem->residuals, &observed);
    Axes axes = {.bounds = bounds_padded(bounds, 0.06, 0.16),
                 .scales = SCALES_FREE,
                 .x_name = fit->curve ? show_name(&notation, fit->predictor)
                                      : arena_printf(arena, "\\text{%s}", _("row")),
                 .y_name = expr_is_literal(observed, 0) ? "h" : show_expr(&notation, observed),
                 .caption = problem->residuals->left->size + problem->residuals->right->size < 70
                                ? arena_printf(arena, "$%s$", show_constraint(&notation, problem->residuals))
                                : NULL,
                 .counts = !fit->curve};
    panel->plot = axes_draw(scene, room, axes, problem);
    panel->kept = fit;
    for (int k = 0; k < fit->count; k++)
        plot_reserve(&panel->plot, frame_place(&panel->plot.frame, fit->points[k]), 4, COST_LINE);
}

typedef struct {
    const Fit *fit;
    double *x; /* These are the parameters, and a place for the predictor. */
    int n;
} Model;

static double model_at(const void *data, double predictor)
{
    const Model *model = data;
    model->x[model->n] = predictor;
    return tape_value(model->fit->curve, model->x);
}

static Model model_for(const Plot *plot, const Fit *fit, const double *x)
{
    int n = plot->notation.problem->n;
    Model model = {.fit = fit, .x = vector_new(plot->arena, n + 1), .n = n};
    vector_copy(model.x, x, n);
    return model;
}

static void label_parameters(Plot *plot, const Model *model)
{
    const Problem *problem = plot->notation.problem;
    const char **items = arena_array(plot->arena, const char *, model->n);
    for (int j = 0; j < model->n; j++)
        items[j] = arena_printf(plot->arena, "%s = %s", show_name(&plot->notation, problem->names[j]),
                                show_decimal(&plot->notation, model->x[j]));
    if (model->n <= 6)
        label_note(plot, (Point){rect_centre(plot->frame.area).x, plot->frame.area.top}, ROLE_ITERATE,
                   arena_printf(plot->arena, "$%s$", show_list(&plot->notation, items, model->n)));
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    enum { MAX_EARLIER = 6 };
    const Fit *fit = panel->kept;
    const TimelinePosition *position = &context->position;
    const double *from = trace_iterate(context->trace, MAX(0, position->from))->x,
                 *to = trace_iterate(context->trace, MAX(0, position->to))->x;
    for (int k = 0; k < fit->count; k++)
        plot_mark(plot, frame_place(&plot->frame, fit->points[k]), MARK_DOT, ROLE_REGION,
                  fit->count > MAX_RESIDUALS ? 1.6 : 4);
    if (!from || !to)
        return;
    for (int k = 0; fit->curve && k < MIN(position->to, MAX_EARLIER) && trace_iterate(context->trace, k)->x;
         k++) {
        Model earlier = model_for(plot, fit, trace_iterate(context->trace, k)->x);
        plot_line(plot, plot_sample(plot, model_at, &earlier), (Pen){ROLE_FAINT, 1, .fade = 0.3});
    }
    Model model = model_for(plot, fit, from);
    for (int j = 0; j < model.n; j++)
        model.x[j] = position->progress >= 1 ? to[j] : from[j] + position->progress * (to[j] - from[j]);
    for (int k = 0; k < fit->count; k++) {
        Point fitted = plot_place(plot, fit->points[k].x, tape_value(fit->models[k], model.x));
        if (fit->count <= MAX_RESIDUALS)
            plot_segment(plot, frame_place(&plot->frame, fit->points[k]), fitted, (Pen){ROLE_MODEL, 1.6});
        if (!fit->curve)
            plot_mark(plot, fitted, MARK_HOLLOW, ROLE_ITERATE, fit->count > MAX_RESIDUALS ? 1.6 : 3.5);
    }
    if (fit->curve)
        plot_line(plot, plot_sample(plot, model_at, &model), (Pen){ROLE_ITERATE, 2.8});
    label_parameters(plot, &model);
}

const PanelKind data_panel = {.subject = context_whole_run, .backdrop = backdrop, .overlay = overlay};
