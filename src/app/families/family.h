/* What the window needs to know about a family of methods. */
#pragma once

#include "app/model/control.h"

/* The controls of one setting. A method gets them if it obeys the setting. */
typedef struct {
    SettingKey key;
    void (*add)(const ControlList *list);
} SettingControls;

typedef struct {
    int value; /* The setting `choices` gets this number, counted from 0. */
    const char *markup;
} ChoiceOption;

/* Lets the user make a method's choices, such as its pivots. */
typedef struct {
    /* Returns whether this run leaves its choices to the user. */
    bool (*is_manual)(const Trace *trace);
    /* Returns how many of the written choices the run could make. */
    int (*count_made)(const Trace *trace);
    /* Appends a ChoiceOption for each way in which a waiting run can go on, and returns the question. */
    const char *(*offer)(Arena *arena, const Trace *trace, GArray *options);
    /* If it is not NULL, this is used in place of edit_choices, and returns a text that the caller frees. */
    char *(*edit)(const Trace *trace, int kept, int added);
} ManualChoice;

/* A family may leave out either member. */
typedef struct {
    const SettingControls *settings; /* They are shown in this order, and end with a NULL function. */
    const ManualChoice *choice;
} FamilyControls;

extern const FamilyControls dual_controls, interior_controls, line_controls, penalty_controls, pivot_controls;
