#include "app/dialogs/gallery_card.h"

#include "app/model/object.h"
#include "app/widgets/canvas.h"
#include "app/widgets/template.h"
#include "base/i18n.h"
#include "problem/lecture.h"
#include "problem/read/read.h"
#include "solver/solve.h"

struct _GalleryCard {
    GtkButton parent;
    Canvas *thumbnail;
    GtkLabel *title, *note;

    const Example *example;
    const char *words; /* A search looks in this text. */
};

G_DEFINE_FINAL_TYPE(GalleryCard, gallery_card, GTK_TYPE_BUTTON)

GalleryCard *gallery_card_new(const Example *example)
{
    GalleryCard *self = g_object_new(gallery_card_get_type(), "name", example->name, NULL);
    g_autofree char *text = example_text(example->name);
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, text);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(lecture_part_text(&lecture, 0).text, &error);
    const Settings *settings = &problem->settings;
    const char *title = lecture.title ? lecture.title : settings->title,
               *note = lecture.title ? lecture.note : settings->note;
    const Method *method = settings->method ? method_of_id(settings->method) : method_default(problem);
    g_autofree char *words =
        g_strjoin(" ", example->name, example->topic, translate_into("sv", example->topic), example->keywords,
                  method->name, translate_into("sv", method->name), text, NULL);
    self->example = example;
    self->words = arena_own(object_arena(self), g_utf8_casefold(words, -1), g_free);
    gtk_label_set_text(self->title, title);
    gtk_label_set_text(self->note, note ? note : "");
    gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                   GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, note, -1);
    return self;
}

const Example *gallery_card_example(GalleryCard *self)
{
    return self->example;
}

bool gallery_card_matches(GalleryCard *self, char **words)
{
    for (char **word = words; *word; word++)
        if (!strstr(self->words, *word))
            return false;
    return true;
}

void gallery_card_show_thumbnail(GalleryCard *self, const Analysis *analysis)
{
    Composition composition = composition_of(analysis, 0, 0);
    composition.hidden |= 1U << LAYER_TITLE | 1U << LAYER_LABELS;
    canvas_show(self->thumbnail, &composition, timeline_position_at(analysis->trace, INFINITY));
}

static void gallery_card_class_init(GalleryCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_type_ensure(canvas_get_type());
    template_set(widget_class, "gallery_card");
    gtk_widget_class_bind_template_child(widget_class, GalleryCard, thumbnail);
    gtk_widget_class_bind_template_child(widget_class, GalleryCard, title);
    gtk_widget_class_bind_template_child(widget_class, GalleryCard, note);
}

static void gallery_card_init(GalleryCard *self)
{
    template_init(GTK_WIDGET(self));
    canvas_set_enlargement(self->thumbnail, 0.46);
}
