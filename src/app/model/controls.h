/* The things that can be adjusted in a problem without typing, and what adjusting them does to the text. */
#pragma once

#include "app/model/workspace.h"

typedef enum {
    CONTROL_POINT,
    CONTROL_LINEAR,
    CONTROL_LOGARITHMIC,
    CONTROL_CHOICE,
    CONTROL_SWITCH,
    CONTROL_TICK
} ControlKind;

typedef struct {
    ControlKind kind;
    const char *id;   /* the same from one solution to the next */
    const char *name; /* markup */
    SettingKey key;   /* SETTING_COUNT for a parameter */
    int index;        /* of the parameter, or within the setting's list */
    double value, low, high;
    bool stops_at_zero;         /* a logarithmic knob has 0 below its range */
    bool resettable;            /* the setting is written, and has a default that no value equals */
    const char *text;           /* the value as it is shown */
    const char *const *choices; /* untranslated, ending with NULL */
} Control;

GArray *controls_of(Arena *arena, const Workspace *workspace);
/* Only those that slide. */
GArray *sliders_of(Arena *arena, const Workspace *workspace);

static inline bool control_slides(const Control *control)
{
    return control->kind == CONTROL_LINEAR || control->kind == CONTROL_LOGARITHMIC;
}

/* Between a slider's travel, from 0 to 1, and round values. */
double control_travel(const Control *control);
double control_value_at(const Control *control, double travel);

void control_set(Workspace *workspace, const Control *control, double value);
/* What is typed goes into the text, where any error in it is shown. */
void control_type(Workspace *workspace, const Control *control, const char *typed);
