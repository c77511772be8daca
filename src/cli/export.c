#include "base/i18n.h"
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/output.h"

/* `step` is 0 for the finished run. */
static bool read_options(const Options *options, Export *export, View *view, int *step)
{
    *export = (Export){.format = image_format_of(options->output),
                       .theme = theme_of_id(options->theme ? options->theme : "light"),
                       .size = {1200, 900},
                       .all_steps = g_strcmp0(options->step, "all") == 0};
    guint64 number = 0;
    int choice = options->view ? setting_choice_of(SETTING_VIEW, options->view) : VIEW_DEFAULT;
    if (export->format == FORMAT_COUNT)
        return complain_of_usage(_("the output’s name must end in .svg, .pdf or .png"));
    if (export->theme == THEME_COUNT)
        return complain_of_usage(_("unknown theme “%s”; the themes are light, dark and print"),
                                 options->theme);
    if (choice < 0)
        return complain_of_usage(_("unknown view “%s”"), options->view);
    if (options->size && !page_size_parse(options->size, &export->size))
        return complain_of_usage(
            _("“%s” is not a size such as 1920x1080 or 12x8cm, with sides from %d to %d pixels or from 2.3 to 135 cm"),
            options->size, SMALLEST_PAGE, LARGEST_PAGE);
    if (export->all_steps && export->format != FORMAT_PDF)
        return complain_of_usage(_("“--step all” gives a page for each step, so the output must be a PDF"));
    if (options->step && !export->all_steps &&
        !g_ascii_string_to_unsigned(options->step, 10, 1, G_MAXINT, &number, NULL))
        return complain_of_usage(_("“--step” takes a number from 1, or “all”"));
    *view = choice;
    *step = (int)number;
    return true;
}

static bool can_show(const Study *study, const Export *export, View view, int step)
{
    int count = trace_step_count(study->trace);
    if (view_objection(view, study))
        complain("optiskop: %s", view_objection(view, study));
    else if (step > count)
        complain(_("optiskop: there is no step %d; the last is step %d"), step, count);
    else if (export->all_steps && count > MOST_PAGES)
        complain(_("optiskop: the run has %d steps, and a PDF gets at most %d pages; set “iterations” lower"),
                 count, MOST_PAGES);
    else
        return true;
    return false;
}

int command_export(const Options *options)
{
    Export export;
    View view = VIEW_DEFAULT;
    int step = 0;
    if (!read_options(options, &export, &view, &step))
        return EXIT_USAGE;
    if (view !=
        VIEW_DEFAULT) /* through the text, since a study prepares only for the view that its text asks for */
        g_array_append_vals(options->overrides,
                            &(Override){g_strdup("view"), g_strdup(options->view),
                                        g_strconcat("--view ", options->view, NULL)},
                            1);
    g_autoptr(Trace) trace = input_solve(options);
    g_autoptr(Study) study = trace ? study_new(trace, NULL, CONTINUITY_WHILE_GOOD) : NULL;
    if (!study || !can_show(study, &export, view, step))
        return EXIT_REFUSED;
    double scale = page_scale(export.size);
    export.composition = composition_of(study, export.size.width / scale, export.size.height / scale);
    export.position = (step > 0 ? step : trace_step_count(trace)) - 1;
    const char *failure = output_write_figure(options->output, &export);
    if (!failure)
        return EXIT_VERDICT;
    g_autofree char *name = g_filename_display_name(options->output);
    complain(_("%s: cannot be written: %s"), name, failure);
    return EXIT_REFUSED;
}
