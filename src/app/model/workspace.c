#include "app/model/workspace.h"

#include "app/model/object.h"
#include "app/model/solve_job.h"
#include "figure/key_steps.h"
#include "problem/edit.h"

/* After this many milliseconds, the window shows that it is working. */
enum { BUSY_TIMEOUT = 250 };
/* An anchor of this kind stays at the first step of any method. */
enum { BEFORE_ALL_STEPS = -1 };
enum { PROPERTY_BUSY = 1 };

G_DEFINE_FINAL_TYPE(Workspace, workspace, G_TYPE_OBJECT)

enum {
    SIGNAL_TEXT_CHANGED,
    SIGNAL_LOADED,
    SIGNAL_SOLUTION_CHANGED,
    SIGNAL_POSITION_CHANGED,
    SIGNAL_HOVER_CHANGED,
    SIGNAL_COUNT
};
static guint signals[SIGNAL_COUNT];

static void emit(Workspace *self, int signal)
{
    if (!self->is_closed)
        g_signal_emit(self, signals[signal], 0);
}

static void set_busy(Workspace *self, bool is_busy)
{
    if (self->is_busy == is_busy)
        return;
    self->is_busy = is_busy;
    g_object_notify(G_OBJECT(self), "busy");
}

static int step_at_anchor(const Workspace *self)
{
    const Trace *trace = self->analysis->trace;
    Step anchor = self->anchor;
    if (anchor.kind == BEFORE_ALL_STEPS)
        return 0;
    if (anchor.kind == STEP_VERDICT || anchor.iterate >= trace_iteration_count(trace))
        return workspace_last_step(self);
    int step = trace_first_step_of(trace, anchor.iterate),
        rank = method_step_rank(trace->method, anchor.kind);
    /* A kind that is not the method's ranks as the verdict, and gives the iteration's first step. */
    if (rank == method_step_rank(trace->method, STEP_VERDICT))
        return step;
    while (trace_step(trace, step + 1).iterate == anchor.iterate &&
           method_step_rank(trace->method, trace_step(trace, step + 1).kind) <= rank)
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
    SolveJob *solving = job;
    Workspace *self = owner;
    bool is_new = self->is_new_text;
    if (solving->analysis && self->analysis &&
        solving->analysis->trace->method != self->analysis->trace->method)
        self->anchor.kind = STEP_VERDICT;
    if (solving->problem || is_new)
        SWAP(Problem *, self->problem, solving->problem);
    if (solving->analysis || is_new)
        SWAP(Analysis *, self->analysis, solving->analysis);
    SWAP(Diagnostic, self->error, solving->error);
    SWAP(char *, self->usable_start, solving->usable_start);
    self->is_new_text = false;
    if (is_new && workspace_hidden_layers(self) & (1U << LAYER_OPTIMUM | 1U << LAYER_COMING))
        self->anchor = (Step){.kind = BEFORE_ALL_STEPS};
    self->position = self->analysis ? step_at_anchor(self) : 0;
    set_busy(self, false);
    timer_stop(self->busy_timeout);
    if (worker_is_busy(self->solver))
        timer_start(self->busy_timeout, BUSY_TIMEOUT);
    emit(self, SIGNAL_SOLUTION_CHANGED);
    emit(self, SIGNAL_POSITION_CHANGED);
}

static void request_solution(Workspace *self)
{
    if (self->is_closed)
        return;
    if (!self->dragging) /* A drag lets each job finish, so that it shows results as it goes. */
        worker_cancel_running(self->solver);
    worker_submit(self->solver, solve_job_new(self->text, self->is_new_text ? NULL : self->analysis,
                                              self->dragging ? CONTINUITY_ALWAYS : CONTINUITY_WHILE_GOOD));
    timer_start(self->busy_timeout, BUSY_TIMEOUT);
}

static void become_busy(Workspace *self)
{
    set_busy(self, true);
}

static void read_buffer(Workspace *self)
{
    if (self->is_editing)
        return;
    g_free(self->text);
    g_object_get(self->buffer, "text", &self->text, NULL);
    timer_start(self->request, 0);
    emit(self, SIGNAL_TEXT_CHANGED);
}

Workspace *workspace_new(const Workspace *earlier)
{
    Workspace *self = g_object_new(workspace_get_type(), NULL);
    self->buffer = object_take(self, earlier ? g_object_ref(earlier->buffer)
                                             : GTK_TEXT_BUFFER(gtk_source_buffer_new(NULL)));
    if (earlier)
        self->anchor = earlier->anchor;
    gtk_source_buffer_set_implicit_trailing_newline(GTK_SOURCE_BUFFER(self->buffer), FALSE);
    gtk_text_buffer_set_max_undo_levels(self->buffer, 0);
    connect_swapped(self->buffer, "changed", read_buffer, self);
    return self;
}

void workspace_close(Workspace *self)
{
    self->is_closed = true;
    worker_cancel_all(self->solver);
}

void workspace_load(Workspace *self, const char *text)
{
    GtkTextIter start;
    workspace_set_dragging(self, false);
    worker_cancel_running(self->solver);
    self->is_new_text = self->is_editing = true;
    self->anchor.kind = STEP_VERDICT;
    gtk_text_buffer_begin_irreversible_action(self->buffer);
    gtk_text_buffer_set_text(self->buffer, text, -1);
    gtk_text_buffer_end_irreversible_action(self->buffer);
    gtk_text_buffer_get_start_iter(self->buffer, &start);
    gtk_text_buffer_place_cursor(self->buffer, &start);
    self->is_editing = false;
    read_buffer(self);
    emit(self, SIGNAL_LOADED);
    /* It is solved at once, so that the first solve runs while the window is made. */
    timer_stop(self->request);
    request_solution(self);
}

static bool continues_character(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* Only what differs is replaced, so that the cursor and the scrolling stay. */
void workspace_edit(Workspace *self, char *text)
{
    g_autofree char *new = text;
    const char *old = self->text;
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
    gtk_text_buffer_get_iter_at_offset(self->buffer, &from, (int)g_utf8_pointer_to_offset(old, old + same));
    gtk_text_buffer_get_iter_at_offset(self->buffer, &to, (int)g_utf8_pointer_to_offset(old, old + old_end));
    self->is_editing = true;
    gtk_text_buffer_begin_user_action(self->buffer);
    gtk_text_buffer_delete(self->buffer, &from, &to);
    gtk_text_buffer_insert(self->buffer, &from, new + same, (int)(new_end - same));
    gtk_text_buffer_end_user_action(self->buffer);
    self->is_editing = false;
    read_buffer(self);
}

void workspace_set(Workspace *self, SettingKey key, const char *value)
{
    workspace_edit(self, edit_setting(self->text, key, value));
}

void workspace_refresh(Workspace *self)
{
    read_buffer(self);
}

void workspace_set_dragging(Workspace *self, bool dragging)
{
    if (self->dragging == dragging)
        return;
    self->dragging = dragging;
    if (dragging) {
        gtk_text_buffer_begin_user_action(self->buffer);
    } else {
        gtk_text_buffer_end_user_action(self->buffer);
        timer_start(self->request, 0); /* The view may now need to move. */
    }
}

const Problem *workspace_current_problem(const Workspace *self)
{
    return self->problem && g_str_equal(self->problem->text, self->text) ? self->problem : NULL;
}

const Trace *workspace_current_trace(const Workspace *self)
{
    const Trace *trace = self->analysis ? self->analysis->trace : NULL;
    return trace && trace->problem == workspace_current_problem(self) ? trace : NULL;
}

bool workspace_is_blank(const Workspace *self)
{
    return !self->text[strspn(self->text, " \t\n")];
}

bool workspace_is_settled(const Workspace *self)
{
    return !timer_is_running(self->request) && !worker_is_busy(self->solver);
}

int workspace_last_step(const Workspace *self)
{
    return self->analysis ? trace_step_count(self->analysis->trace) - 1 : 0;
}

void workspace_seek(Workspace *self, double position)
{
    if (!self->analysis)
        return;
    self->position = CLAMP(position, 0, workspace_last_step(self));
    self->anchor = trace_step(self->analysis->trace, (int)ceil(self->position));
    emit(self, SIGNAL_POSITION_CHANGED);
}

void workspace_seek_step(Workspace *self, int iterate, StepKind kind)
{
    self->anchor = (Step){.kind = kind, .iterate = iterate};
    self->position = self->analysis ? step_at_anchor(self) : 0;
    emit(self, SIGNAL_POSITION_CHANGED);
}

void workspace_set_hover(Workspace *self, Hover hover)
{
    if (memcmp(&self->hover, &hover, sizeof hover) == 0)
        return;
    self->hover = hover;
    emit(self, SIGNAL_HOVER_CHANGED);
}

void workspace_set_quizzing(Workspace *self, bool is_quizzing)
{
    self->is_quizzing = is_quizzing;
    workspace_seek(self, is_quizzing ? 0 : self->position);
}

void workspace_withhold(Workspace *self, int step)
{
    if (self->withheld == step)
        return;
    self->withheld = step;
    emit(self, SIGNAL_HOVER_CHANGED);
}

int workspace_shown_step(const Workspace *self)
{
    return self->withheld == 0 ? -1 : (int)ceil(self->position);
}

unsigned workspace_hidden_layers(const Workspace *self)
{
    return (self->analysis ? self->analysis->trace->problem->settings.hidden : 0) |
           (self->is_quizzing ? 1U << LAYER_OPTIMUM | 1U << LAYER_COMING : 0);
}

bool workspace_withholds(const Workspace *self, Layer layer)
{
    return (workspace_hidden_layers(self) >> layer & 1) && self->position < workspace_last_step(self);
}

TimelinePosition workspace_position(const Workspace *self)
{
    TimelinePosition position = timeline_position_at(self->analysis->trace, self->position);
    const Trace *trace = self->analysis->trace;
    position.lit = self->hover;
    position.hides_active = self->withheld >= 0 &&
                            key_step_finds_active(trace, trace_step(trace, self->withheld).kind) &&
                            trace->problem->m > 0 && self->position <= MAX(0, self->withheld - 1);
    return position;
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    if (id == PROPERTY_BUSY)
        g_value_set_boolean(value, OPTISKOP_WORKSPACE(object)->is_busy);
    else
        G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, property);
}

static void finalize(GObject *object)
{
    Workspace *self = OPTISKOP_WORKSPACE(object);
    g_clear_pointer(&self->analysis, analysis_unref);
    g_clear_pointer(&self->problem, problem_unref);
    diagnostic_clear(&self->error);
    g_free(self->usable_start);
    g_free(self->text);
    G_OBJECT_CLASS(workspace_parent_class)->finalize(object);
}

static void workspace_class_init(WorkspaceClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[SIGNAL_TEXT_CHANGED] = g_signal_new("text-changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST,
                                                0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_LOADED] = g_signal_new("loaded", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                          NULL, NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_SOLUTION_CHANGED] = g_signal_new("solution-changed", G_TYPE_FROM_CLASS(class),
                                                    G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_POSITION_CHANGED] = g_signal_new("position-changed", G_TYPE_FROM_CLASS(class),
                                                    G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    signals[SIGNAL_HOVER_CHANGED] = g_signal_new("hover-changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST,
                                                 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    G_OBJECT_CLASS(class)->get_property = get_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), PROPERTY_BUSY,
        g_param_spec_boolean("busy", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
}

static void workspace_init(Workspace *self)
{
    static const JobKind solving = {.run = solve_job_run, .done = take_solution, .free = solve_job_free};
    self->text = g_strdup("");
    self->anchor.kind = STEP_VERDICT;
    self->withheld = NOTHING_WITHHELD;
    self->hover = NO_HOVER;
    self->solver = worker_new(&solving, self);
    self->request = timer_new(self, G_CALLBACK(request_solution));
    self->busy_timeout = timer_new(self, G_CALLBACK(become_busy));
}
