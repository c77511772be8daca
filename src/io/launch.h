/* What the first window is to show. The command line fills it in, and the window reads it. */
#pragma once

#include "io/origin.h"

#include <stdbool.h>

typedef struct {
    char *stored;  /* This is the text of the file or the example. */
    char *text;    /* This is the same text after the overrides. */
    char *failure; /* If the file could not be read, this says why, and the text is empty. */
    Origin origin;
    char *recent_path; /* It goes into the list of recent files, unless it is NULL. */
    bool is_piped;     /* The text came from standard input, and so cannot be had again. */
    bool is_default;   /* The user asked for nothing in particular. */
    bool presents;
    int part; /* It counts from 0. */
} Launch;

void launch_clear(Launch *launch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Launch, launch_clear)
