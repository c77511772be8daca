#include "app/panels/part_menu.h"

#include "app/model/object.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"

struct _PartMenu {
    GtkBox parent;
    GtkMenuButton *part_button;
    GtkLabel *part_name;
    GtkListBox *part_list;
    GtkButton *add_part;

    Workspace *workspace;
    bool is_for_presenting;
};

G_DEFINE_FINAL_TYPE(PartMenu, part_menu, GTK_TYPE_BOX)

static const char *title_of(const Lecture *lecture, int part)
{
    return lecture->parts[part].title ? lecture->parts[part].title : _("Untitled");
}

static void show_part(PartMenu *self)
{
    const Workspace *workspace = self->workspace;
    const Lecture *lecture = &workspace->lecture;
    g_autofree char *name = g_strdup_printf(_("Part %d of %d: %s"), workspace->part + 1, lecture->count,
                                            title_of(lecture, workspace->part));
    gtk_label_set_text(self->part_name, name);
    gtk_widget_set_visible(GTK_WIDGET(self),
                           lecture_has_headings(lecture) &&
                               workspace_is_presenting(workspace) == self->is_for_presenting);
}

static void list_parts(PartMenu *self)
{
    const Lecture *lecture = &self->workspace->lecture;
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->part_list, 0));)
        gtk_list_box_remove(self->part_list, GTK_WIDGET(row));
    for (int part = 0; part < lecture->count; part++) {
        g_autofree char *name = g_strdup_printf("%d.  %s", part + 1, title_of(lecture, part));
        gtk_list_box_append(self->part_list,
                            g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "ellipsize",
                                         PANGO_ELLIPSIZE_END, "max-width-chars", 50, NULL));
    }
    GtkListBoxRow *current = gtk_list_box_get_row_at_index(self->part_list, self->workspace->part);
    gtk_list_box_select_row(self->part_list, current);
    gtk_widget_grab_focus(GTK_WIDGET(current));
}

static void choose(PartMenu *self, GtkListBoxRow *row)
{
    gtk_menu_button_popdown(self->part_button);
    workspace_show_part(self->workspace, gtk_list_box_row_get_index(row), ENTER_AS_USUAL);
}

void part_menu_open(PartMenu *self)
{
    if (gtk_widget_get_mapped(GTK_WIDGET(self)))
        gtk_menu_button_popup(self->part_button);
}

void part_menu_bind(PartMenu *self, Workspace *workspace, bool is_for_presenting)
{
    GtkPopover *popover = gtk_menu_button_get_popover(self->part_button);
    self->workspace = object_hold(self, workspace);
    self->is_for_presenting = is_for_presenting;
    gtk_popover_set_position(popover, is_for_presenting ? GTK_POS_TOP : GTK_POS_BOTTOM);
    connect_swapped(workspace, "text-changed", show_part, self);
    connect_swapped(popover, "show", list_parts, self);
    connect_swapped(popover, "closed", widget_focus_figure, self);
    connect_swapped(self->add_part, "clicked", gtk_popover_popdown, popover);
    connect_swapped(self->part_list, "row-activated", choose, self);
}

static void part_menu_class_init(PartMenuClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "part_menu");
    gtk_widget_class_bind_template_child(widget_class, PartMenu, part_button);
    gtk_widget_class_bind_template_child(widget_class, PartMenu, part_name);
    gtk_widget_class_bind_template_child(widget_class, PartMenu, part_list);
    gtk_widget_class_bind_template_child(widget_class, PartMenu, add_part);
}

static void part_menu_init(PartMenu *self)
{
    template_init(GTK_WIDGET(self));
}
