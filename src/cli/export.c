#include "base/i18n.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "export/sweep.h"
#include "figure/draw/glyphs.h"
#include "io/input.h"
#include "io/output.h"
#include "problem/lecture.h"

#include <math.h>

/* Reads a number with a decimal point or comma. Returns NaN if it is no number. */
static double number_of(const char *text)
{
    g_autofree char *digits = g_strdelimit(g_strdup(text), ",", '.');
    return g_regex_match_simple("^-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]{1,2})?$", digits, 0, 0)
               ? g_ascii_strtod(digits, NULL)
               : NAN;
}

static bool read_sweep(Arena *arena, const char *text, Sweep *sweep)
{
    g_auto(GStrv) sides = g_strsplit(text, "=", 2);
    g_auto(GStrv) ends = sides[1] ? g_strsplit(sides[1], "..", 2) : NULL;
    if (!ends || !ends[0] || !ends[1] || !g_utf8_validate(text, -1, NULL))
        return false;
    char *colon = strchr(ends[1], ':');
    guint64 count = 0;
    if (colon && !g_ascii_string_to_unsigned(colon + 1, 10, 2, MAX_SWEEP_VALUES, &count, NULL))
        return false;
    if (colon)
        *colon = '\0';
    *sweep = (Sweep){.name = arena_printf(arena, "%s", sides[0]),
                     .from = number_of(ends[0]),
                     .to = number_of(ends[1]),
                     .count = (int)count};
    return isfinite(sweep->from) && isfinite(sweep->to);
}

static bool read_sweeps(Arena *arena, const Options *options, Export *export)
{
    int most = format_info(export->format)->max_sweeps;
    const char *written[MAX_SWEEPS] = {options->sweep, options->second_sweep};
    /* Where there is room for one sweep, the last one counts, as with any other option. */
    if (most == 1 && written[1]) {
        written[0] = written[1];
        written[1] = NULL;
    }
    for (int k = 0; k < MAX_SWEEPS && written[k]; k++)
        if (k >= most || !read_sweep(arena, written[k], &export->sweeps[k]))
            return print_usage_error(_(
                "“--sweep” takes a slider and its range, as in mu=0.1..100 or mu=0.1..100:21, and gives a GIF, a PDF, TikZ overlays or a web page"));
    if (written[0] && written[1] && g_str_equal(export->sweeps[0].name, export->sweeps[1].name))
        return print_usage_error(_("“%s” is swept twice"), export->sweeps[0].name);
    if (written[0] && options->step && format_info(export->format)->has_pages)
        return print_usage_error(_("a sweep has a page for each value, so it takes no “--step”"));
    return true;
}

static bool read_appearance(const Options *options, Export *export)
{
    if (export->theme == THEME_COUNT)
        return print_usage_error(_("unknown theme “%s”; the themes are light, dark and print"),
                                 options->theme);
    if (options->size && !page_size_parse(options->size, &export->size))
        return print_usage_error(
            _("“%s” is not a size such as 1920x1080 or 12x8cm, with sides from %d to %d pixels or from 2.3 to 135 cm"),
            options->size, SMALLEST_PAGE, LARGEST_PAGE);
    if (export->is_worked && format_info(export->format)->is_animated)
        return print_usage_error(_("a GIF cannot show the worked steps"));
    if (options->type_size)
        export->size.type_size = number_of(options->type_size);
    if (options->type_size && !(export->size.type_size > 0))
        return print_usage_error(_("“--type-size” takes a positive number"));
    if (export->transparent && !format_info(export->format)->can_be_transparent)
        return print_usage_error(_("a GIF or a web page cannot be transparent"));
    return true;
}

/* `step` is 0 if none is asked for. */
static bool read_options(Arena *arena, const Options *options, Export *export, View *view, int *step)
{
    *export = (Export){.format = figure_format_of(options->output),
                       .theme = theme_of_id(options->theme ? options->theme : "light"),
                       .all_steps = g_strcmp0(options->step, "all") == 0,
                       .transparent = options->transparent != NULL,
                       .is_worked = options->worked != NULL,
                       .omits_source = options->no_source != NULL};
    guint64 number = 0;
    int choice = options->view ? setting_choice_of(SETTING_VIEW, options->view) : VIEW_DEFAULT;
    if (export->format == FORMAT_COUNT)
        return print_usage_error(_("the output’s name must end in .svg, .pdf, .png, .tex, .gif or .html"));
    const FormatInfo *format = format_info(export->format);
    export->size = export_default_size(export);
    if (choice < 0)
        return print_usage_error(_("unknown view “%s”"), options->view);
    if (export->all_steps && !format->has_pages && !format->is_animated && !format->is_interactive)
        return print_usage_error(
            _("“--step all” gives a page for each step, so the output must be a PDF or TikZ"));
    if (options->step && !export->all_steps && (format->is_animated || format->is_interactive))
        return print_usage_error(_("a GIF or a web page shows every step, so it takes no “--step”"));
    if (options->step && !export->all_steps &&
        !g_ascii_string_to_unsigned(options->step, 10, 1, G_MAXINT, &number, NULL))
        return print_usage_error(_("“--step” takes a number from 1, or “all”"));
    *view = choice;
    *step = (int)number;
    return read_sweeps(arena, options, export) && read_appearance(options, export);
}

static bool can_show(const Export *export, View view, int step)
{
    const Analysis *analysis = export->composition.analysis;
    int count = trace_step_count(analysis->trace);
    g_autofree char *refusal = view_check_applicable(view, analysis)
                                   ? g_strdup(view_check_applicable(view, analysis))
                                   : export_check(export);
    if (refusal)
        print_error("optiskop: %s", refusal);
    else if (step > count)
        print_error(_("optiskop: there is no step %d; the last is step %d"), step, count);
    return !refusal && step <= count;
}

/* Returns the step that `at` names, counted from 1, or else the last. */
static int default_step(const Trace *trace)
{
    int at = trace->problem->settings.at, count = trace_step_count(trace);
    return at > 0 ? MIN(at, count) : count;
}

static int export_figure(const Options *options)
{
    g_autoptr(Arena) arena = arena_new();
    Export export;
    View view = VIEW_DEFAULT;
    int step = 0;
    if (!read_options(arena, options, &export, &view, &step))
        return EXIT_USAGE;
    /* The view goes into the text, since an analysis prepares only the view that its text asks for. */
    if (view != VIEW_DEFAULT)
        g_array_append_vals(options->overrides,
                            &(Override){.key = g_strdup("view"),
                                        .value = g_strdup(options->view),
                                        .written = g_strconcat("--view ", options->view, NULL)},
                            1);
    g_autofree char *text = NULL;
    g_autoptr(Trace) as_written = input_solve(options, &text);
    if (!as_written)
        return EXIT_REFUSED;
    g_autoptr(Trace) trace = sweep_run_new(&export, as_written);
    g_autoptr(Analysis) analysis = analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD);
    export.composition = composition_of(analysis, 0, 0);
    export.position = (step > 0 ? step : default_step(trace)) - 1;
    if (!options->part && export_shows_all_parts(&export) && lecture_split(arena, text).count > 1)
        export.lecture = text;
    if (!can_show(&export, view, step))
        return EXIT_REFUSED;
    if (format_info(export.format)->has_figure && glyphs_check_math_font())
        print_error("optiskop: %s", glyphs_check_math_font());
    const char *failure = output_write_figure(options->output, &export);
    if (!failure)
        return EXIT_VERDICT;
    g_autofree char *name = input_display_name(options->output);
    print_error(_("%s: cannot be written: %s"), name, failure);
    return EXIT_REFUSED;
}

int command_export(const Options *options)
{
    GThread *fonts = glyphs_load_fonts();
    int status = export_figure(options);
    g_thread_join(fonts);
    return status;
}
