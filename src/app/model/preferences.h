/* What is remembered between runs, in a key file in the user's configuration folder. */
#pragma once

#include "problem/settings.h"

typedef struct {
    int width, height, left_width, right_width;
    bool maximized, left_shown, right_shown, statement_shown;
} WindowState;

WindowState preferences_window(void);
void preferences_set_window(WindowState state);

MultiplierSign preferences_sign(void);
void preferences_set_sign(MultiplierSign sign);

/* Returns a code that the caller frees. It is NULL or empty unless a language has been chosen. */
char *preferences_language(void);
void preferences_set_language(const char *code);

/* Returns "light", "dark" or "system", or NULL if none has been chosen. The caller frees it. */
char *preferences_style(void);
void preferences_set_style(const char *style);

double preferences_presentation_size(void);
void preferences_set_presentation_size(double size);

/* Returns absolute paths, the latest first. The caller frees them. */
GStrv preferences_recent(void);
/* Moves the path to the front of the list, or removes it unless `keep` is true. */
void preferences_note_recent(const char *path, bool keep);
