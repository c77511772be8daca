#include "app/model/workspace.h"

#include "problem/edit.h"
#include "problem/read/read.h"
#include "solver/families/line/record.h"
#include "solver/solve.h"
#include "solver/start.h"

/* After this many milliseconds, the window shows that it is working. */
enum { PATIENCE = 250 };

typedef struct {
    Change changes;
    Listener listener;
    void *data;
} Subscription;

static void announce(Workspace *workspace, Change changes)
{
    for (guint i = 0; i < workspace->listeners->len; i++) {
        Subscription it = g_array_index(workspace->listeners, Subscription, i);
        if (it.changes & changes)
            it.listener(it.data);
    }
}

void workspace_listen(Workspace *workspace, Change changes, Listener listener, void *data)
{
    g_array_append_vals(workspace->listeners, &(Subscription){changes, listener, data}, 1);
}

typedef struct {
    char *text;
    Analysis *earlier;
    Continuity continuity;
    Problem *problem;
    Analysis *analysis;
    Diagnostic error;
    char *usable_start;
} Solving;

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

static void solve_in_thread(void *job)
{
    Solving *solving = job;
    solving->problem = problem_read(solving->text, &solving->error);
    g_autoptr(Trace) trace = solving->problem ? solve(solving->problem, &solving->error) : NULL;
    if (trace && !work_is_cancelled())
        solving->analysis = analysis_new(trace, solving->earlier, solving->continuity);
    else if (!trace && solving->problem)
        solving->usable_start = usable_start(solving->problem, &solving->error);
}

static void solving_free(void *job)
{
    Solving *solving = job;
    g_clear_pointer(&solving->earlier, analysis_unref);
    g_clear_pointer(&solving->analysis, analysis_unref);
    g_clear_pointer(&solving->problem, problem_unref);
    diagnostic_clear(&solving->error);
    g_free(solving->usable_start);
    g_free(solving->text);
    g_free(solving);
}

static int step_at_anchor(const Workspace *workspace)
{
    const Trace *trace = workspace->analysis->trace;
    Step anchor = workspace->anchor;
    if (anchor.kind == STEP_VERDICT || anchor.iterate >= trace_iteration_count(trace))
        return workspace_last_step(workspace);
    int step = trace_first_step_of(trace, anchor.iterate);
    while (trace_step(trace, step + 1).iterate == anchor.iterate &&
           trace_step(trace, step + 1).kind <= anchor.kind)
        step++;
    return step;
}

#define SWAP(Type, a, b)                                                                                     \
    do {                                                                                                     \
        Type swapped = (a);                                                                                  \
        (a) = (b);                                                                                           \
        (b) = swapped;                                                                                       \
    } while (0)

static void take_solution(void *job, void *owner)
{
    Solving *solving = job;
    Workspace *workspace = owner;
    bool is_new = workspace->is_new_text;
    if (solving->analysis && workspace->analysis &&
        solving->analysis->trace->method != workspace->analysis->trace->method)
        workspace->anchor.kind = STEP_VERDICT;
    if (solving->problem || is_new)
        SWAP(Problem *, workspace->problem, solving->problem);
    if (solving->analysis || is_new)
        SWAP(Analysis *, workspace->analysis, solving->analysis);
    SWAP(Diagnostic, workspace->error, solving->error);
    SWAP(char *, workspace->usable_start, solving->usable_start);
    workspace->is_new_text = false;
    if (is_new && workspace_hidden(workspace) >> LAYER_OPTIMUM)
        workspace->anchor = (Step){0};
    workspace->position = workspace->analysis ? step_at_anchor(workspace) : 0;
    workspace->slow = false;
    timer_stop(workspace->patience);
    if (worker_is_busy(workspace->solver))
        timer_start(workspace->patience, PATIENCE);
    announce(workspace, CHANGE_SOLUTION | CHANGE_POSITION | CHANGE_PROGRESS);
}

static const JobKind solving_kind = {solve_in_thread, take_solution, solving_free};

static void request_solution(void *data)
{
    Workspace *workspace = data;
    Solving solving = {g_strdup(workspace->text),
                       workspace->analysis && !workspace->is_new_text ? analysis_ref(workspace->analysis)
                                                                      : NULL,
                       workspace->dragging ? CONTINUITY_ALWAYS : CONTINUITY_WHILE_GOOD};
    if (!workspace->dragging) /* a drag lets each job finish, so that it shows results as it goes */
        worker_cancel_running(workspace->solver);
    worker_submit(workspace->solver, g_memdup2(&solving, sizeof solving));
    timer_start(workspace->patience, PATIENCE);
}

static void lose_patience(void *data)
{
    Workspace *workspace = data;
    workspace->slow = true;
    announce(workspace, CHANGE_PROGRESS);
}

static void read_buffer(Workspace *workspace)
{
    if (workspace->is_editing)
        return;
    g_free(workspace->text);
    g_object_get(workspace->buffer, "text", &workspace->text, NULL);
    timer_start(workspace->request, 0);
    announce(workspace, CHANGE_TEXT);
}

void workspace_close(Workspace *workspace)
{
    g_array_set_size(workspace->listeners, 0);
    g_signal_handlers_disconnect_by_data(workspace->buffer, workspace);
    timer_stop(workspace->request);
    worker_cancel_running(workspace->solver);
}

static void workspace_clear(void *data)
{
    Workspace *workspace = data;
    workspace_close(workspace);
    worker_free(workspace->solver);
    g_clear_pointer(&workspace->analysis, analysis_unref);
    g_clear_pointer(&workspace->problem, problem_unref);
    diagnostic_clear(&workspace->error);
    g_object_unref(workspace->buffer);
    g_free(workspace->usable_start);
    g_free(workspace->text);
}

Workspace *workspace_new(Arena *arena, const Workspace *earlier)
{
    Workspace *workspace = arena_item(arena, Workspace);
    *workspace = (Workspace){.buffer = earlier ? g_object_ref(earlier->buffer)
                                               : GTK_TEXT_BUFFER(gtk_source_buffer_new(NULL)),
                             .anchor = earlier ? earlier->anchor : (Step){STEP_VERDICT},
                             .withheld = NOTHING_WITHHELD,
                             .text = g_strdup(""),
                             .lit = NO_HOVER,
                             .solver = worker_new(&solving_kind, workspace),
                             .request = timer_new(arena, request_solution, workspace),
                             .patience = timer_new(arena, lose_patience, workspace),
                             .listeners = arena_list(arena, sizeof(Subscription))};
    gtk_source_buffer_set_implicit_trailing_newline(GTK_SOURCE_BUFFER(workspace->buffer), FALSE);
    gtk_text_buffer_set_max_undo_levels(workspace->buffer, 0);
    g_signal_connect_swapped(workspace->buffer, "changed", G_CALLBACK(read_buffer), workspace);
    return arena_own(arena, workspace, workspace_clear);
}

void workspace_load(Workspace *workspace, const char *text)
{
    GtkTextIter start;
    workspace_set_dragging(workspace, false);
    worker_cancel_running(workspace->solver);
    workspace->is_new_text = workspace->is_editing = true;
    workspace->anchor.kind = STEP_VERDICT;
    gtk_text_buffer_begin_irreversible_action(workspace->buffer);
    gtk_text_buffer_set_text(workspace->buffer, text, -1);
    gtk_text_buffer_end_irreversible_action(workspace->buffer);
    gtk_text_buffer_get_start_iter(workspace->buffer, &start);
    gtk_text_buffer_place_cursor(workspace->buffer, &start);
    workspace->is_editing = false;
    read_buffer(workspace);
    announce(workspace, CHANGE_LOADED);
    timer_stop(workspace->request); /* at once, so that a first solve runs while the window is made */
    request_solution(workspace);
}

static bool continues_character(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* Only what differs is replaced, so that the cursor and the scrolling stay. */
void workspace_edit(Workspace *workspace, char *text)
{
    g_autofree char *new = text;
    const char *old = workspace->text;
    if (!new || g_str_equal(old, new))
        return;
    size_t same = 0, old_end = strlen(old), new_end = strlen(new);
    while (old[same] == new[same])
        same++;
    while (continues_character(old[same]))
        same--;
    for (; old_end > same && new_end > same && old[old_end - 1] == new[new_end - 1]; old_end--)
        new_end--;
    for (; continues_character(old[old_end]); old_end++)
        new_end++;
    GtkTextIter from, to;
    gtk_text_buffer_get_iter_at_offset(workspace->buffer, &from,
                                       (int)g_utf8_pointer_to_offset(old, old + same));
    gtk_text_buffer_get_iter_at_offset(workspace->buffer, &to,
                                       (int)g_utf8_pointer_to_offset(old, old + old_end));
    workspace->is_editing = true;
    gtk_text_buffer_begin_user_action(workspace->buffer);
    gtk_text_buffer_delete(workspace->buffer, &from, &to);
    gtk_text_buffer_insert(workspace->buffer, &from, new + same, (int)(new_end - same));
    gtk_text_buffer_end_user_action(workspace->buffer);
    workspace->is_editing = false;
    read_buffer(workspace);
}

void workspace_set(Workspace *workspace, SettingKey key, const char *value)
{
    workspace_edit(workspace, edit_setting(workspace->text, key, value));
}

void workspace_refresh(Workspace *workspace)
{
    read_buffer(workspace);
}

void workspace_set_dragging(Workspace *workspace, bool dragging)
{
    if (workspace->dragging == dragging)
        return;
    workspace->dragging = dragging;
    (dragging ? gtk_text_buffer_begin_user_action : gtk_text_buffer_end_user_action)(workspace->buffer);
    if (!dragging) /* the view may now need to move */
        timer_start(workspace->request, 0);
}

const Problem *workspace_current_problem(const Workspace *workspace)
{
    return workspace->problem && g_str_equal(workspace->problem->text, workspace->text) ? workspace->problem
                                                                                        : NULL;
}

bool workspace_is_settled(const Workspace *workspace)
{
    return !timer_is_running(workspace->request) && !worker_is_busy(workspace->solver);
}

int workspace_last_step(const Workspace *workspace)
{
    return workspace->analysis ? trace_step_count(workspace->analysis->trace) - 1 : 0;
}

void workspace_seek(Workspace *workspace, double position)
{
    if (!workspace->analysis)
        return;
    workspace->position = CLAMP(position, 0, workspace_last_step(workspace));
    workspace->anchor = trace_step(workspace->analysis->trace, (int)ceil(workspace->position));
    announce(workspace, CHANGE_POSITION);
}

void workspace_seek_step(Workspace *workspace, int iterate, StepKind kind)
{
    workspace->anchor = (Step){kind, iterate};
    workspace->position = workspace->analysis ? step_at_anchor(workspace) : 0;
    announce(workspace, CHANGE_POSITION);
}

void workspace_light(Workspace *workspace, Hover lit)
{
    if (memcmp(&workspace->lit, &lit, sizeof lit) == 0)
        return;
    workspace->lit = lit;
    announce(workspace, CHANGE_HOVER);
}

void workspace_withhold(Workspace *workspace, int step)
{
    if (workspace->withheld == step)
        return;
    workspace->withheld = step;
    announce(workspace, CHANGE_HOVER);
}

int workspace_shown_step(const Workspace *workspace)
{
    return workspace->withheld == 0 ? -1 : (int)ceil(workspace->position);
}

unsigned workspace_hidden(const Workspace *workspace)
{
    return (workspace->analysis ? workspace->analysis->trace->problem->settings.hidden : 0) |
           (workspace->is_quizzing ? 1U << LAYER_OPTIMUM | 1U << LAYER_COMING : 0);
}

bool workspace_keeps_back(const Workspace *workspace, Layer layer)
{
    return (workspace_hidden(workspace) >> layer & 1) && workspace->position < workspace_last_step(workspace);
}

TimelinePosition workspace_position(const Workspace *workspace)
{
    TimelinePosition position = timeline_position_at(workspace->analysis->trace, workspace->position);
    const Trace *trace = workspace->analysis->trace;
    position.lit = workspace->lit;
    position.hides_active = workspace->withheld >= 0 &&
                            trace_step(trace, workspace->withheld).kind == STEP_GRADIENT &&
                            trace->problem->m > 0 && workspace->position <= MAX(0, workspace->withheld - 1);
    return position;
}
