/* One thing that can be adjusted without typing, and what adjusting it does to the text. */
#pragma once

#include "app/model/workspace.h"
#include "report/notation.h"

typedef enum {
    CONTROL_POINT,
    CONTROL_LINEAR,
    CONTROL_LOGARITHMIC,
    CONTROL_CHOICE,
    CONTROL_SWITCH,
    CONTROL_CHECK_BOX
} ControlKind;

typedef struct Control Control;
struct Control {
    ControlKind kind;
    const char *id;      /* It stays the same from one solution to the next. */
    const char *name;    /* It is markup. */
    const char *heading; /* Unless it is NULL, this text stands above a group that begins here. */
    SettingKey key;      /* It is SETTING_COUNT for a parameter. */
    int index;           /* This is the parameter's number, or the place in the setting's list. */
    double value, low, high;
    double mark;
    const char *mark_name;  /* If it is set, the slider has a mark with this translated name at that value. */
    bool stops_at_zero;     /* A logarithmic slider has 0 below its range. */
    bool has_reset;         /* The setting has a default that no value equals. */
    bool can_reset;         /* The text overrides that default. */
    bool is_unswept;        /* An export cannot sweep it. */
    bool omits_zero;        /* The first choice is written by removing the setting. */
    const char *text;       /* This is the value as it is shown. */
    const char *sweep_name; /* An export's sweep knows a slider by this name. */
    const char *const *choices; /* They are untranslated, and end with NULL. */
    /* These replace the plain writing of the setting, unless they are NULL. */
    void (*set)(Workspace *workspace, const Control *control, double value);
    void (*write)(Workspace *workspace, const Control *control, const char *value);
};

/* A list of controls that is being made. Its strings are in the notation's arena. */
typedef struct {
    GArray *controls;
    const Notation *notation;
    const Workspace *workspace;
    const Method *method; /* It is NULL if the text names an unknown method. */
} ControlList;

/* Appends a control. Its id, text and sweep name follow from the setting and the value, where they are NULL.
 */
void control_list_add(const ControlList *list, Control control);
/* Returns a formula as plain text, in the list's arena. */
const char *control_list_text(const ControlList *list, const char *formula);

static inline bool control_slides(const Control *control)
{
    return control->kind == CONTROL_LINEAR || control->kind == CONTROL_LOGARITHMIC;
}

/* These convert between a slider's travel, from 0 to 1, and round values. */
double control_travel(const Control *control);
double control_value_at(const Control *control, double travel);

void control_set(Workspace *workspace, const Control *control, double value);
/* Puts what is typed into the text, where any error in it is shown. */
void control_type(Workspace *workspace, const Control *control, const char *typed);
/* Writes the setting as a list of `values`, with `entry` in the control's place. */
void control_write_entry(Workspace *workspace, const Control *control, const double *values, int count,
                         const char *entry);
