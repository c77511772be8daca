#include "cli/commands.h"

#include "base/i18n.h"
#include "cli/examples.h"
#include "cli/input.h"
#include "report/failure.h"
#include "report/json.h"
#include "report/text.h"
#include "solver/solve.h"

#include <errno.h>
#include <stdio.h>

static int command_solve(const Options *options)
{
    bool json = g_strcmp0(options->format, "json") == 0;
    if (options->format && !json && !g_str_equal(options->format, "text")) {
        complain_of_usage(_("unknown format “%s”; the formats are text and json"), options->format);
        return EXIT_USAGE;
    }
    g_autoptr(Trace) trace = input_solve(options);
    if (!trace)
        return EXIT_REFUSED;
    g_autofree char *report = json ? report_json(trace) : report_text(trace);
    printf("%s%s", report, g_str_has_suffix(report, "\n") ? "" : "\n");
    return EXIT_VERDICT;
}

static int command_examples(const Options *options)
{
    for (const char *const *name = example_names(); *name; name++) {
        g_autofree char *title = example_title(*name);
        printf("%s\t%s\n", *name, title);
    }
    return EXIT_VERDICT;
}

static int command_methods(const Options *options)
{
    for (Method method = 0; method < METHOD_COUNT; method++)
        printf("%s\t%s\n", method_id(method), method_name(method));
    return EXIT_VERDICT;
}

static int command_help(const Options *options)
{
    fputs(_("Optiskop makes optimization visible.\n"
            "\n"
            "Usage:\n"
            "  optiskop [FILE]                 open the window\n"
            "  optiskop solve FILE             print the worked solution\n"
            "  optiskop export FILE -o OUT     write the figure as .svg, .pdf or .png\n"
            "  optiskop examples               list the bundled examples\n"
            "  optiskop methods                list the methods\n"
            "\n"
            "FILE is an .opt, .lp or .mps file, or - for standard input.\n"
            "\n"
            "The problem:\n"
            "  --example NAME                  a bundled example, in place of FILE\n"
            "  --method ID                     the method\n"
            "  --start POINT                   the start point, such as \"(1, 2)\"\n"
            "  --set KEY=VALUE                 a setting or a parameter; can be repeated\n"
            "\n"
            "solve:\n"
            "  --format text|json\n"
            "\n"
            "export:\n"
            "  --view VIEW                     plane, surface, space, structure, data, dual,\n"
            "                                  dual-surface, convergence, line-search, direction,\n"
            "                                  probe, section, compare or basins\n"
            "  --step K|all                    step K of the timeline, or a PDF page for each\n"
            "  --size WxH                      in pixels (1920x1080) or with a unit (12x8cm)\n"
            "  --theme light|dark|print\n"
            "\n"
            "Always:\n"
            "  --lang en|sv  --help  --version\n"),
          stdout);
    return EXIT_VERDICT;
}

static int command_version(const Options *options)
{
    puts("Optiskop " APP_VERSION);
    return EXIT_VERDICT;
}

int command_run(const Options *options)
{
    static int (*const commands[])(const Options *) = {
        [COMMAND_SOLVE] = command_solve,       [COMMAND_EXPORT] = command_export,
        [COMMAND_EXAMPLES] = command_examples, [COMMAND_METHODS] = command_methods,
        [COMMAND_HELP] = command_help,         [COMMAND_VERSION] = command_version,
    };
    int status = commands[options->command](options);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    complain(_("optiskop: the output cannot be written: %s"), failure_of_errno(errno));
    return EXIT_REFUSED;
}
