/* The things that can be adjusted in a problem without typing, and what adjusting them does to the text. */
#pragma once

#include "app/model/workspace.h"

typedef enum { KNOB_POINT, KNOB_LINEAR, KNOB_LOGARITHMIC, KNOB_CHOICE, KNOB_SWITCH, KNOB_TICK } KnobKind;

typedef struct {
    KnobKind kind;
    const char *id;   /* the same from one solution to the next */
    const char *name; /* markup */
    SettingKey key;   /* SETTING_COUNT for a parameter */
    int index;        /* of the parameter, or within the setting's list */
    double value, low, high;
    bool stops_at_zero;         /* a logarithmic knob has 0 below its range */
    bool resettable;            /* the setting is written, and has a default that no value equals */
    const char *text;           /* the value as it is shown */
    const char *const *choices; /* untranslated, ending with NULL */
} Knob;

GArray *knobs_of(Arena *arena, const Workspace *workspace);
/* Only those that slide. */
GArray *sliders_of(Arena *arena, const Workspace *workspace);

static inline bool knob_slides(const Knob *knob)
{
    return knob->kind == KNOB_LINEAR || knob->kind == KNOB_LOGARITHMIC;
}

/* Between a slider's travel, from 0 to 1, and round values. */
double knob_travel(const Knob *knob);
double knob_value_at(const Knob *knob, double travel);

void knob_turn(Workspace *workspace, const Knob *knob, double value);
/* What is typed goes into the text, where any error in it is shown. */
void knob_type(Workspace *workspace, const Knob *knob, const char *typed);
