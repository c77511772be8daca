#include "cli/input.h"

#include "base/i18n.h"
#include "io/examples.h"
#include "io/input.h"
#include "problem/edit.h"
#include "problem/lecture.h"
#include "problem/read/read.h"
#include "problem/source.h"
#include "solver/idle_settings.h"
#include "solver/solve.h"

#define FIRST_EXAMPLE "zoutendijk"

static char *read_text(const Options *options)
{
    g_autofree char *message = NULL;
    char *text =
        options->file ? input_read_file(options->file, NULL, &message) : example_text(options->example);
    if (message)
        print_error("%s", message);
    else if (!text)
        print_error(_("optiskop: there is no example “%s”; “optiskop examples” lists them"),
                    options->example);
    return text;
}

static char *source_name(const Options *options)
{
    return options->file ? input_display_name(options->file)
                         : g_strdup(options->example ? options->example : "optiskop");
}

static char *override_part(const Options *options, const char *text)
{
    char *result = g_strdup(text);
    for (guint k = 0; result && k < options->overrides->len; k++) {
        const Override *override = &g_array_index(options->overrides, Override, k);
        g_autofree char *before = result, *word = g_utf8_strdown(override->key, -1);
        SettingKey key = setting_key_of(word);
        /* A parameter may be called p, u or step, as a setting is; --set then means the parameter. */
        result = g_str_has_prefix(override->written, "--set")
                     ? edit_parameter(before, override->key, override->value)
                     : NULL;
        if (!result && key != SETTING_COUNT && key != SETTING_DATA)
            result = edit_setting_as_typed(before, key, override->value);
        if (!result) {
            g_autofree char *name = source_name(options);
            print_error(_("%s: %s: there is no setting or parameter “%s”"), name, override->written,
                        override->key);
        }
    }
    return result;
}

static int part_index(const Options *options)
{
    return options->part ? (int)g_ascii_strtoll(options->part, NULL, 10) - 1 : 0;
}

/* Returns the whole text, with the overrides in the chosen part; or prints an error and returns NULL. */
static char *apply_overrides(const Options *options, const char *text)
{
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, text);
    int index = part_index(options);
    if (index >= lecture.count) {
        g_autofree char *name = source_name(options);
        print_error(_("%s: there is no part %d; the last is part %d"), name, index + 1, lecture.count);
        return NULL;
    }
    if (options->overrides->len == 0)
        return g_strdup(text);
    g_autofree char *part = override_part(options, lecture_part_text(&lecture, index).text);
    return part ? lecture_with_part(&lecture, index, part) : NULL;
}

/* Returns the files as one lecture; or NULL, with a message about the first that cannot be read. */
static char *read_files(const Options *options, char **message)
{
    g_autoptr(GPtrArray) texts = g_ptr_array_new_with_free_func(g_free),
                         names = g_ptr_array_new_with_free_func(g_free);
    for (guint k = 0; k <= options->more_files->len; k++) {
        const char *path = k > 0 ? options->more_files->pdata[k - 1] : options->file;
        char *text = input_read_file(path, NULL, message);
        if (!text)
            return NULL;
        char *name = g_filename_display_basename(path);
        if (g_str_has_suffix(name, ".opt") && strlen(name) > strlen(".opt"))
            *strrchr(name, '.') = '\0';
        g_ptr_array_add(texts, text);
        g_ptr_array_add(names, name);
    }
    return lecture_join((const char *const *)texts->pdata, (const char *const *)names->pdata,
                        (int)texts->len);
}

bool input_launch(const Options *options, Launch *launch)
{
    g_autofree char *message = NULL;
    *launch = (Launch){.is_piped = g_strcmp0(options->file, "-") == 0,
                       .is_default = !options->file && !options->example && !options->present &&
                                     options->overrides->len == 0,
                       .presents = options->present != NULL,
                       .part = part_index(options)};
    if (options->more_files->len > 0)
        launch->stored = read_files(options, &message);
    else if (options->file)
        launch->stored = origin_read_file(options->file, &launch->origin, &message);
    else if (options->example)
        launch->stored = read_text(options);
    else
        launch->stored = example_text(FIRST_EXAMPLE);
    if (message) {
        /* A program that was started from the desktop has no terminal to tell. */
        print_error("%s", message);
        *launch = (Launch){.text = g_strdup(""), .failure = g_steal_pointer(&message)};
        return true;
    }
    if (options->file && !launch->is_piped && options->more_files->len == 0)
        launch->recent_path = g_canonicalize_filename(options->file, NULL);
    launch->text = launch->stored ? apply_overrides(options, launch->stored) : NULL;
    return launch->text != NULL;
}

static Trace *solve_text(const char *text, Diagnostic *error)
{
    g_autoptr(Problem) problem = problem_read(text, error);
    return problem ? solve(problem, error) : NULL;
}

/* An override may have moved the lines below it, but the user looks in the file as it was. */
static int line_in_original(const char *original, const char *edited, int line)
{
    g_auto(GStrv) before = g_strsplit(original, "\n", -1);
    g_auto(GStrv) after = g_strsplit(edited, "\n", -1);
    for (int k = MIN(line, (int)g_strv_length(before)); k > 0; k--)
        if (g_str_equal(before[k - 1], after[line - 1]))
            return k;
    return line;
}

/* The texts on the way from a file to the problem that is solved. */
typedef struct {
    const char *original, *edited; /* They are the whole text, before and after the overrides. */
    PartText part;
} Source;

/* Returns the override that wrote the line, or else the place in the file. The caller frees it. */
static char *place_of(const Options *options, const Source *source, Span span)
{
    g_autofree char *name = source_name(options);
    const char *original = source->original, *edited = source->edited, *part = source->part.text;
    TextPosition position = text_position(edited, part_span_in_lecture(&source->part, span).start);
    for (guint k = options->overrides->len; k-- > 0;) {
        const Override *override = &g_array_index(options->overrides, Override, k);
        Span written = edit_find(part, override->key);
        if (written.end > 0 &&
            text_position(part, written.start).line == text_position(part, span.start).line)
            return g_strdup_printf("%s: %s", name, override->written);
    }
    /* The lines of a converted text are not the file's. */
    if (options->file && source_is_foreign(options->file))
        return g_steal_pointer(&name);
    int line = options->overrides->len > 0 && *original ? line_in_original(original, edited, position.line)
                                                        : position.line;
    return g_strdup_printf("%s:%d:%d", name, line, position.column);
}

static void print_notes(const Options *options, const Source *source, const Trace *trace)
{
    const Problem *problem = trace->problem;
    g_autoptr(Arena) arena = arena_new();
    GArray *remarks = idle_settings_of(arena, problem, trace->method);
    g_array_prepend_vals(remarks, problem->remarks, problem->remark_count);
    if (options->file && source_is_foreign(options->file) && problem->settings.note)
        g_array_prepend_vals(
            remarks, &(Remark){.span = problem->settings.spans[SETTING_NOTE], .text = problem->settings.note},
            1);
    for (guint k = 0; k < remarks->len; k++) {
        const Remark *remark = &g_array_index(remarks, Remark, k);
        g_autofree char *place = place_of(options, source, remark->span);
        print_error(_("%s: note: %s"), place, remark->text);
    }
}

Trace *input_solve(const Options *options, char **whole_text)
{
    g_autofree char *original = read_text(options);
    g_autofree char *text = original ? apply_overrides(options, original) : NULL;
    if (!text)
        return NULL;
    g_auto(Diagnostic) error = {0};
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, text);
    Source source = {.original = original,
                     .edited = text,
                     .part = lecture_part_text(&lecture, MIN(part_index(options), lecture.count - 1))};
    Trace *trace = solve_text(source.part.text, &error);
    if (trace) {
        print_notes(options, &source, trace);
        if (whole_text)
            *whole_text = g_strdup(text);
        return trace;
    }
    g_autofree char *place = place_of(options, &source, error.span);
    print_error("%s: %s", place, error.message);
    return NULL;
}
