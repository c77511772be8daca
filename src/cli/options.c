/* The options are not parsed by GOption, whose messages and non-ASCII arguments depend on an installed
 * locale. */
#include "cli/options.h"

#include "base/i18n.h"
#include "base/printable.h"

#include <stdio.h>
#include <string.h>

static const char *const command_names[] = {[COMMAND_SOLVE] = "solve",
                                            [COMMAND_EXPORT] = "export",
                                            [COMMAND_EXAMPLES] = "examples",
                                            [COMMAND_METHODS] = "methods"};

enum {
    FOR_SOLVE = 1 << COMMAND_SOLVE,
    FOR_EXPORT = 1 << COMMAND_EXPORT,
    FOR_WINDOW = 1 << COMMAND_WINDOW,
    FOR_PROBLEMS = FOR_SOLVE | FOR_EXPORT | FOR_WINDOW,
    FOR_ALL = ~0,
};

typedef struct {
    const char *name;
    const char **value;        /* It is NULL for an override. */
    const char **second_value; /* A flag that has this can be given twice. */
    int commands;
    bool is_switch;
} Flag;

void print_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *printable = printable_text(message);
    fprintf(stderr, "%s\n", printable);
}

bool print_usage_error(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    print_error("optiskop: %s\n%s", message, _("See “optiskop --help”."));
    return false;
}

static void clear_override(void *data)
{
    Override *override = data;
    g_free(override->key);
    g_free(override->value);
    g_free(override->written);
}

static bool add_override(Options *options, const char *flag, const char *value)
{
    bool is_set = g_str_equal(flag, "--set");
    const char *sign = strchr(value, '=');
    if (!g_utf8_validate(value, -1, NULL) || strpbrk(value, "\r\n"))
        return print_usage_error(_("the value of %s must be one line of UTF-8 text"), flag);
    if (is_set && (!sign || sign == value))
        return print_usage_error(_("--set takes KEY=VALUE, not “%s”"), value);
    Override override = {.key = is_set ? g_strstrip(g_strndup(value, sign - value)) : g_strdup(flag + 2),
                         .value = g_strdup(is_set ? sign + 1 : value),
                         .written = g_strdup_printf("%s %s", flag, value)};
    g_array_append_val(options->overrides, override);
    return true;
}

/* Returns the value of `--name=value` or `--name value`, "" if it is missing, or NULL if the argument is
 * another flag. */
static const char *value_of(const char *name, char **argv, int *at)
{
    size_t length = strlen(name);
    if (strncmp(argv[*at], name, length) != 0)
        return NULL;
    if (argv[*at][length] == '=')
        return argv[*at] + length + 1;
    if (argv[*at][length])
        return NULL;
    return argv[*at + 1] ? argv[++*at] : "";
}

static const char *take_flag(const Flag *flag, char **argv, int *at)
{
    if (!flag->is_switch)
        return value_of(flag->name, argv, at);
    return g_str_equal(argv[*at], flag->name) ? flag->name : NULL;
}

static bool store_value(Options *options, const Flag *flag, const char *value)
{
    if (!flag->value)
        return add_override(options, flag->name, value);
    if (!flag->second_value || !*flag->value)
        *flag->value = value;
    else if (*flag->second_value)
        return print_usage_error(_("%s can be given at most twice"), flag->name);
    else
        *flag->second_value = value;
    return true;
}

/* The language comes first, since every other message is in it. */
static bool choose_language(int argc, char **argv)
{
    language_set(language_of_environment());
    for (int at = 1; at < argc && !g_str_equal(argv[at], "--"); at++) {
        const char *code = value_of("--lang", argv, &at);
        if (code && !language_set(code))
            return print_usage_error(_("unknown language “%s”; the languages are en and sv"), code);
    }
    return true;
}

static bool take_operand(Options *options, const char *word, bool may_be_command)
{
    for (Command command = 0; may_be_command && command < G_N_ELEMENTS(command_names); command++)
        if (g_strcmp0(word, command_names[command]) == 0) {
            options->command = command;
            return true;
        }
    if (options->file && options->command == COMMAND_WINDOW) {
        if (!strpbrk(options->file, "./") && !g_file_test(options->file, G_FILE_TEST_EXISTS))
            return print_usage_error(_("unknown command “%s”"), options->file);
        g_ptr_array_add(options->more_files, (char *)word);
        return true;
    }
    if (options->file || !(1 << options->command & FOR_PROBLEMS))
        return print_usage_error(_("one argument too many: “%s”"), word);
    options->file = word;
    return true;
}

static bool check_problem_source(const Options *options)
{
    if (options->part && !g_ascii_string_to_unsigned(options->part, 10, 1, G_MAXINT, NULL, NULL))
        return print_usage_error("%s", _("“--part” takes a number from 1"));
    if (options->file && options->example)
        return print_usage_error("%s", _("give either a file or --example, not both"));
    if ((1 << options->command & (FOR_SOLVE | FOR_EXPORT)) && !options->file && !options->example)
        return print_usage_error(_("“%s” needs a file, or --example NAME"), command_names[options->command]);
    return true;
}

bool options_parse(Options *options, int argc, char **argv)
{
    const Flag flags[] = {
        {.name = "--lang", .value = &options->language, .commands = FOR_ALL},
        {.name = "--present", .value = &options->present, .commands = FOR_WINDOW, .is_switch = true},
        {.name = "--example", .value = &options->example, .commands = FOR_PROBLEMS},
        {.name = "--part", .value = &options->part, .commands = FOR_PROBLEMS},
        {.name = "--method", .commands = FOR_PROBLEMS},
        {.name = "--start", .commands = FOR_PROBLEMS},
        {.name = "--set", .commands = FOR_PROBLEMS},
        {.name = "--format", .value = &options->format, .commands = FOR_SOLVE},
        {.name = "-o", .value = &options->output, .commands = FOR_EXPORT},
        {.name = "--output", .value = &options->output, .commands = FOR_EXPORT},
        {.name = "--view", .value = &options->view, .commands = FOR_EXPORT},
        {.name = "--step", .value = &options->step, .commands = FOR_EXPORT},
        {.name = "--size", .value = &options->size, .commands = FOR_EXPORT},
        {.name = "--theme", .value = &options->theme, .commands = FOR_EXPORT},
        {.name = "--type-size", .value = &options->type_size, .commands = FOR_EXPORT},
        {.name = "--transparent", .value = &options->transparent, .commands = FOR_EXPORT, .is_switch = true},
        {.name = "--sweep",
         .value = &options->sweep,
         .second_value = &options->second_sweep,
         .commands = FOR_EXPORT},
        {.name = "--worked", .value = &options->worked, .commands = FOR_EXPORT, .is_switch = true},
        {.name = "--no-source", .value = &options->no_source, .commands = FOR_EXPORT, .is_switch = true},
    };
    *options =
        (Options){.overrides = g_array_new(FALSE, FALSE, sizeof(Override)), .more_files = g_ptr_array_new()};
    g_array_set_clear_func(options->overrides, clear_override);
    if (!choose_language(argc, argv))
        return false;
    bool used[G_N_ELEMENTS(flags)] = {0}, only_operands = false;
    for (int at = 1; at < argc; at++) {
        const char *word = argv[at], *value = NULL;
        if (only_operands || word[0] != '-' || !word[1]) {
            if (!take_operand(options, word,
                              !only_operands && options->command == COMMAND_WINDOW && !options->file))
                return false;
        } else if (g_str_equal(word, "--")) {
            only_operands = true;
        } else if (g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "--version")) {
            options->command = g_str_equal(word, "--version") ? COMMAND_VERSION : COMMAND_HELP;
            return true;
        } else {
            size_t k = 0;
            while (k < G_N_ELEMENTS(flags) && !(value = take_flag(&flags[k], argv, &at)))
                k++;
            if (!value || !*value)
                return print_usage_error(value ? _("%s needs a value") : _("unknown option “%s”"), word);
            used[k] = true;
            if (!store_value(options, &flags[k], value))
                return false;
        }
    }
    for (size_t k = 0; k < G_N_ELEMENTS(flags); k++)
        if (used[k] && !(flags[k].commands & 1 << options->command))
            return print_usage_error(_("%s does not go with this command"), flags[k].name);
    return check_problem_source(options);
}

void options_clear(Options *options)
{
    g_clear_pointer(&options->overrides, g_array_unref);
    g_clear_pointer(&options->more_files, g_ptr_array_unref);
}
