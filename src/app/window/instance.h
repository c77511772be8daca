/* The fields of the main window. Only the files of this folder include it. */
#pragma once

#include "app/dialogs/gallery_dialog.h"
#include "app/dialogs/shortcuts_dialog.h"
#include "app/files/autosave.h"
#include "app/files/opener.h"
#include "app/model/preferences.h"
#include "app/panels/figure_panel.h"
#include "app/panels/presentation_bar.h"
#include "app/panels/presentation_panel.h"
#include "app/panels/problem_panel.h"
#include "app/panels/quiz_panel.h"
#include "app/panels/steps_panel.h"
#include "app/panels/timeline_bar.h"
#include "app/panels/view_choice.h"

#include <adwaita.h>

typedef struct _MainWindow { // NOLINT(*-reserved-identifier): GObject's convention
    AdwApplicationWindow parent;
    GtkWidget *header, *middle, *panels;
    ViewChoice *views;
    GtkToggleButton *show_left, *show_right;
    AdwSplitButton *open;
    AdwToastOverlay *toasts;
    gint64 toast_left; /* The latest toast was dismissed at this monotonic time. */
    GtkPaned *left_divider, *right_divider;
    ProblemPanel *problem_panel;
    FigurePanel *figure_panel;
    PresentationPanel *presentation_panel;
    PresentationBar *presentation_bar;
    PartMenu *parts;
    QuizPanel *quiz;
    TimelineBar *timeline;
    StepsPanel *steps_panel;
    GMenu *recent;

    Workspace *workspace;
    Document *document;
    Canvas *canvas; /* This is the large figure. */
    Autosave *autosave;
    Saver *saver;
    Opener *opener;
    GalleryDialog *gallery; /* A dialog is NULL until it is first opened. */
    ShortcutsDialog *shortcuts;
    GSimpleAction *present;
    WindowState state;
    Timer *sharing_width;
    struct Folding *folding;
} MainWindow;
