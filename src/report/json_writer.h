/* Writes JSON text. json-glib 1.6 is not used, since it writes the number 1e-08 as “1e-08.0”. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GString *out;
    int depth;
    bool has_item; /* The innermost open bracket has an item already. */
} JsonWriter;

/* In all of these the name is NULL for an item of a list, and for the root. */
void json_open(JsonWriter *writer, const char *name, char bracket);
void json_close(JsonWriter *writer, char bracket);

/* The word is true, false or null. */
void json_word(JsonWriter *writer, const char *name, const char *word);
void json_string(JsonWriter *writer, const char *name, const char *text);
/* Writes enough digits to read back the same double, or null if it is not finite. */
void json_number(JsonWriter *writer, const char *name, double value);
/* Writes a list on one line, or null if `values` is NULL. */
void json_numbers(JsonWriter *writer, const char *name, const double *values, int count);
void json_strings(JsonWriter *writer, const char *name, const char *const *texts, int count);
