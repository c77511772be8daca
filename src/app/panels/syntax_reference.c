#include "app/panels/syntax_reference.h"

#include "app/widgets/template.h"
#include "base/i18n.h"

static const struct {
    const char *example, *meaning;
} entries[] = {
    {"min (x1 - 2)^2 + 3x1x2", N_("The objective, with min or max")},
    {N_("s.t. x1 + 2x2 <= 8"), N_("Constraints, with <=, >= or =")},
    {"x1, x2 >= 0", N_("Variables are free unless you bound them")},
    {N_("x1, x2 integer"), N_("Whole numbers; also binary")},
    {N_("let a = 2 in [0, 5]"), N_("A parameter with a slider")},
    {N_("let A = [1 2; 3 4]"), N_("A matrix, for Ax <= b and x'Ax")},
    {"sqrt exp ln sin cos abs", N_("Functions; also tan, atan, min and max")},
    {N_("solve x^2 + y^2 = 4, y = x"), N_("Equations, in place of an objective")},
    {N_("fit y = k*t + m"), N_("A curve fit; the table follows “data:”")},
    {N_("truss"), N_("Then: support A (0, 0), node B (1, 1), bar A B, load B (0, -1)")},
    {N_("network"), N_("Then: link 1 2 resistance 2 battery 1, source 1 current 1")},
    {N_("path s t"), N_("Or tree. Then: edge s a cost 3 time 2, s.t. time <= 9")},
    {N_("method: penalty"), N_("The method")},
    {"start: (1, 2)", N_("The start point")},
    {"mu: 1, 10, 100", N_("The values of μ for a penalty or a barrier")},
    {N_("relax: 1, 3"), N_("The constraints to relax, by number")},
    {N_("axes: x1, x3"), N_("The two variables to draw")},
    {N_("title: My problem"), N_("The figure’s heading")},
    {N_("point: (1, 2) \"A\""), N_("A mark of your own; also label, arrow and curve")},
    {N_("levels: 1, 2, 5"), N_("The level curves; also grid: yes and key: yes")},
    {"# …", N_("A comment")},
};

struct _SyntaxReference {
    GtkPopover parent;
    GtkGrid *reference;
};

G_DEFINE_FINAL_TYPE(SyntaxReference, syntax_reference, GTK_TYPE_POPOVER)

static void syntax_reference_class_init(SyntaxReferenceClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "syntax_reference");
    gtk_widget_class_bind_template_child(widget_class, SyntaxReference, reference);
}

static void syntax_reference_init(SyntaxReference *self)
{
    template_init(GTK_WIDGET(self));
    for (int row = 0; row < (int)G_N_ELEMENTS(entries); row++) {
        GtkWidget *example =
            g_object_new(GTK_TYPE_LABEL, "label", _(entries[row].example), "xalign", 0.0, NULL);
        gtk_widget_add_css_class(example, "monospace");
        gtk_grid_attach(self->reference, example, 0, row, 1, 1);
        gtk_grid_attach(self->reference,
                        g_object_new(GTK_TYPE_LABEL, "label", _(entries[row].meaning), "xalign", 0.0, NULL),
                        1, row, 1, 1);
    }
}
