#include "export/slide_text.h"

#include "export/runs.h"
#include "export/sweep.h"
#include "figure/draw/plot.h"
#include "report/markup.h"

/* These are in the units of the scene. */
enum {
    MARGIN = 22,
    LINE_GAP = 6,
    STEP_GAP = 15,
    INDENT = 14,
    PROBLEM_SIZE = 17,
    EARLIER_SIZE = 16,
    CURRENT_SIZE = 20
};
/* Where the text does not fit, it shrinks by this factor at a time. Earlier steps go before it is smaller
 * than the least scale. */
static const double SHRINKING = 0.92, LEAST_SCALE_WITH_EARLIER_STEPS = 0.75, LEAST_SCALE = 0.05;

typedef struct {
    Scene *scene;
    double left, width, y, scale;
} TextColumn;

static void add_line(TextColumn *column, const char *markup, double size, double indent, Role role)
{
    Typeset type =
        typeset_paragraph(column->scene->arena, markup, size * column->scale, column->width - indent);
    double height = type.ascent + type.descent;
    scene_add(column->scene, (Item){.kind = ITEM_LABEL,
                                    .pen = {.role = role},
                                    .at = {column->left + indent + type.width / 2, column->y + height / 2},
                                    .markup = markup,
                                    .type = type,
                                    .alignment = -1});
    column->y += fmax(height, size * column->scale) + LINE_GAP * column->scale;
}

static void add_problem(TextColumn *column, BlackboardProblem problem)
{
    GString *constraints = arena_string(column->scene->arena);
    add_line(column, problem.objective, PROBLEM_SIZE, 0, ROLE_INK);
    for (guint k = 0; k < problem.constraints->len; k++) {
        const char *next = problem.constraints->pdata[k];
        const char *longer = arena_printf(column->scene->arena, "%s$\\quad $%s", constraints->str, next);
        if (constraints->len > 0 &&
            typeset_line(column->scene->arena, longer, PROBLEM_SIZE * column->scale).width >
                column->width - INDENT) {
            add_line(column, arena_printf(column->scene->arena, "%s", constraints->str), PROBLEM_SIZE, INDENT,
                     ROLE_INK);
            g_string_truncate(constraints, 0);
        }
        g_string_assign(constraints, constraints->len > 0 ? longer : next);
    }
    if (constraints->len > 0)
        add_line(column, constraints->str, PROBLEM_SIZE, INDENT, ROLE_INK);
    column->y += STEP_GAP * column->scale / 2;
    scene_add(column->scene,
              (Item){.kind = ITEM_LINE,
                     .pen = {.role = ROLE_FAINT, .width = 1},
                     .path = path_segment(column->scene->arena, (Point){column->left, column->y},
                                          (Point){column->left + column->width, column->y})});
    column->y += STEP_GAP * column->scale;
}

static void add_steps(TextColumn *column, Blackboard board, int first)
{
    Arena *arena = column->scene->arena;
    if (board.heading)
        add_line(column, markup_escape(arena, board.heading), EARLIER_SIZE, 0, ROLE_FAINT);
    for (int k = first; k < board.count; k++) {
        bool is_current = k == board.count - 1;
        double size = is_current ? CURRENT_SIZE : EARLIER_SIZE;
        column->y += STEP_GAP * column->scale / 2;
        add_line(column, markup_escape(arena, board.steps[k].title), size, 0,
                 is_current ? ROLE_ITERATE : ROLE_FAINT);
        for (guint i = 0; i < board.steps[k].lines->len; i++)
            add_line(column, board.steps[k].lines->pdata[i], size, INDENT,
                     is_current ? ROLE_INK : ROLE_FAINT);
    }
}

void slide_text_add(Scene *scene, const Trace *trace, int step, bool is_one_value, Bounds room)
{
    BlackboardProblem problem = export_problem(scene->arena, trace->problem);
    Section value = is_one_value ? sweep_section(scene->arena, trace, step) : (Section){0};
    Blackboard board =
        is_one_value ? (Blackboard){.count = 1, .steps = &value} : blackboard_at(scene->arena, trace, step);
    double scale = 1;
    for (int first = 0;;) {
        TextColumn column = {.scene = scene,
                             .left = room.x_min + MARGIN / 2.0,
                             .width = room.x_max - room.x_min - 1.5 * MARGIN,
                             .y = room.y_min + MARGIN,
                             .scale = scale};
        g_array_set_size(scene->items, 0);
        add_problem(&column, problem);
        add_steps(&column, board, first);
        if (column.y <= room.y_max - MARGIN / 2.0 || scale < LEAST_SCALE)
            return;
        scale *= SHRINKING;
        if (scale < LEAST_SCALE_WITH_EARLIER_STEPS && first + 1 < board.count) {
            first++;
            scale = 1;
        }
    }
}
