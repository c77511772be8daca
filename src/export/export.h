/* The table of formats, and a figure or a run as the bytes of a file. The same input gives the same bytes. */
#pragma once

#include "export/request.h"

typedef struct {
    const char *id; /* This is the value of `solve --format`, for a format that has `write`. */
    const char *extension;
    PageSize default_size;
    bool is_figure;  /* It holds a figure alone, and `export -o` picks it by its extension. */
    bool has_figure; /* It takes a theme and a size. */
    bool is_raster;
    bool is_animated;    /* It shows all steps, or a sweep. */
    bool has_pages;      /* It can show each step, or each value of a sweep, on a page of its own. */
    bool is_interactive; /* It holds all steps, the worked text and any sliders, and its reader chooses. */
    bool carries_source; /* It can hold the problem's text. */
    int max_sweeps;
    bool can_be_transparent;
    /* This optional check returns the format's own reason to refuse, as export_check does. */
    char *(*check)(const Export *export);
    /* A format with a figure has this. It returns new bytes, or NULL if it is cancelled or fails. */
    GBytes *(*render)(const Export *export);
    /* A format that `solve` prints has this. The caller frees the text. */
    char *(*write)(const Trace *trace);
} FormatInfo;

const FormatInfo *format_info(FileFormat format);
const char *file_format_extension(FileFormat format);
/* Returns the figure's format that has the name's extension, or FORMAT_COUNT. */
FileFormat figure_format_of(const char *file_name);
/* Returns the format that `solve --format` knows by that id, or FORMAT_COUNT. */
FileFormat report_format_of(const char *id);

/* This is one of the choices in the export dialog. */
typedef struct {
    const char *name; /* It is untranslated. */
    FileFormat format;
    bool all_steps, sweeps, is_worked;
} ExportKind;

int export_kind_count(void);
const ExportKind *export_kind_at(int index);

/* Returns why the export cannot be made, translated, or NULL if it can. The caller frees the text. */
char *export_check(const Export *export);
/* Returns new bytes, or NULL if the work is cancelled or fails. */
GBytes *export_render(const Export *export);
/* Returns why a lecture's export has failed, translated and static; or NULL if each part can be solved. */
const char *export_lecture_failure(const Export *export);
/* Returns whether an export of this kind shows every part of a lecture. */
bool export_shows_all_parts(const Export *export);
/* Returns the size for the export's format. Worked steps beside the figure make it wide, as a slide is. */
PageSize export_default_size(const Export *export);
