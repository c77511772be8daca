#include "app/model/workspace.h"

#include "app/heap.h"
#include "app/model/object.h"
#include "app/model/solve_job.h"
#include "figure/key_steps.h"
#include "figure/trail.h"
#include "problem/edit.h"
#include "report/explain.h"
#include "report/exploration.h"

/* After this many milliseconds, the window shows that it is working. */
enum { BUSY_TIMEOUT = 250 };
/* The text and the panels follow a drag in the figure at this interval. */
enum { EDIT_INTERVAL = 100 };
/* An anchor of this kind stays at the first step of any method. */
enum { BEFORE_ALL_STEPS = STEP_VERDICT - 1 };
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

static int step_at_anchor(const Workspace *self, const Trace *trace)
{
    Step anchor = self->anchor;
    if (anchor.kind == BEFORE_ALL_STEPS)
        return 0;
    if (anchor.kind == STEP_VERDICT || anchor.iterate >= trace_iteration_count(trace))
        return trace_step_count(trace) - 1;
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

static bool hides_outcome(const Workspace *self)
{
    return workspace_hidden_layers(self) & (1U << LAYER_OPTIMUM | 1U << LAYER_COMING);
}

static void anchor_at(Workspace *self, int step)
{
    bool is_first = step <= 0 && (workspace_last_step(self) > 0 || self->drafts);
    self->anchor = is_first ? (Step){.kind = BEFORE_ALL_STEPS} : trace_step(self->analysis->trace, step);
    self->position = CLAMP(step, 0, workspace_last_step(self));
}

static int opening_step(const Workspace *self)
{
    const Settings *settings = &self->analysis->trace->problem->settings;
    if (self->entry == ENTER_AT_END)
        return workspace_last_step(self);
    if (settings->at > 0)
        return settings->at - 1;
    return self->entry == ENTER_AT_START || self->drafts || hides_outcome(self) ? 0
                                                                                : workspace_last_step(self);
}

/* A choice completes the step that waited for it, or else begins the next one. */
static int first_changed_step(const Trace *before, const Trace *after)
{
    g_autoptr(Arena) arena = arena_new();
    int step = MAX(0, trace_step_count(before) - 2);
    const GPtrArray *old = explain_step(arena, before, step).lines,
                    *new = explain_step(arena, after, step).lines;
    bool is_same = old->len == new->len;
    for (guint k = 0; is_same && k < old->len; k++)
        is_same = g_str_equal(old->pdata[k], new->pdata[k]);
    return step + is_same;
}

/* A presentation goes on from the choice, step by step. No choice gives a hidden optimum away. */
static int step_after_choice(const Workspace *self, const Trace *before)
{
    int last = workspace_last_step(self),
        next = self->drafts ? first_changed_step(before, self->analysis->trace) : last;
    if (workspace_awaits_choice(self))
        return trace_step_count(before) >= last ? last : next;
    return hides_outcome(self) ? MIN(next, last - 1) : next;
}

static bool have_same_multipliers(const Settings *a, const Settings *b)
{
    if (!a->given[SETTING_U] || !b->given[SETTING_U])
        return a->given[SETTING_U] == b->given[SETTING_U];
    bool is_same = a->relaxed_count == b->relaxed_count;
    for (int k = 0; is_same && k < a->relaxed_count; k++)
        is_same = a->u[k] == b->u[k];
    return is_same;
}

/* A value that is opened or typed is shown as if its slider had been set, and not the run that follows. */
static void explore_set_value(Workspace *self)
{
    int step = exploration_step_of_set_value(self->analysis->trace);
    if (step < 0 || self->is_quizzing || self->drafts || self->position < workspace_last_step(self) ||
        self->analysis->trace->problem->settings.at > 0)
        return;
    anchor_at(self, step);
    self->is_exploring = true;
}

/* `earlier` is the analysis that the present one replaces, or NULL. */
static void place_on_timeline(Workspace *self, bool is_new, const Analysis *earlier)
{
    const Settings *now = &self->analysis->trace->problem->settings,
                   *before = earlier ? &earlier->trace->problem->settings : now;
    if (is_new)
        anchor_at(self, opening_step(self));
    else if (now->at > 0 && now->at != before->at)
        anchor_at(self, now->at - 1);
    else if (earlier && earlier->trace->outcome.reason == REASON_AWAITING_CHOICE &&
             now->choice_count > before->choice_count)
        anchor_at(self, step_after_choice(self, earlier->trace));
    else
        self->position = step_at_anchor(self, self->analysis->trace);
    if (is_new || !have_same_multipliers(now, before))
        explore_set_value(self);
}

static void take_solution(void *job, void *owner)
{
    SolveJob *solving = job;
    Workspace *self = owner;
    bool is_new = self->is_new_text;
    if (solving->analysis && self->analysis &&
        solving->analysis->trace->method != self->analysis->trace->method) {
        self->anchor.kind = STEP_VERDICT;
        self->is_exploring = false;
    }
    if (solving->analysis && self->analysis && self->leaves_trail && !self->was_typed && !is_new)
        trail_continue(solving->analysis, self->analysis, workspace_position(self));
    self->was_typed = self->was_typed && !solving->analysis;
    self->is_exploring = self->is_exploring && !is_new;
    if (solving->problem || is_new)
        SWAP(Problem *, self->problem, solving->problem);
    if (solving->analysis || is_new)
        SWAP(Analysis *, self->analysis, solving->analysis);
    SWAP(Diagnostic, self->error, solving->error);
    SWAP(char *, self->usable_start, solving->usable_start);
    self->is_new_text = false;
    self->position = 0;
    if (self->analysis)
        place_on_timeline(self, is_new, solving->analysis);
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

static void split_text(Workspace *self, char *whole)
{
    Arena *arena = arena_new();
    g_clear_pointer(&self->lecture.arena, arena_free);
    self->lecture = lecture_split(arena, arena_own(arena, whole, g_free));
    self->part = MIN(self->part, self->lecture.count - 1);
    self->part_text = lecture_part_text(&self->lecture, self->part);
    self->text = self->part_text.text;
}

static void read_buffer(Workspace *self)
{
    char *whole = NULL;
    if (self->is_editing)
        return;
    g_clear_pointer(&self->coming_text, g_free);
    g_object_get(self->buffer, "text", &whole, NULL);
    split_text(self, whole);
    timer_start(self->request, 0);
    emit(self, SIGNAL_TEXT_CHANGED);
}

/* The part in which the user puts the cursor is the one that is shown. */
static void follow_cursor(Workspace *self)
{
    int cursor = 0;
    g_object_get(self->buffer, "cursor-position", &cursor, NULL);
    const char *whole = self->lecture.text;
    int part = lecture_part_at(&self->lecture, (int)(g_utf8_offset_to_pointer(whole, cursor) - whole));
    if (part != self->part)
        workspace_show_part(self, part, ENTER_AS_USUAL);
}

static void follow_cursor_soon(Workspace *self)
{
    if (!self->is_editing && !self->is_closed)
        timer_start(self->cursor_moved, 0);
}

static void follow_buffer(Workspace *self)
{
    self->was_typed = self->was_typed || !self->is_editing;
    read_buffer(self);
}

Workspace *workspace_new(const Workspace *earlier)
{
    Workspace *self = g_object_new(workspace_get_type(), NULL);
    self->buffer = object_take(self, earlier ? g_object_ref(earlier->buffer)
                                             : GTK_TEXT_BUFFER(gtk_source_buffer_new(NULL)));
    if (earlier) {
        self->anchor = earlier->anchor;
        self->part = earlier->part;
    }
    gtk_source_buffer_set_implicit_trailing_newline(GTK_SOURCE_BUFFER(self->buffer), FALSE);
    gtk_text_buffer_set_max_undo_levels(self->buffer, 0);
    connect_swapped(self->buffer, "changed", follow_buffer, self);
    connect_swapped(self->buffer, "notify::cursor-position", follow_cursor_soon, self);
    return self;
}

void workspace_close(Workspace *self)
{
    self->is_closed = true;
    worker_cancel_all(self->solver);
}

/* It is solved at once, so that the first solve runs while the window is made. */
static void open_afresh(Workspace *self, PartEntry entry)
{
    self->is_new_text = true;
    self->reveals_optimum = false;
    self->entry = entry;
    self->hover = NO_HOVER;
    worker_cancel_all(self->solver);
    read_buffer(self);
    emit(self, SIGNAL_LOADED);
    timer_stop(self->request);
    timer_stop(self->cursor_moved);
    request_solution(self);
}

static void forget_drafts(Workspace *self, const char *prepared)
{
    Drafts *earlier = self->drafts;
    if (!earlier)
        return;
    self->drafts = drafts_new(prepared);
    drafts_free(earlier);
}

void workspace_load(Workspace *self, const char *text)
{
    GtkTextIter start;
    workspace_set_dragging(self, false);
    self->is_editing = true;
    gtk_text_buffer_begin_irreversible_action(self->buffer);
    gtk_text_buffer_set_text(self->buffer, text, -1);
    gtk_text_buffer_end_irreversible_action(self->buffer);
    gtk_text_buffer_get_start_iter(self->buffer, &start);
    gtk_text_buffer_place_cursor(self->buffer, &start);
    self->is_editing = false;
    self->part = 0;
    self->anchor.kind = STEP_VERDICT;
    forget_drafts(self, text);
    open_afresh(self, ENTER_AS_USUAL);
}

static bool continues_character(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* Only what differs is replaced, so that the cursor and the scrolling stay. */
static void edit_buffer(Workspace *self, const char *new)
{
    const char *old = self->lecture.text;
    if (g_str_equal(old, new))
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

void workspace_edit(Workspace *self, char *text)
{
    g_autofree char *part = text;
    if (!part || g_str_equal(part, self->text))
        return;
    g_autofree char *whole = lecture_with_part(&self->lecture, self->part, part);
    edit_buffer(self, whole);
}

void workspace_edit_soon(Workspace *self, char *text)
{
    g_free(self->coming_text);
    self->coming_text = text;
    timer_start(self->coming_edit, EDIT_INTERVAL);
}

static void write_coming_text(Workspace *self)
{
    timer_stop(self->coming_edit);
    workspace_edit(self, g_steal_pointer(&self->coming_text));
    timer_start(self->request, 0); /* A drag that came back to the same text also gets its signal. */
}

const char *workspace_file_text(const Workspace *self)
{
    return self->drafts ? drafts_prepared(self->drafts) : self->lecture.text;
}

void workspace_edit_file(Workspace *self, char *text)
{
    g_autofree char *whole = text;
    forget_drafts(self, whole);
    edit_buffer(self, whole);
    emit(self, SIGNAL_TEXT_CHANGED);
}

Span workspace_span_in_buffer(const Workspace *self, Span span)
{
    return part_span_in_lecture(&self->part_text, span);
}

int workspace_offset_in_part(const Workspace *self, int buffer_offset)
{
    return part_offset_of(&self->part_text, buffer_offset);
}

TextPosition workspace_text_position(const Workspace *self, Span span)
{
    const char *whole = self->lecture.text;
    return text_position(whole, MIN(workspace_span_in_buffer(self, span).start, (int)strlen(whole)));
}

/* The cursor stays where it is if that is in the part. */
static void put_cursor_in_part(Workspace *self)
{
    GtkTextIter at;
    const char *whole = self->lecture.text;
    gtk_text_buffer_get_iter_at_mark(self->buffer, &at, gtk_text_buffer_get_insert(self->buffer));
    int cursor = (int)(g_utf8_offset_to_pointer(whole, gtk_text_iter_get_offset(&at)) - whole);
    if (lecture_part_at(&self->lecture, cursor) == self->part)
        return;
    gtk_text_iter_set_offset(&at, (int)g_utf8_strlen(whole, self->lecture.parts[self->part].heading.end));
    self->is_editing = true;
    gtk_text_buffer_place_cursor(self->buffer, &at);
    self->is_editing = false;
}

void workspace_show_part(Workspace *self, int part, PartEntry entry)
{
    if (part < 0 || part >= self->lecture.count)
        return;
    workspace_set_dragging(self, false);
    /* A part that has been typed while presenting exists only in the present draft. */
    g_autoptr(Arena) arena = arena_new();
    if (self->drafts && lecture_split(arena, drafts_get(self->drafts, part)).count == self->lecture.count) {
        drafts_set(self->drafts, self->part, self->lecture.text);
        edit_buffer(self, drafts_get(self->drafts, part));
    }
    self->part = part;
    put_cursor_in_part(self);
    open_afresh(self, entry);
}

void workspace_add_part(Workspace *self, const char *title, const char *problem_text)
{
    g_autofree char *longer = lecture_with_added_part(&self->lecture, title, problem_text);
    if (self->drafts)
        drafts_add_part(self->drafts, title, problem_text);
    edit_buffer(self, longer);
}

bool workspace_is_opening(const Workspace *self)
{
    return self->is_new_text;
}

void workspace_begin_presenting(Workspace *self)
{
    if (self->drafts)
        return;
    self->drafts = drafts_new(self->lecture.text);
    self->entry = ENTER_AT_START;
    if (self->analysis && (self->is_exploring || self->position >= workspace_last_step(self)))
        workspace_seek(self, opening_step(self));
    emit(self, SIGNAL_TEXT_CHANGED);
}

void workspace_end_presenting(Workspace *self)
{
    if (!self->drafts)
        return;
    workspace_set_dragging(self, false);
    edit_buffer(self, drafts_prepared(self->drafts));
    g_clear_pointer(&self->drafts, drafts_free);
    emit(self, SIGNAL_TEXT_CHANGED);
}

bool workspace_is_presenting(const Workspace *self)
{
    return self->drafts != NULL;
}

char *workspace_presented_text(const Workspace *self)
{
    return self->drafts ? drafts_merge(self->drafts, self->part, self->lecture.text)
                        : g_strdup(self->lecture.text);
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
        heap_reuse_pictures();
        gtk_text_buffer_begin_user_action(self->buffer);
    } else {
        heap_return_pictures();
        write_coming_text(self); /* This solves again, since the view may now need to move. */
        gtk_text_buffer_end_user_action(self->buffer);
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

bool workspace_is_solved(const Workspace *self)
{
    return !timer_is_running(self->request) && !timer_is_running(self->coming_edit) &&
           !worker_is_busy(self->solver);
}

bool workspace_is_settled(const Workspace *self)
{
    return workspace_is_solved(self) && !timer_is_running(self->cursor_moved);
}

int workspace_last_step(const Workspace *self)
{
    return self->analysis ? trace_step_count(self->analysis->trace) - 1 : 0;
}

void workspace_seek(Workspace *self, double position)
{
    if (!self->analysis)
        return;
    self->is_exploring = false;
    self->position = CLAMP(position, 0, workspace_last_step(self));
    self->reveals_optimum = false;
    self->anchor = trace_step(self->analysis->trace, (int)ceil(self->position));
    emit(self, SIGNAL_POSITION_CHANGED);
}

static void move_anchor(Workspace *self, int iterate, StepKind kind, bool is_exploring)
{
    self->is_exploring = is_exploring;
    self->anchor = (Step){.kind = kind, .iterate = iterate};
    self->position = self->analysis ? step_at_anchor(self, self->analysis->trace) : 0;
    emit(self, SIGNAL_POSITION_CHANGED);
}

void workspace_seek_step(Workspace *self, int iterate, StepKind kind)
{
    move_anchor(self, iterate, kind, false);
}

void workspace_explore(Workspace *self, int iterate, StepKind kind)
{
    move_anchor(self, iterate, kind, true);
}

int workspace_explored_iterate(const Workspace *self)
{
    if (!self->analysis || self->is_quizzing || !exploration_applies(self->analysis->trace))
        return -1;
    TimelinePosition position = workspace_position(self);
    if (self->is_exploring || (position.kind == STEP_VERDICT && exploration_ends_run(self->analysis->trace)))
        return analysis_landscape_at(self->analysis, position);
    return -1;
}

bool workspace_replaces_verdict(const Workspace *self)
{
    return workspace_explored_iterate(self) >= 0 && (workspace_position(self).kind != STEP_VERDICT ||
                                                     exploration_replaces_verdict(self->analysis->trace));
}

void workspace_set_trail(Workspace *self, bool leaves_trail)
{
    self->leaves_trail = leaves_trail;
    workspace_refresh(self);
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
    unsigned hidden = (self->analysis ? self->analysis->trace->problem->settings.hidden : 0) |
                      (self->is_quizzing ? 1U << LAYER_OPTIMUM | 1U << LAYER_COMING : 0);
    return self->reveals_optimum ? hidden & ~(1U << LAYER_OPTIMUM) : hidden;
}

bool workspace_awaits_choice(const Workspace *self)
{
    return self->analysis && self->analysis->trace->outcome.reason == REASON_AWAITING_CHOICE;
}

bool workspace_reveal_optimum(Workspace *self)
{
    if (!self->analysis || !self->analysis->reference.optimum || workspace_awaits_choice(self) ||
        reason_status(self->analysis->trace->outcome.reason) != STATUS_STOPPED ||
        !(workspace_hidden_layers(self) >> LAYER_OPTIMUM & 1))
        return false;
    self->reveals_optimum = true;
    emit(self, SIGNAL_POSITION_CHANGED);
    return true;
}

bool workspace_withholds(const Workspace *self, Layer layer)
{
    return (workspace_hidden_layers(self) >> layer & 1) && self->position < workspace_last_step(self);
}

static TimelinePosition position_with_hover(const Workspace *self, const Trace *trace, double step)
{
    TimelinePosition position = timeline_position_at(trace, step);
    position.lit = self->hover;
    position.hides_active = self->withheld >= 0 &&
                            key_step_finds_active(trace, trace_step(trace, self->withheld).kind) &&
                            trace->problem->m > 0 && step <= MAX(0, self->withheld - 1);
    return position;
}

TimelinePosition workspace_position(const Workspace *self)
{
    return position_with_hover(self, self->analysis->trace, self->position);
}

TimelinePosition workspace_position_in(const Workspace *self, const Trace *trace)
{
    return position_with_hover(self, trace, step_at_anchor(self, trace));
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
    g_free(self->coming_text);
    arena_free(self->lecture.arena);
    g_clear_pointer(&self->drafts, drafts_free);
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
    split_text(self, g_strdup(""));
    self->cursor_moved = timer_new(self, G_CALLBACK(follow_cursor));
    self->anchor.kind = STEP_VERDICT;
    self->withheld = NOTHING_WITHHELD;
    self->hover = NO_HOVER;
    self->solver = worker_new(&solving, self);
    self->request = timer_new(self, G_CALLBACK(request_solution));
    self->coming_edit = timer_new(self, G_CALLBACK(write_coming_text));
    self->busy_timeout = timer_new(self, G_CALLBACK(become_busy));
}
