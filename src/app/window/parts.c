#include "app/window/parts.h"

#include "app/dialogs/dialog.h"
#include "app/model/action.h"
#include "base/i18n.h"
#include "problem/edit.h"

static void next_part(MainWindow *self)
{
    workspace_show_part(self->workspace, self->workspace->part + 1, ENTER_AS_USUAL);
}

static void previous_part(MainWindow *self)
{
    workspace_show_part(self->workspace, self->workspace->part - 1, ENTER_AS_USUAL);
}

/* Only one of the two menus is in sight. */
static void list_parts(MainWindow *self)
{
    part_menu_open(self->parts);
    part_menu_open(presentation_bar_parts(self->presentation_bar));
}

/* The part is added to the saved text also while presenting, since the user has asked for it to stay. */
static void add_part(MainWindow *self)
{
    Workspace *workspace = self->workspace;
    const Trace *trace = workspace_current_trace(workspace);
    if (!trace) {
        toast_show(GTK_WINDOW(self), "%s", _("Only a problem that has been solved can be added as a part"));
        return;
    }
    g_autoptr(Arena) arena = arena_new();
    int step = (int)ceil(workspace->position);
    g_autofree char *state =
        edit_setting(workspace->text, SETTING_AT, step > 0 ? arena_printf(arena, "%d", step + 1) : NULL);
    Lecture lecture = lecture_split(arena, workspace_file_text(workspace));
    int added = lecture.count;
    const char *title = method_name(trace->method);
    if (step > 0 && step < workspace_last_step(workspace))
        title = arena_printf(arena, _("%s, step %d"), title, step + 1);
    workspace_add_part(workspace, title, state);
    if (!workspace_is_presenting(workspace))
        workspace_show_part(workspace, added, ENTER_AT_START);
    toast_show(GTK_WINDOW(self), _("Added as part %d"), added + 1);
}

void window_parts_attach(MainWindow *self)
{
    GActionMap *actions = G_ACTION_MAP(self);
    part_menu_bind(self->parts, self->workspace, false);
    action_add(actions, "next-part", G_CALLBACK(next_part), self);
    action_add(actions, "previous-part", G_CALLBACK(previous_part), self);
    action_add(actions, "list-parts", G_CALLBACK(list_parts), self);
    action_add(actions, "add-part", G_CALLBACK(add_part), self);
}
