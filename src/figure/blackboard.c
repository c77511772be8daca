#include "figure/blackboard.h"

#include "figure/draw/paint.h"
#include "figure/families/family_figure.h"
#include "report/markup.h"

/* These lengths are in units of the type size. */
static const double LINE_GAP = 0.36, ITEM_GAP = 1.3, PADDING = 0.55, FIGURE_HEIGHT = 7.6,
                    WIDTH_FOR_FIGURE_BESIDE = 23, LARGEST_TABLEAU = 1.9;
/* These are shares of the room. */
static const double PROBLEM_SHARE = 0.27, TABLEAU_SHARE = 0.56, FIGURE_SHARE = 0.43;
/* Type shrinks by this factor at a time. Earlier steps go before it is smaller than the second. */
static const double SHRINKING = 0.93, SMALLEST_WITH_EARLIER = 0.78, SMALLEST_WITH_FIGURE = 0.66,
                    SMALLEST = 0.3;

bool blackboard_can_replace_figure(const Analysis *analysis)
{
    const Trace *trace = analysis->trace;
    View view = view_chosen(VIEW_DEFAULT, analysis);
    return blackboard_has_tableaux(trace) && trace_iterate_count(trace) > 0 && !analysis->slice.whole &&
           !trace->problem->settings.given[SETTING_AXES] && (view == VIEW_PLANE || view == VIEW_CONVERGENCE);
}

bool blackboard_replaces_figure(const Analysis *analysis)
{
    return analysis->trace->problem->settings.view == VIEW_DEFAULT && blackboard_can_replace_figure(analysis);
}

View blackboard_small_view(const Analysis *analysis, TimelinePosition position)
{
    View large = composition_of(analysis, 0, 0).view, of_whole_run = VIEW_DEFAULT;
    const Trace *trace = analysis->trace;
    /* A step that waits for a choice has nothing to draw yet. */
    Step unfinished = trace_step(trace, MAX(0, trace_step_count(trace) - 2));
    bool waits = trace->outcome.reason == REASON_AWAITING_CHOICE && unfinished.iterate == position.iterate &&
                 unfinished.kind == position.kind;
    for (const View *view = views_beside(analysis); *view != VIEW_DEFAULT; view++) {
        if (view_check_applicable(*view, analysis) || view_includes(large, *view, analysis))
            continue;
        const FamilyView *own = family_view(trace->method, *view);
        if (own->step && own->step(trace) == position.kind && !waits &&
            view_earlier_iterate(*view, analysis, position) < 0)
            return *view;
        bool has_history = position.kind == STEP_VERDICT && position.iterate > 1;
        if (!own->step && !view_shows_one_step(*view) && of_whole_run == VIEW_DEFAULT &&
            (*view != VIEW_CONVERGENCE || has_history))
            of_whole_run = *view;
    }
    return of_whole_run;
}

typedef enum { TONE_CURRENT, TONE_EARLIER, TONE_TITLE } Tone;

typedef struct {
    Typeset type;
    Point at; /* This is the left end of the baseline. */
    Tone tone;
} Text;

/* Text is written from the top of a column and down. */
typedef struct {
    Arena *arena;
    GArray *texts;
    double left, width, y;
} Column;

static void put(Column *column, Typeset type, double x, double baseline, Tone tone)
{
    g_array_append_vals(column->texts, &(Text){.type = type, .at = {x, baseline}, .tone = tone}, 1);
}

static void write_line(Column *column, const char *markup, double size, Tone tone)
{
    Typeset type = typeset_paragraph(column->arena, markup, size, column->width);
    put(column, type, column->left, column->y + type.ascent, tone);
    column->y += type.ascent + type.descent + LINE_GAP * size;
}

static void write_plain(Column *column, const char *text, double size, Tone tone)
{
    write_line(column, markup_escape(column->arena, text), size, tone);
}

/* Writes as many items on each line as it holds. A tableau has a line of its own, and is never faint. */
static void write_run_on(Column *column, const GPtrArray *items, double size, Tone tone)
{
    Typeset *types = arena_array(column->arena, Typeset, items->len);
    for (guint k = 0; k < items->len; k++)
        types[k] = typeset_paragraph(column->arena, items->pdata[k], size, column->width);
    for (guint k = 0; k < items->len; k++)
        if (types[k].line_count > 1 || line_is_tableau(items->pdata[k]))
            types[k].width = column->width;
    for (guint first = 0, end = 0; first < items->len; first = end) {
        double width = 0, ascent = 0, descent = 0;
        for (end = first; end < items->len && (end == first || width + types[end].width <= column->width);
             end++) {
            width += types[end].width + ITEM_GAP * size;
            ascent = fmax(ascent, types[end].ascent);
            descent = fmax(descent, types[end].descent);
        }
        double x = column->left;
        for (guint k = first; k < end; k++) {
            put(column, types[k], x, column->y + ascent,
                line_is_tableau(items->pdata[k]) ? TONE_CURRENT : tone);
            x += types[k].width + ITEM_GAP * size;
        }
        column->y += ascent + descent + LINE_GAP * size;
    }
}

static void write_problem(Column *column, const BlackboardProblem *problem, double size, double most_height)
{
    double top = column->y;
    for (int k = 0; pow(SHRINKING, k) > SMALLEST; k++) {
        double scale = pow(SHRINKING, k);
        g_array_set_size(column->texts, 0);
        column->y = top;
        write_line(column, problem->objective, 1.08 * scale * size, TONE_CURRENT);
        write_run_on(column, problem->constraints, 0.92 * scale * size, TONE_CURRENT);
        if (column->y - top <= most_height)
            return;
    }
}

/* One way to fit the steps into their room. */
typedef struct {
    double scale;
    bool is_brief;
    int first;    /* The steps before this one are left out. */
    bool runs_on; /* The current step's formulas share their lines. */
    bool has_figure;
} Fit;

static void write_lines(Column *column, const GPtrArray *lines, double size, bool runs_on)
{
    for (guint k = 0; k < lines->len;) {
        GPtrArray *formulas = arena_pointers(column->arena);
        while (k < lines->len && line_is_formula(lines->pdata[k]) && (runs_on || formulas->len == 0))
            g_ptr_array_add(formulas, lines->pdata[k++]);
        if (formulas->len > 0)
            write_run_on(column, formulas, 1.08 * size, TONE_CURRENT);
        else
            write_line(column, lines->pdata[k++], 0.95 * size, TONE_CURRENT);
    }
}

static void write_current(Column *column, BlackboardLayout *layout, const Section *step, Fit fit)
{
    double size = layout->step_type_size;
    bool has_figure = fit.has_figure;
    double padding = PADDING * size, top = column->y, right = column->left + column->width;
    bool is_beside = has_figure && column->width >= WIDTH_FOR_FIGURE_BESIDE * size;
    double figure_width = is_beside ? FIGURE_SHARE * column->width : 0;
    Column inner = *column;
    inner.left += padding;
    inner.y += padding;
    inner.width -= 2 * padding + figure_width + (is_beside ? padding : 0);
    write_plain(&inner, step->title, 0.9 * size, TONE_TITLE);
    inner.y += 0.1 * size;
    write_lines(&inner, step->lines, size, fit.runs_on);
    double bottom = inner.y - LINE_GAP * size;
    layout->small_figure = (Rect){0};
    if (is_beside) {
        bottom = fmax(bottom, top + padding + FIGURE_HEIGHT * size);
        layout->small_figure = (Rect){.left = right - padding - figure_width,
                                      .top = top + padding,
                                      .right = right - padding,
                                      .bottom = bottom};
    } else if (has_figure) {
        bottom = inner.y + 0.85 * FIGURE_HEIGHT * size;
        layout->small_figure =
            (Rect){.left = inner.left, .top = inner.y, .right = right - padding, .bottom = bottom};
    }
    column->y = bottom + padding;
    layout->frame = (Rect){.left = column->left, .top = top, .right = right, .bottom = column->y};
}

static void write_steps(Column *column, BlackboardLayout *layout, const Blackboard *board, Fit fit)
{
    double size = layout->step_type_size = fit.scale * layout->type_size;
    write_plain(column, board->heading, 0.9 * size, TONE_TITLE);
    for (int k = fit.first; k < board->count - 1; k++) {
        const Section *step = &board->steps[k];
        if (!fit.is_brief)
            write_plain(column, step->title, 0.62 * size, TONE_TITLE);
        write_run_on(column, fit.is_brief ? blackboard_brief_lines(column->arena, step) : step->lines,
                     0.88 * size, TONE_EARLIER);
        column->y += 0.25 * size;
    }
    write_current(column, layout, &board->steps[board->count - 1], fit);
}

static bool has_tableau(const Section *step)
{
    for (guint k = 0; k < step->lines->len; k++)
        if (line_is_tableau(step->lines->pdata[k]))
            return true;
    return false;
}

/* Gives up titles and long remarks, then some size, then the oldest steps, then a line for each formula, and
 * last the small figure. Returns false if there is nothing more to give up. */
static bool tighten(Fit *fit, const Blackboard *board)
{
    bool can_drop = fit->first < board->count - 1 && !has_tableau(&board->steps[fit->first]);
    if (!fit->is_brief) {
        fit->is_brief = true;
    } else if (fit->scale * SHRINKING < SMALLEST_WITH_EARLIER && can_drop) {
        fit->first++;
        fit->scale = 1;
    } else if (fit->scale * SHRINKING < SMALLEST_WITH_EARLIER && !fit->runs_on) {
        fit->runs_on = true;
        fit->scale = 1;
    } else if (fit->scale * SHRINKING < SMALLEST_WITH_FIGURE && fit->has_figure) {
        fit->has_figure = false;
        fit->scale = 1;
    } else {
        fit->scale *= SHRINKING;
    }
    return fit->scale > SMALLEST;
}

static void fit_steps(Column *column, BlackboardLayout *layout, const BlackboardContent *content,
                      double bottom)
{
    guint written = column->texts->len;
    double top = column->y;
    Fit fit = {.scale = 1, .has_figure = content->has_small_figure};
    do {
        g_array_set_size(column->texts, written);
        column->y = top;
        write_steps(column, layout, &content->board, fit);
    } while (column->y > bottom && tighten(&fit, &content->board));
    /* The small figure grows into the room that is left, up to a square. */
    double more =
        fmin(bottom - column->y, 0.9 * rect_width(layout->small_figure) - rect_height(layout->small_figure));
    if (fit.has_figure && more > 0) {
        layout->small_figure.bottom += more;
        layout->frame.bottom += more;
        column->y += more;
    }
}

/* Puts the tableau on the left, as large as it can be, and narrows the column to what is beside it. */
static void write_tableau(Column *column, const char *tableau, double size, double bottom)
{
    double width = TABLEAU_SHARE * column->width - size, height = bottom - column->y;
    Typeset natural = typeset_line(column->arena, tableau, size);
    double scale =
        fmin(LARGEST_TABLEAU, fmin(width / natural.width, height / (natural.ascent + natural.descent)));
    Typeset type = typeset_line(column->arena, tableau, fmax(1, 0.98 * scale * size));
    put(column, type, column->left + (width - type.width) / 2,
        column->y + (height + type.ascent - type.descent) / 2, TONE_CURRENT);
    column->left += width + size;
    column->width -= width + size;
}

static void write_note(Column *column, const char *note, double size, double bottom)
{
    Typeset type = typeset_paragraph(column->arena, note, 0.8 * size, column->width);
    if (column->y + 0.6 * size + type.ascent + type.descent <= bottom)
        put(column, type, column->left, bottom - type.descent, TONE_EARLIER);
}

BlackboardLayout blackboard_lay_out(Arena *arena, const BlackboardContent *content, Rect room,
                                    double type_size)
{
    BlackboardLayout layout = {.texts = arena_list(arena, sizeof(Text)), .type_size = type_size};
    Column column = {
        .arena = arena, .texts = layout.texts, .left = room.left, .width = rect_width(room), .y = room.top};
    if (content->problem.objective) {
        write_problem(&column, &content->problem, type_size,
                      fmax(PROBLEM_SHARE * rect_height(room), 4.4 * type_size));
        double y = round(column.y + 0.1 * type_size);
        layout.rule =
            (Rect){.left = room.left, .top = y, .right = room.right, .bottom = y + ceil(type_size / 24)};
        column.y = y + 0.6 * type_size;
    }
    if (content->board.tableau)
        write_tableau(&column, content->board.tableau, type_size, room.bottom);
    if (content->board.count > 0)
        fit_steps(&column, &layout, content, room.bottom);
    if (content->note)
        write_note(&column, content->note, type_size, room.bottom);
    return layout;
}

static void set_colour(cairo_t *cr, Colour colour, double alpha)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}

static void paint_frame(cairo_t *cr, Rect frame, double size, Theme theme)
{
    double radius = 0.4 * size;
    cairo_new_sub_path(cr);
    cairo_arc(cr, frame.right - radius, frame.top + radius, radius, -G_PI_2, 0);
    cairo_arc(cr, frame.right - radius, frame.bottom - radius, radius, 0, G_PI_2);
    cairo_arc(cr, frame.left + radius, frame.bottom - radius, radius, G_PI_2, G_PI);
    cairo_arc(cr, frame.left + radius, frame.top + radius, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(cr);
    set_colour(cr, theme_colour(theme, ROLE_PAPER, false), 1);
    cairo_fill_preserve(cr);
    set_colour(cr, theme_colour(theme, ROLE_REGION, false), 1);
    cairo_set_line_width(cr, size / 12);
    cairo_stroke(cr);
}

void blackboard_paint(cairo_t *cr, const BlackboardLayout *layout, Theme theme)
{
    Rect rule = layout->rule;
    set_colour(cr, theme_colour(theme, ROLE_INK, false), 0.25);
    cairo_rectangle(cr, rule.left, rule.top, rect_width(rule), rect_height(rule));
    cairo_fill(cr);
    if (rect_width(layout->frame) > 0)
        paint_frame(cr, layout->frame, layout->type_size, theme);
    paint_prepare_type(cr);
    for (guint k = 0; k < layout->texts->len; k++) {
        const Text *text = &g_array_index(layout->texts, Text, k);
        set_colour(cr, theme_colour(theme, text->tone == TONE_TITLE ? ROLE_REGION : ROLE_INK, true),
                   text->tone == TONE_EARLIER ? 0.78 : 1);
        cairo_save(cr);
        cairo_translate(cr, text->at.x, round(text->at.y));
        typeset_paint(cr, &text->type, false);
        cairo_restore(cr);
    }
}
