/* Writes JSON text. json-glib 1.6 is not used, since it writes the number 1e-08 as “1e-08.0”. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    GString *out;
    int depth;
    bool has_item; /* in the innermost open bracket */
} JsonWriter;

/* In all of these the name is NULL for an item of a list, and for the root. */
void json_open(JsonWriter *writer, const char *name, char bracket);
void json_close(JsonWriter *writer, char bracket);

/* true, false or null */
void json_word(JsonWriter *writer, const char *name, const char *word);
void json_string(JsonWriter *writer, const char *name, const char *text);
/* With the digits that it takes to read back the same double; null if it is not finite. */
void json_number(JsonWriter *writer, const char *name, double value);
/* On one line; null if `values` is NULL. */
void json_numbers(JsonWriter *writer, const char *name, const double *values, int count);
void json_strings(JsonWriter *writer, const char *name, const char *const *texts, int count);
