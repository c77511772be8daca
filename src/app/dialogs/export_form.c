#include "app/dialogs/export_form.h"

#include "app/model/controls.h"
#include "app/model/object.h"
#include "app/widgets/template.h"
#include "base/i18n.h"
#include "report/markup.h"

static const double CENTIMETRE = 72 / 2.54, PIXELS_PER_CENTIMETRE = 100;

static const struct {
    const char *name;
    Theme theme;
} themes[] = {
    {.name = N_("Light"), .theme = THEME_LIGHT},
    {.name = N_("Dark"), .theme = THEME_DARK},
    {.name = N_("Print (black and white)"), .theme = THEME_PRINT},
};

struct _ExportForm {
    GtkBox parent;
    GtkDropDown *export_kind, *export_unit, *export_theme, *export_slider;
    GtkSpinButton *export_width, *export_height, *export_type, *export_step, *export_from, *export_to;
    GtkSwitch *export_transparent, *export_source;
    GtkLabel *export_type_name;
    GtkWidget *export_look, *export_sweep, *export_step_row, *export_transparent_row, *export_source_row;

    Workspace *workspace;
    bool is_updating, has_own_size;
    bool is_physical; /* The size is in centimetres, and not in pixels. */
};

G_DEFINE_FINAL_TYPE(ExportForm, export_form, GTK_TYPE_BOX)

enum { SIGNAL_CHANGED, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

static Sweep sweep_of(ExportForm *self, Arena *arena)
{
    const GArray *sliders = swept_sliders_of(arena, self->workspace);
    if (gtk_drop_down_get_selected(self->export_slider) >= sliders->len)
        return (Sweep){0};
    Control control = g_array_index(sliders, Control, gtk_drop_down_get_selected(self->export_slider));
    return (Sweep){.name = control.sweep_name,
                   .from = gtk_spin_button_get_value(self->export_from),
                   .to = gtk_spin_button_get_value(self->export_to)};
}

const ExportKind *export_form_kind(ExportForm *self)
{
    return export_kind_at((int)gtk_drop_down_get_selected(self->export_kind));
}

Export export_form_read(ExportForm *self, Arena *arena, const Figure *figure)
{
    const ExportKind *kind = export_form_kind(self);
    double unit = self->is_physical ? CENTIMETRE : 1;
    const FormatInfo *format = format_info(kind->format);
    Export export = {.composition = figure->backdrop->composition,
                     .format = kind->format,
                     .theme = themes[gtk_drop_down_get_selected(self->export_theme)].theme,
                     .size = {.width = unit * gtk_spin_button_get_value(self->export_width),
                              .height = unit * gtk_spin_button_get_value(self->export_height),
                              .physical = self->is_physical,
                              .type_size = gtk_spin_button_get_value(self->export_type)},
                     .position = gtk_spin_button_get_value(self->export_step) - 1,
                     .all_steps = kind->all_steps,
                     .transparent =
                         format->can_be_transparent && gtk_switch_get_active(self->export_transparent),
                     .sweeps = {kind->sweeps ? sweep_of(self, arena) : (Sweep){0}},
                     .is_worked = kind->is_worked,
                     .omits_source = !gtk_switch_get_active(self->export_source)};
    const char *text = arena_printf(arena, "%s", workspace_file_text(self->workspace));
    if (export_shows_all_parts(&export) && lecture_split(arena, text).count > 1)
        export.lecture = text;
    return export;
}

static void set_number(GtkSpinButton *button, double low, double high, double step, double value)
{

    gtk_spin_button_set_range(button, low, high);
    gtk_spin_button_set_increments(button, step, 10 * step);
    gtk_spin_button_set_value(button, value);
}

/* The figure stays the same but for its resolution. */
static void set_unit(ExportForm *self, bool is_physical, double width, double height, double type_size)
{
    double pixels = is_physical ? 1 : PIXELS_PER_CENTIMETRE;
    self->is_physical = is_physical;
    gtk_drop_down_set_selected(self->export_unit, !is_physical);
    set_number(self->export_width, is_physical ? 2.3 : SMALLEST_PAGE, is_physical ? 135 : LARGEST_PAGE,
               is_physical ? 0.5 : 20, pixels * width);
    set_number(self->export_height, is_physical ? 2.3 : SMALLEST_PAGE, is_physical ? 135 : LARGEST_PAGE,
               is_physical ? 0.5 : 20, pixels * height);
    set_number(self->export_type, 1, 1000, 1,
               round(is_physical ? type_size : type_size * pixels / CENTIMETRE));
    gtk_label_set_text(self->export_type_name, is_physical ? _("Type size (pt)") : _("Type size (pixels)"));
}

static void show_range(ExportForm *self)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *sliders = swept_sliders_of(arena, self->workspace);
    if (gtk_drop_down_get_selected(self->export_slider) >= sliders->len)
        return;
    Control control = g_array_index(sliders, Control, gtk_drop_down_get_selected(self->export_slider));
    double step = control.kind == CONTROL_LINEAR ? round_step((control.high - control.low) / 20) : 0.1;
    set_number(self->export_from, -1e9, 1e9, step,
               control.kind == CONTROL_LINEAR ? control.low : 10 * control.low);
    set_number(self->export_to, -1e9, 1e9, step,
               control.kind == CONTROL_LINEAR ? control.high : control.high / 100);
}

/* A slide and a web page have sizes of their own, which go again when another kind is chosen. */
static void follow_layout(ExportForm *self, const ExportKind *kind)
{
    bool had_own_size = self->has_own_size;
    self->has_own_size = kind->is_worked || format_info(kind->format)->is_interactive;
    if (kind->is_worked)
        set_unit(self, true, 16, 9, 7);
    else if (self->has_own_size)
        set_unit(self, false, format_info(kind->format)->default_size.width / PIXELS_PER_CENTIMETRE,
                 format_info(kind->format)->default_size.height / PIXELS_PER_CENTIMETRE,
                 SIZE_NORMAL * CENTIMETRE / PIXELS_PER_CENTIMETRE);
    else if (had_own_size)
        set_unit(self, true, 12, 9, 9);
}

static void follow_choice(ExportForm *self, GParamSpec *property, void *widget)
{
    if (self->is_updating)
        return;
    self->is_updating = true;
    const ExportKind *kind = export_form_kind(self);
    const FormatInfo *format = format_info(kind->format);
    if (widget == self->export_kind)
        follow_layout(self, kind);
    bool is_physical = widget == self->export_kind ? !format->is_raster && !format->is_interactive
                                                   : gtk_drop_down_get_selected(self->export_unit) == 0;
    double pixels = self->is_physical ? 1 : PIXELS_PER_CENTIMETRE;
    if (is_physical != self->is_physical)
        set_unit(self, is_physical, gtk_spin_button_get_value(self->export_width) / pixels,
                 gtk_spin_button_get_value(self->export_height) / pixels,
                 gtk_spin_button_get_value(self->export_type) *
                     (self->is_physical ? 1 : CENTIMETRE / pixels));
    if (widget == self->export_slider)
        show_range(self);
    gtk_widget_set_visible(self->export_look, format->has_figure);
    gtk_widget_set_visible(self->export_sweep, kind->sweeps);
    gtk_widget_set_visible(self->export_step_row, !format->is_animated && !format->is_interactive &&
                                                      !kind->all_steps && !kind->sweeps);
    gtk_widget_set_visible(self->export_source_row, format->carries_source);
    gtk_widget_set_visible(self->export_transparent_row, format->can_be_transparent);
    self->is_updating = false;
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

static void fill_choice(GtkDropDown *choice, const char *const *names)
{
    g_autoptr(GtkStringList) list = gtk_string_list_new(names);
    gtk_drop_down_set_model(choice, G_LIST_MODEL(list));
}

void export_form_refresh(ExportForm *self)
{
    g_autoptr(Arena) arena = arena_new();
    const Workspace *workspace = self->workspace;
    const GArray *sliders = swept_sliders_of(arena, self->workspace);
    const char **names = arena_array(arena, const char *, sliders->len + 1);
    for (guint k = 0; k < sliders->len; k++)
        names[k] = markup_to_text(arena, g_array_index(sliders, Control, k).name);
    self->is_updating = true;
    fill_choice(self->export_slider, names);
    set_number(self->export_step, 1, workspace_last_step(workspace) + 1, 1, ceil(workspace->position) + 1);
    self->is_updating = false;
    follow_choice(self, NULL, self->export_slider);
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

static void fill_choices(ExportForm *self)
{
    g_autoptr(Arena) arena = arena_new();
    const char **kind_names = arena_array(arena, const char *, export_kind_count() + 1);
    const char *theme_names[G_N_ELEMENTS(themes) + 1] = {0};
    for (int k = 0; k < export_kind_count(); k++)
        kind_names[k] = _(export_kind_at(k)->name);
    for (size_t k = 0; k < G_N_ELEMENTS(themes); k++)
        theme_names[k] = _(themes[k].name);
    fill_choice(self->export_kind, kind_names);
    fill_choice(self->export_unit, (const char *[]){_("Centimetres"), _("Pixels"), NULL});
    fill_choice(self->export_theme, theme_names);
}

void export_form_bind(ExportForm *self, Workspace *workspace)
{
    GtkSpinButton *numbers[] = {self->export_width, self->export_height, self->export_type,
                                self->export_step,  self->export_from,   self->export_to};
    GtkDropDown *choices[] = {self->export_kind, self->export_unit, self->export_theme, self->export_slider};
    self->workspace = object_hold(self, workspace);
    self->is_updating = true;
    for (size_t k = 0; k < G_N_ELEMENTS(numbers); k++) {
        g_signal_connect(numbers[k], "output", G_CALLBACK(write_number), NULL);
        g_signal_connect(numbers[k], "input", G_CALLBACK(read_number), NULL);
        connect_swapped(numbers[k], "notify::value", follow_choice, self);
    }
    for (size_t k = 0; k < G_N_ELEMENTS(choices); k++)
        connect_swapped(choices[k], "notify::selected", follow_choice, self);
    connect_swapped(self->export_transparent, "notify::active", follow_choice, self);
    set_unit(self, true, 12, 9, 9);
    self->is_updating = false;
}

static void export_form_class_init(ExportFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    signals[SIGNAL_CHANGED] = g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 0);
    template_set(widget_class, "export_form");
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_kind);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_unit);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_theme);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_slider);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_width);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_height);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_type);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_step);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_from);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_to);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_transparent);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_type_name);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_look);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_source);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_source_row);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_sweep);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_step_row);
    gtk_widget_class_bind_template_child(widget_class, ExportForm, export_transparent_row);
}

static void export_form_init(ExportForm *self)
{
    template_init(GTK_WIDGET(self));
    fill_choices(self);
}
