/* The gallery: the examples by topic, with thumbnails and a search. It is built when it is first opened. */
#include "app/panels/panels.h"
#include "app/widgets/canvas.h"
#include "base/i18n.h"
#include "io/examples.h"
#include "problem/read/read.h"
#include "solver/solve.h"

enum { THUMBNAIL_WIDTH = 232, THUMBNAIL_HEIGHT = 160 };

typedef struct Gallery Gallery;

typedef struct {
    Gallery *gallery;
    const char *name, *words; /* all that a search looks in */
    GtkWidget *button, *topic;
    Canvas *canvas;
    Problem *problem;
} Card;

struct Gallery {
    const Shell *shell;
    GPtrArray *cards;
    Worker *solver;
    guint solved_count;
};

typedef struct {
    Problem *problem;
    Analysis *analysis;
} Solving;

static void solve_in_thread(void *job)
{
    Solving *solving = job;
    g_auto(Diagnostic) error = {0};
    g_autoptr(Trace) trace = solve(solving->problem, &error);
    solving->analysis = trace ? analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD) : NULL;
}

static void solving_free(void *job)
{
    problem_unref(((Solving *)job)->problem);
    g_clear_pointer(&((Solving *)job)->analysis, analysis_unref);
    g_free(job);
}

static void solve_next(Gallery *gallery)
{
    if (gallery->solved_count < gallery->cards->len)
        worker_submit(gallery->solver,
                      g_memdup2(&(Solving){problem_ref(
                                    ((Card *)gallery->cards->pdata[gallery->solved_count])->problem)},
                                sizeof(Solving)));
}

static void show_thumbnail(void *job, void *owner)
{
    Gallery *gallery = owner;
    const Analysis *analysis = ((Solving *)job)->analysis;
    const Card *card = gallery->cards->pdata[gallery->solved_count++];
    if (analysis) {
        Composition composition = composition_of(analysis, 0, 0);
        composition.hidden |= 1U << LAYER_TITLE | 1U << LAYER_LABELS;
        canvas_show(card->canvas, &composition, timeline_position_at(analysis->trace, INFINITY));
    }
    solve_next(gallery);
}

static const JobKind solving_kind = {solve_in_thread, show_thumbnail, solving_free};

static void open_card(Card *card)
{
    const Shell *shell = card->gallery->shell;
    gtk_widget_hide(shell_get(shell, "gallery"));
    gtk_widget_activate_action(GTK_WIDGET(shell->window), "win.example", "s", card->name);
}

static GtkWidget *text_label(const char *text, const char *style)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 1,
                        "css-classes", (const char *[]){style, NULL}, NULL);
}

static void add_card(Gallery *gallery, const Example *example, GtkWidget *topic)
{
    Arena *arena = gallery->shell->arena;
    g_autofree char *text = example_text(example->name);
    g_auto(Diagnostic) error = {0};
    Problem *problem = arena_own(arena, problem_read(text, &error), (GDestroyNotify)problem_unref);
    const Settings *settings = &problem->settings;
    const Method *method = settings->method ? method_of_id(settings->method) : method_default(problem);
    g_autofree char *words =
        g_strjoin(" ", example->name, _(example->topic), method_name(method), text, NULL);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    Card *card = arena_item(arena, Card);
    *card = (Card){gallery,
                   example->name,
                   arena_own(arena, g_utf8_casefold(words, -1), g_free),
                   g_object_new(GTK_TYPE_BUTTON, "child", box, "name", example->name, NULL),
                   topic,
                   g_object_new(canvas_get_type(), "width-request", THUMBNAIL_WIDTH, "height-request",
                                THUMBNAIL_HEIGHT, NULL),
                   problem};
    canvas_set_enlargement(card->canvas, 0.46);
    gtk_accessible_update_property(GTK_ACCESSIBLE(card->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   settings->title, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, settings->note, -1);
    gtk_box_append(GTK_BOX(box), GTK_WIDGET(card->canvas));
    gtk_box_append(GTK_BOX(box), text_label(settings->title, "heading"));
    gtk_box_append(GTK_BOX(box), text_label(settings->note, "caption"));
    gtk_flow_box_append(GTK_FLOW_BOX(gtk_widget_get_last_child(topic)), card->button);
    gtk_widget_set_focusable(gtk_widget_get_parent(card->button), FALSE);
    g_signal_connect_swapped(card->button, "clicked", G_CALLBACK(open_card), card);
    g_ptr_array_add(gallery->cards, card);
}

static GtkWidget *add_topic(const Gallery *gallery, const char *name)
{
    GtkWidget *topic = gtk_box_new(GTK_ORIENTATION_VERTICAL, 6);
    gtk_box_append(GTK_BOX(topic), text_label(name, "title-3"));
    gtk_box_append(GTK_BOX(topic),
                   g_object_new(GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "homogeneous", TRUE,
                                "min-children-per-line", 2, "max-children-per-line", 6, NULL));
    gtk_box_append(shell_get(gallery->shell, "topics"), topic);
    return topic;
}

/* Every word must occur. Returns the first card that matches, or NULL. */
static Card *search(Gallery *gallery)
{
    g_autofree char *folded = g_utf8_casefold(gtk_editable_get_text(shell_get(gallery->shell, "search")), -1);
    g_auto(GStrv) words = g_strsplit(folded, " ", -1);
    Card *first = NULL;
    for (guint k = 0; k < gallery->cards->len; k++)
        gtk_widget_hide(((Card *)gallery->cards->pdata[k])->topic);
    for (guint k = 0; k < gallery->cards->len; k++) {
        Card *card = gallery->cards->pdata[k];
        bool matches = true;
        for (char **word = words; *word; word++)
            matches = matches && strstr(card->words, *word);
        gtk_widget_set_visible(gtk_widget_get_parent(card->button), matches);
        if (matches)
            gtk_widget_show(card->topic);
        first = first || !matches ? first : card;
    }
    gtk_widget_set_visible(shell_get(gallery->shell, "nothing_found"), !first);
    return first;
}

static void open_first(Gallery *gallery)
{
    Card *first = search(gallery);
    if (first)
        open_card(first);
}

static void build(Gallery *gallery)
{
    const Shell *shell = gallery->shell;
    GtkWindow *window = shell_add_window(shell, "gallery");
    GtkWidget *topic = NULL;
    for (const Example *it = examples_all(); it->name; it++) {
        if (!topic || !g_str_equal(it->topic, it[-1].topic))
            topic = add_topic(gallery, _(it->topic));
        add_card(gallery, it, topic);
    }
    gtk_window_set_default_size(window,
                                CLAMP(gtk_widget_get_width(GTK_WIDGET(shell->window)) - 60, 560, 1140),
                                MAX(400, gtk_widget_get_height(GTK_WIDGET(shell->window)) - 80));
    gtk_search_entry_set_key_capture_widget(shell_get(shell, "search"), GTK_WIDGET(window));
    g_signal_connect_swapped(shell_get(shell, "search"), "changed", G_CALLBACK(search), gallery);
    g_signal_connect_swapped(shell_get(shell, "search"), "activate", G_CALLBACK(open_first), gallery);
    g_signal_connect_swapped(shell_get(shell, "search"), "stop-search", G_CALLBACK(gtk_window_close), window);
    solve_next(gallery);
}

static void show_gallery(void *data)
{
    Gallery *gallery = data;
    if (gallery->cards->len == 0)
        build(gallery);
    gtk_window_present(shell_get(gallery->shell, "gallery"));
    gtk_widget_grab_focus(shell_get(gallery->shell, "search"));
}

void gallery_attach(const Shell *shell)
{
    Gallery *gallery = arena_item(shell->arena, Gallery);
    *gallery = (Gallery){shell, arena_pointers(shell->arena), worker_new(&solving_kind, gallery)};
    arena_own(shell->arena, gallery->solver, (GDestroyNotify)worker_free);
    shell_add_action(shell, "gallery", show_gallery, gallery);
}
