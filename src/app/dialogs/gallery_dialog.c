#include "app/dialogs/gallery_dialog.h"

#include "app/dialogs/dialog.h"
#include "app/dialogs/gallery_card.h"
#include "app/model/object.h"
#include "app/model/solve_job.h"
#include "app/model/worker.h"
#include "app/widgets/template.h"
#include "base/i18n.h"

struct _GalleryDialog {
    AdwWindow parent;
    GtkSearchEntry *search;
    GtkBox *topics;
    GtkWidget *nothing_found;

    GPtrArray *cards;
    Worker *solver; /* It solves the examples one by one, for their thumbnails. */
    guint solved_count;
};

G_DEFINE_FINAL_TYPE(GalleryDialog, gallery_dialog, ADW_TYPE_WINDOW)

enum { SIGNAL_CHOSEN, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

static void solve_next(GalleryDialog *self)
{
    if (self->solved_count == self->cards->len)
        return;
    g_autofree char *text =
        example_first_part(gallery_card_example(self->cards->pdata[self->solved_count])->name);
    worker_submit(self->solver, solve_job_new(text, NULL, CONTINUITY_WHILE_GOOD));
}

static void show_thumbnail(void *job, void *owner)
{
    GalleryDialog *self = owner;
    const Analysis *analysis = ((SolveJob *)job)->analysis;
    GalleryCard *card = self->cards->pdata[self->solved_count++];
    if (analysis)
        gallery_card_show_thumbnail(card, analysis);
    solve_next(self);
}

static void choose(GalleryDialog *self, GalleryCard *card)
{
    gtk_widget_hide(GTK_WIDGET(self));
    g_signal_emit(self, signals[SIGNAL_CHOSEN], 0, gallery_card_example(card)->name);
}

/* A topic is a box with a heading and a flow box of cards. Returns the flow box. */
static GtkFlowBox *add_topic(GalleryDialog *self, const char *name)
{
    GtkWidget *topic = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    GtkFlowBox *cards = g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous",
                                     TRUE, "min-children-per-line", 2, "max-children-per-line", 6, NULL);
    gtk_box_append(GTK_BOX(topic),
                   g_object_new(GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "wrap", TRUE, "max-width-chars",
                                1, "css-classes", (const char *[]){"title-3", NULL}, NULL));
    gtk_box_append(GTK_BOX(topic), GTK_WIDGET(cards));
    gtk_box_append(self->topics, topic);
    return cards;
}

static GtkWidget *topic_of(GtkWidget *card)
{
    return gtk_widget_get_parent(gtk_widget_get_ancestor(card, GTK_TYPE_FLOW_BOX));
}

static void add_cards(GalleryDialog *self)
{
    GtkFlowBox *topic = NULL;
    for (const Example *example = examples_with_lectures(); example->name; example++) {
        if (!topic || !g_str_equal(example->topic, example[-1].topic))
            topic = add_topic(self, _(example->topic));
        GtkWidget *card = GTK_WIDGET(gallery_card_new(example));
        gtk_flow_box_append(topic, card);
        gtk_widget_set_focusable(gtk_widget_get_parent(card), FALSE);
        connect_swapped(card, "clicked", choose, self);
        g_ptr_array_add(self->cards, card);
    }
}

/* Shows only the cards that match the search. Returns the first of them, or NULL. */
static GalleryCard *filter(GalleryDialog *self)
{
    g_autofree char *folded = g_utf8_casefold(gtk_editable_get_text(GTK_EDITABLE(self->search)), -1);
    g_auto(GStrv) words = g_strsplit(folded, " ", -1);
    GalleryCard *first = NULL;
    for (guint k = 0; k < self->cards->len; k++)
        gtk_widget_hide(topic_of(self->cards->pdata[k]));
    for (guint k = 0; k < self->cards->len; k++) {
        GalleryCard *card = self->cards->pdata[k];
        bool matches = gallery_card_matches(card, words);
        gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(card)), matches);
        if (matches)
            gtk_widget_show(topic_of(GTK_WIDGET(card)));
        if (matches && !first)
            first = card;
    }
    gtk_widget_set_visible(self->nothing_found, !first);
    return first;
}

static void choose_first(GalleryDialog *self)
{
    GalleryCard *first = filter(self);
    if (first)
        choose(self, first);
}

GalleryDialog *gallery_dialog_new(GtkWindow *parent)
{
    int width = CLAMP(gtk_widget_get_width(GTK_WIDGET(parent)) - 60, 560, 1140);
    int height = MAX(400, gtk_widget_get_height(GTK_WIDGET(parent)) - 80);
    return dialog_attach(parent, g_object_new(gallery_dialog_get_type(), "default-width", width,
                                              "default-height", height, NULL));
}

void gallery_dialog_present(GalleryDialog *self)
{
    gtk_window_present(GTK_WINDOW(self));
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
}

static void gallery_dialog_class_init(GalleryDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    signals[SIGNAL_CHOSEN] = g_signal_new("chosen", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                          NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    template_set(widget_class, "gallery_dialog");
    gtk_widget_class_bind_template_child(widget_class, GalleryDialog, search);
    gtk_widget_class_bind_template_child(widget_class, GalleryDialog, topics);
    gtk_widget_class_bind_template_child(widget_class, GalleryDialog, nothing_found);
}

static void gallery_dialog_init(GalleryDialog *self)
{
    template_init(GTK_WIDGET(self));
    static const JobKind solving = {.run = solve_job_run, .done = show_thumbnail, .free = solve_job_free};
    self->cards = arena_pointers(object_arena(self));
    self->solver = worker_new(&solving, self);
    add_cards(self);
    gtk_search_entry_set_key_capture_widget(self->search, GTK_WIDGET(self));
    connect_swapped(self->search, "changed", filter, self);
    connect_swapped(self->search, "activate", choose_first, self);
    connect_swapped(self->search, "stop-search", gtk_window_close, self);
    solve_next(self);
}
