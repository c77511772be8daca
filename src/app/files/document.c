#include "app/files/document.h"

#include "base/i18n.h"
#include "problem/edit.h"

/* At most this many milliseconds of typing are lost in a crash. */
enum { COPY_DELAY = 300 };

/* Shared with the thread that writes the copy. */
typedef struct Keeper {
    GMutex lock;
    Recovery *recovery; /* NULL once the window has closed */
} Keeper;

typedef struct {
    Keeper *keeper;
    char *text; /* NULL to discard the copy */
    Origin origin;
    const char *failure;
} Copying;

static void keeper_clear(void *data)
{
    g_clear_pointer(&((Keeper *)data)->recovery, recovery_free);
    g_mutex_clear(&((Keeper *)data)->lock);
}

static void copy_in_thread(void *job)
{
    Copying *copying = job;
    g_mutex_lock(&copying->keeper->lock);
    if (copying->keeper->recovery && copying->text)
        copying->failure = recovery_write(copying->keeper->recovery, copying->text, &copying->origin);
    else if (copying->keeper->recovery)
        recovery_discard(copying->keeper->recovery);
    g_mutex_unlock(&copying->keeper->lock);
}

static void report_copy(void *job, void *owner)
{
    const Copying *copying = job;
    Document *document = owner;
    if (copying->failure && !document->has_warned)
        shell_toast(document->shell, _("No recovery copy can be kept: %s"), copying->failure);
    document->has_warned = copying->failure != NULL;
}

static void copying_free(void *job)
{
    Copying *copying = job;
    g_atomic_rc_box_release_full(copying->keeper, keeper_clear);
    origin_clear(&copying->origin);
    g_free(copying->text);
    g_free(copying);
}

static const JobKind copying_kind = {copy_in_thread, report_copy, copying_free};

static void keep_copy(void *data)
{
    Document *document = data;
    bool changed = document_is_changed(document);
    if (!changed && !document->has_copy)
        return;
    document->has_copy = changed;
    Copying copying = {g_atomic_rc_box_acquire(document->keeper),
                       changed ? g_strdup(document->shell->workspace->text) : NULL,
                       origin_copy(&document->origin)};
    worker_submit(document->keeping, g_memdup2(&copying, sizeof copying));
}

static char *without_view(const char *text)
{
    g_autofree char *without_window = edit_setting(text, SETTING_WINDOW, NULL);
    return g_strchomp(edit_setting(without_window, SETTING_VIEW, NULL));
}

/* Looking around in an example is no work to be asked about; in the user's own file it is worth saving. */
bool document_is_changed(const Document *document)
{
    enum { LONGEST_EXAMPLE = 10000 };
    const char *text = document->shell->workspace->text;
    if (!document->saved_text || document->origin.path || strlen(text) > LONGEST_EXAMPLE)
        return g_strcmp0(document->saved_text, text) != 0;
    g_autofree char *now = without_view(text), *before = without_view(document->saved_text);
    return !g_str_equal(now, before);
}

const char *document_name(const Document *document)
{
    const Problem *problem = document->shell->workspace->problem;
    const char *title = problem && problem->settings.title && *problem->settings.title
                            ? problem->settings.title
                            : _("Untitled");
    return document->origin.name ? document->origin.name : title;
}

char *document_suggest_file_name(const Document *document, const char *extension)
{
    g_autoptr(GRegex) known = g_regex_new("\\.(opt|lp|mps|txt)$", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *stem = g_regex_replace_literal(known, document_name(document), -1, 0, "", 0, NULL);
    return g_strconcat(g_strdelimit(stem, "/", '-'), extension, NULL);
}

static void show_state(void *data)
{
    Document *document = data;
    const char *mark = document_is_changed(document) ? "• " : "";
    g_autofree char *name = g_strconcat(mark, document_name(document), NULL),
                    *title = g_strconcat(name, " – Optiskop", NULL);
    g_autofree char *path = document->origin.path ? g_filename_display_name(document->origin.path) : NULL;
    gtk_window_set_title(document->shell->window, title);
    gtk_label_set_text(shell_get(document->shell, "document_name"), name);
    gtk_widget_set_tooltip_text(shell_get(document->shell, "document_name"), path);
    timer_start(document->delay, COPY_DELAY);
}

void document_mark_saved(Document *document, const char *text, const Origin *origin)
{
    Origin copy = origin_copy(origin);
    origin_clear(&document->origin);
    document->origin = copy;
    g_free(document->saved_text);
    document->saved_text = g_strdup(text);
    show_state(document);
}

void document_load(Document *document, const char *text, const Origin *origin, bool is_stored)
{
    workspace_load(document->shell->workspace, text);
    document_mark_saved(document, is_stored ? text : NULL, origin);
}

void document_close(Document *document)
{
    g_mutex_lock(&document->keeper->lock);
    if (document->keeper->recovery)
        recovery_discard(document->keeper->recovery);
    g_clear_pointer(&document->keeper->recovery, recovery_free);
    g_mutex_unlock(&document->keeper->lock);
}

static void document_clear(void *data)
{
    Document *document = data;
    worker_free(document->keeping);
    g_atomic_rc_box_release_full(document->keeper, keeper_clear);
    origin_clear(&document->origin);
    g_free(document->saved_text);
}

Document *document_attach(const Shell *shell, Recovery *recovery)
{
    Document *document = arena_item(shell->arena, Document);
    *document = (Document){.shell = shell,
                           .saved_text = g_strdup(""),
                           .keeper = g_atomic_rc_box_new0(Keeper),
                           .keeping = worker_new(&copying_kind, document),
                           .delay = timer_new(shell->arena, keep_copy, document),
                           .has_copy = recovery != NULL};
    g_mutex_init(&document->keeper->lock);
    document->keeper->recovery = recovery ? recovery : recovery_new();
    workspace_listen(shell->workspace, CHANGE_TEXT | CHANGE_SOLUTION, show_state, document);
    return arena_own(shell->arena, document, document_clear);
}
