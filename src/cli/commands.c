#include "cli/commands.h"

#include "base/i18n.h"
#include "cli/input.h"
#include "export/export.h"
#include "io/examples.h"
#include "io/failure.h"
#include "solver/solve.h"

#include <errno.h>
#include <stdio.h>

static int command_solve(const Options *options)
{
    FileFormat format = options->format ? report_format_of(options->format) : FORMAT_TEXT;
    if (format == FORMAT_COUNT) {
        print_usage_error(_("unknown format “%s”; the formats are text, json, csv and latex"),
                          options->format);
        return EXIT_USAGE;
    }
    g_autoptr(Trace) trace = input_solve(options, NULL);
    if (!trace)
        return EXIT_REFUSED;
    g_autofree char *report = format_info(format)->write(trace);
    fputs(report, stdout);
    return EXIT_VERDICT;
}

static int command_examples(const Options *options)
{
    for (const Example *it = examples_with_lectures(); it->name; it++) {
        g_autofree char *title = example_title(it->name);
        printf("%s\t%s\n", it->name, title);
    }
    return EXIT_VERDICT;
}

static int command_methods(const Options *options)
{
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);
        printf("%s\t%s\n", method->id, method_name(method));
    }
    return EXIT_VERDICT;
}

static int command_help(const Options *options)
{
    fputs(_("Optiskop makes optimization visible.\n"
            "\n"
            "Usage:\n"
            "  optiskop [FILE...] [--present]  open the window, or present in full screen\n"
            "  optiskop solve FILE             print the worked solution\n"
            "  optiskop export FILE -o OUT     write .svg, .pdf, .png, .tex, .gif or .html\n"
            "  optiskop examples               list the bundled examples\n"
            "  optiskop methods                list the methods\n"
            "\n"
            "FILE is an .opt, .lp, .mps or .csv file, an exported figure, or - for standard input.\n"
            "\n"
            "The problem:\n"
            "  --example NAME                  a bundled example, in place of FILE\n"
            "  --part N                        a part of a lecture; the first by default\n"
            "  --method ID                     the method\n"
            "  --start POINT                   the start point, such as \"(1, 2)\"\n"
            "  --set KEY=VALUE                 a setting or a parameter; can be repeated\n"
            "\n"
            "solve:\n"
            "  --format text|json|csv|latex\n"
            "\n"
            "export:\n"
            "  --view VIEW                     plane, surface, space, structure, data, tree, dual,\n"
            "                                  image, dual-program, dual-surface, convergence,\n"
            "                                  line-search, direction, products, probe, section,\n"
            "                                  value, compare or basins\n"
            "  --step K|all                    step K of the timeline, or a page for each\n"
            "  --worked                        the worked steps beside the figure\n"
            "  --size WxH                      in pixels (1920x1080) or with a unit (12x8cm)\n"
            "  --type-size N                   in points with a unit, and else in pixels\n"
            "  --theme light|dark|print\n"
            "  --transparent                   no background\n"
            "  --sweep NAME=FROM..TO[:N]       N values of a slider; twice for a web page\n"
            "  --no-source                     leave the problem’s text out of the file\n"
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
    print_error(_("optiskop: the output cannot be written: %s"), failure_of_errno(errno));
    return EXIT_REFUSED;
}
