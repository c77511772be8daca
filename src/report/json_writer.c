#include "report/json_writer.h"

#include <math.h>

static void new_line(const JsonWriter *writer)
{
    g_string_append_printf(writer->out, "\n%*s", 2 * writer->depth, "");
}

static void write_string(GString *out, const char *text)
{
    g_string_append_c(out, '"');
    for (; *text; text++)
        if (g_ascii_iscntrl(*text))
            g_string_append_printf(out, "\\u%04x", *text);
        else
            g_string_append_c(g_string_append(out, *text == '"' || *text == '\\' ? "\\" : ""), *text);
    g_string_append_c(out, '"');
}

static void write_number(GString *out, double value)
{
    static const char *const formats[] = {"%.15g", "%.16g", "%.17g"};
    /* A tree of thousands of nodes has mostly single digits, which need no search. */
    if (value >= 0 && value <= 9 && value == floor(value)) {
        g_string_append_c(out, (char)('0' + (int)value));
        return;
    }
    char text[G_ASCII_DTOSTR_BUF_SIZE] = "null";
    for (size_t i = 0; i < G_N_ELEMENTS(formats) && isfinite(value); i++)
        if (g_ascii_strtod(g_ascii_formatd(text, sizeof text, formats[i], value + 0.0), NULL) == value)
            break;
    g_string_append(out, text);
}

static GString *begin_item(JsonWriter *writer, const char *name)
{
    if (writer->has_item)
        g_string_append_c(writer->out, ',');
    if (writer->depth > 0)
        new_line(writer);
    if (name) {
        write_string(writer->out, name);
        g_string_append(writer->out, ": ");
    }
    writer->has_item = true;
    return writer->out;
}

void json_open(JsonWriter *writer, const char *name, char bracket)
{
    g_string_append_c(begin_item(writer, name), bracket);
    writer->depth++;
    writer->has_item = false;
}

void json_close(JsonWriter *writer, char bracket)
{
    writer->depth--;
    if (writer->has_item)
        new_line(writer);
    g_string_append_c(writer->out, bracket);
    writer->has_item = true;
}

void json_word(JsonWriter *writer, const char *name, const char *word)
{
    g_string_append(begin_item(writer, name), word);
}

void json_string(JsonWriter *writer, const char *name, const char *text)
{
    write_string(begin_item(writer, name), text);
}

void json_number(JsonWriter *writer, const char *name, double value)
{
    write_number(begin_item(writer, name), value);
}

void json_numbers(JsonWriter *writer, const char *name, const double *values, int count)
{
    json_word(writer, name, values ? "[" : "null");
    for (int i = 0; values && i < count; i++)
        write_number(g_string_append(writer->out, i ? ", " : ""), values[i]);
    g_string_append(writer->out, values ? "]" : "");
}

void json_strings(JsonWriter *writer, const char *name, const char *const *texts, int count)
{
    json_word(writer, name, "[");
    for (int i = 0; i < count; i++)
        write_string(g_string_append(writer->out, i ? ", " : ""), texts[i]);
    g_string_append(writer->out, "]");
}
