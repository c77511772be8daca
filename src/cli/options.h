/* The command line, parsed (docs/command-line.md). */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum { EXIT_VERDICT = 0, EXIT_REFUSED = 1, EXIT_USAGE = 2 };

typedef enum {
    COMMAND_WINDOW,
    COMMAND_SOLVE,
    COMMAND_EXPORT,
    COMMAND_EXAMPLES,
    COMMAND_METHODS,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

/* A setting or a parameter that replaces the text's own. */
typedef struct {
    char *key, *value;
    char *written; /* Messages quote the override as it was written. */
} Override;

/* The strings point into argv, and are NULL where not given. */
typedef struct {
    Command command;
    const char *file, *example, *part;
    GPtrArray *more_files; /* The window shows these after `file`. */
    const char *format, *output, *view, *step, *size, *theme, *type_size, *sweep, *second_sweep;
    const char *language, *transparent, *present, *worked,
        *no_source; /* A switch that is given has its own name as its value. */
    GArray *overrides;
} Options;

/* Fills the options and sets the language. On wrong usage, says what is wrong and returns false. */
bool options_parse(Options *options, int argc, char **argv);
void options_clear(Options *options);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

/* Writes a line to standard error, as UTF-8 in any locale. */
void print_error(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* Does the same, with the program's name and a pointer to --help. Returns false. */
bool print_usage_error(const char *format, ...) G_GNUC_PRINTF(1, 2);
