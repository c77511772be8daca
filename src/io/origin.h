/* Where the text of a window came from. */
#pragma once

#include <glib.h>

typedef struct {
    char *name;     /* The title shows it. It is NULL if the text has none. */
    char *path;     /* Save writes there. It is NULL if there is no such file. */
    char *checksum; /* The file had this checksum when it was last read or written. */
} Origin;

Origin origin_copy(const Origin *origin);
void origin_clear(Origin *origin);

/* Returns the checksum of a file's bytes, which the caller frees. */
char *origin_checksum(GBytes *bytes);
/* Reads a file as input_read_file does, and fills in its origin. Standard input has none. */
char *origin_read_file(const char *path, Origin *origin, char **message);
