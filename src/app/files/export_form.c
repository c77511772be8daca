#include "app/files/export_form.h"

#include "app/model/controls.h"
#include "app/widgets/canvas.h"
#include "base/i18n.h"
#include "report/markup.h"

static const double CENTIMETRE = 72 / 2.54, PIXELS_PER_CENTIMETRE = 100;

static const struct {
    const char *name;
    FileFormat format;
    bool all_steps, sweeps;
} kinds[] = {
    {N_("PDF"), FORMAT_PDF},
    {N_("SVG"), FORMAT_SVG},
    {N_("PNG"), FORMAT_PNG},
    {N_("TikZ, for LaTeX"), FORMAT_TIKZ},
    {N_("PDF, a page for each step"), FORMAT_PDF, true},
    {N_("GIF of the run"), FORMAT_GIF},
    {N_("GIF of a slider"), FORMAT_GIF, false, true},
    {N_("Iterations as CSV"), FORMAT_CSV},
    {N_("Worked solution in LaTeX"), FORMAT_SOLUTION},
};

struct ExportForm {
    const Shell *shell;
    void (*changed)(void *data);
    void *data;
    bool is_updating, is_physical;
};

static guint chosen(const ExportForm *form, const char *id)
{
    return gtk_drop_down_get_selected(shell_get(form->shell, id));
}

static double value_of(const ExportForm *form, const char *id)
{
    return gtk_spin_button_get_value(shell_get(form->shell, id));
}

static Sweep sweep_of(const ExportForm *form, Arena *arena)
{
    const GArray *sliders = sliders_of(arena, form->shell->workspace);
    if (chosen(form, "export_slider") >= sliders->len)
        return (Sweep){0};
    Control control = g_array_index(sliders, Control, chosen(form, "export_slider"));
    return (Sweep){control.key == SETTING_COUNT ? control.id
                   : control.key == SETTING_U   ? arena_printf(arena, "u%d", control.index + 1)
                                                : setting_name(control.key, false),
                   value_of(form, "export_from"), value_of(form, "export_to")};
}

Export export_form_read(const ExportForm *form, Arena *arena)
{
    guint kind = chosen(form, "export_kind");
    double unit = form->is_physical ? CENTIMETRE : 1;
    return (Export){canvas_figure(shell_get(form->shell, "canvas"))->backdrop->composition,
                    kinds[kind].format,
                    chosen(form, "export_theme"),
                    {unit * value_of(form, "export_width"), unit * value_of(form, "export_height"),
                     form->is_physical, value_of(form, "export_type")},
                    value_of(form, "export_step") - 1,
                    kinds[kind].all_steps,
                    kinds[kind].format != FORMAT_GIF &&
                        gtk_switch_get_active(shell_get(form->shell, "export_transparent")),
                    kinds[kind].sweeps ? sweep_of(form, arena) : (Sweep){0}};
}

static void set_number(const ExportForm *form, const char *id, double low, double high, double step,
                       double value)
{
    GtkSpinButton *button = shell_get(form->shell, id);
    gtk_spin_button_set_range(button, low, high);
    gtk_spin_button_set_increments(button, step, 10 * step);
    gtk_spin_button_set_value(button, value);
}

/* The figure stays the same but for its resolution. */
static void set_unit(ExportForm *form, bool is_physical, double width, double height, double type_size)
{
    double pixels = is_physical ? 1 : PIXELS_PER_CENTIMETRE;
    form->is_physical = is_physical;
    gtk_drop_down_set_selected(shell_get(form->shell, "export_unit"), !is_physical);
    set_number(form, "export_width", is_physical ? 2.3 : SMALLEST_PAGE, is_physical ? 135 : LARGEST_PAGE,
               is_physical ? 0.5 : 20, pixels * width);
    set_number(form, "export_height", is_physical ? 2.3 : SMALLEST_PAGE, is_physical ? 135 : LARGEST_PAGE,
               is_physical ? 0.5 : 20, pixels * height);
    set_number(form, "export_type", 1, 1000, 1,
               round(is_physical ? type_size : type_size * pixels / CENTIMETRE));
    gtk_label_set_text(shell_get(form->shell, "export_type_name"),
                       is_physical ? _("Type size (pt)") : _("Type size (pixels)"));
}

static void show_range(const ExportForm *form)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *sliders = sliders_of(arena, form->shell->workspace);
    if (chosen(form, "export_slider") >= sliders->len)
        return;
    Control control = g_array_index(sliders, Control, chosen(form, "export_slider"));
    double step = control.kind == CONTROL_LINEAR ? round_step((control.high - control.low) / 20) : 0.1;
    set_number(form, "export_from", -1e9, 1e9, step,
               control.kind == CONTROL_LINEAR ? control.low : 10 * control.low);
    set_number(form, "export_to", -1e9, 1e9, step,
               control.kind == CONTROL_LINEAR ? control.high : control.high / 100);
}

static void follow_choice(void *widget, GParamSpec *property, ExportForm *form)
{
    if (form->is_updating)
        return;
    form->is_updating = true;
    const Shell *shell = form->shell;
    guint kind = chosen(form, "export_kind");
    FileFormat format = kinds[kind].format;
    bool is_physical = widget == shell_get(shell, "export_kind")
                           ? format != FORMAT_PNG && format != FORMAT_GIF
                           : chosen(form, "export_unit") == 0;
    double pixels = form->is_physical ? 1 : PIXELS_PER_CENTIMETRE;
    if (is_physical != form->is_physical)
        set_unit(form, is_physical, value_of(form, "export_width") / pixels,
                 value_of(form, "export_height") / pixels,
                 value_of(form, "export_type") * (form->is_physical ? 1 : CENTIMETRE / pixels));
    if (widget == shell_get(shell, "export_slider"))
        show_range(form);
    gtk_widget_set_visible(shell_get(shell, "export_look"), format != FORMAT_CSV);
    gtk_widget_set_visible(shell_get(shell, "export_sweep"), kinds[kind].sweeps);
    gtk_widget_set_visible(shell_get(shell, "export_step_row"),
                           format != FORMAT_GIF && !kinds[kind].all_steps);
    gtk_widget_set_visible(shell_get(shell, "export_transparent_row"), format < FORMAT_GIF);
    form->is_updating = false;
    form->changed(form->data);
}

static void fill_choice(const ExportForm *form, const char *id, const char *const *names)
{
    g_autoptr(GtkStringList) list = gtk_string_list_new(names);
    gtk_drop_down_set_model(shell_get(form->shell, id), G_LIST_MODEL(list));
}

void export_form_refresh(ExportForm *form)
{
    g_autoptr(Arena) arena = arena_new();
    const Workspace *workspace = form->shell->workspace;
    const GArray *sliders = sliders_of(arena, form->shell->workspace);
    const char **names = arena_array(arena, const char *, sliders->len + 1);
    for (guint k = 0; k < sliders->len; k++)
        names[k] = markup_to_text(arena, g_array_index(sliders, Control, k).name);
    form->is_updating = true;
    fill_choice(form, "export_slider", names);
    set_number(form, "export_step", 1, workspace_last_step(workspace) + 1, 1, ceil(workspace->position) + 1);
    form->is_updating = false;
    follow_choice(shell_get(form->shell, "export_slider"), NULL, form);
}

/* A number is written in the user's language whatever the locale, and read with either decimal sign. */
static gboolean write_number(GtkSpinButton *button)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.8g", gtk_spin_button_get_value(button));
    gtk_editable_set_text(GTK_EDITABLE(button),
                          g_strdelimit(digits, ".", language_uses_decimal_comma() ? ',' : '.'));
    return TRUE;
}

static int read_number(GtkSpinButton *button, double *value)
{
    g_autofree char *digits = g_strdelimit(g_strdup(gtk_editable_get_text(GTK_EDITABLE(button))), ",", '.');
    char *end = NULL;
    *value = g_ascii_strtod(digits, &end);
    if (*end || end == digits || !isfinite(*value))
        *value = gtk_spin_button_get_value(button);
    return TRUE;
}

ExportForm *export_form_attach(const Shell *shell, void (*changed)(void *data), void *data)
{
    static const char *const numbers[] = {"export_width", "export_height", "export_type",
                                          "export_step",  "export_from",   "export_to"},
                             *const choices[] = {"export_kind", "export_unit", "export_theme",
                                                 "export_slider"};
    ExportForm *form = arena_item(shell->arena, ExportForm);
    *form = (ExportForm){shell, changed, data};
    const char *names[G_N_ELEMENTS(kinds) + 1] = {0};
    for (size_t k = 0; k < G_N_ELEMENTS(kinds); k++)
        names[k] = _(kinds[k].name);
    fill_choice(form, "export_kind", names);
    fill_choice(form, "export_unit", (const char *[]){_("Centimetres"), _("Pixels"), NULL});
    fill_choice(form, "export_theme",
                (const char *[]){_("Light"), _("Dark"), _("Print (black and white)"), NULL});
    for (size_t k = 0; k < G_N_ELEMENTS(numbers); k++) {
        g_signal_connect(shell_get(shell, numbers[k]), "output", G_CALLBACK(write_number), NULL);
        g_signal_connect(shell_get(shell, numbers[k]), "input", G_CALLBACK(read_number), NULL);
    }
    set_unit(form, true, 12, 9, 9);
    for (size_t k = 0; k < G_N_ELEMENTS(numbers); k++)
        g_signal_connect(shell_get(shell, numbers[k]), "notify::value", G_CALLBACK(follow_choice), form);
    for (size_t k = 0; k < G_N_ELEMENTS(choices); k++)
        g_signal_connect(shell_get(shell, choices[k]), "notify::selected", G_CALLBACK(follow_choice), form);
    g_signal_connect(shell_get(shell, "export_transparent"), "notify::active", G_CALLBACK(follow_choice),
                     form);
    return form;
}
