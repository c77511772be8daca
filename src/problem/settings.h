/* The `key: value` lines of a problem. */
#pragma once

#include "problem/diagnostic.h"

typedef enum {
    SETTING_FORMAT,
    SETTING_TITLE,
    SETTING_NOTE,
    SETTING_METHOD,
    SETTING_START,
    SETTING_VARIABLES,
    SETTING_WINDOW,
    SETTING_AXES,
    SETTING_VIEW,
    SETTING_HIDE,
    SETTING_ITERATIONS,
    SETTING_TOLERANCE,
    SETTING_BASIS,
    SETTING_PIVOT,
    SETTING_CHOICES,
    SETTING_TABLEAUX,
    SETTING_BASIC_SOLUTIONS,
    SETTING_SIGN,
    SETTING_TURN,
    SETTING_PROBE,
    SETTING_SECTION,
    SETTING_PIN,
    SETTING_BOTH,
    SETTING_INNER,
    SETTING_MU,
    SETTING_P,
    SETTING_BARRIER,
    SETTING_RELAX,
    SETTING_U,
    SETTING_STEP_RULE,
    SETTING_STEP,
    SETTING_DATA,
    SETTING_COUNT,
} SettingKey;

typedef enum {
    VIEW_DEFAULT,
    VIEW_PLANE,
    VIEW_SURFACE,
    VIEW_DUAL,
    VIEW_CONVERGENCE,
    VIEW_LINE_SEARCH,
    VIEW_DIRECTION,
    VIEW_SPACE,
    VIEW_STRUCTURE,
    VIEW_DATA,
    VIEW_DUAL_SURFACE,
    VIEW_PROBE, /* this and the rest are the tools */
    VIEW_SECTION,
    VIEW_COMPARE,
    VIEW_BASINS,
    VIEW_COUNT,
} View;

/* What can be left out of a figure. The last two are kept back until the run has come to them. */
typedef enum {
    LAYER_TITLE,
    LAYER_CONTOURS,
    LAYER_REGION,
    LAYER_LABELS,
    LAYER_PATH,
    LAYER_STEP,
    LAYER_OPTIMUM,
    LAYER_COMING,
    LAYER_COUNT
} Layer;

typedef enum { PIVOT_DANTZIG, PIVOT_BLAND, PIVOT_MANUAL } PivotRule;
/* Hx + c + Aᵀu = 0, or Hx + c − Aᵀu = 0. */
typedef enum { SIGN_PLUS, SIGN_MINUS } MultiplierSign;
typedef enum { INNER_HIDDEN, INNER_NEWTON, INNER_STEEPEST_DESCENT } InnerMethod;
typedef enum { BARRIER_INVERSE, BARRIER_LOG } BarrierKind;
typedef enum { STEP_RULE_POLYAK, STEP_RULE_HARMONIC, STEP_RULE_CONSTANT } StepRule;

typedef struct {
    double x_min, x_max, y_min, y_max;
} Bounds;

/* From where a figure in space is seen, in degrees: around the third axis, and above the plane of the others.
 */
typedef struct {
    double around, above;
} CameraAngles;

enum { MAX_PINS = 5 };

typedef struct {
    bool given[SETTING_COUNT];
    Span spans[SETTING_COUNT]; /* of the values */
    const char *title, *note;  /* in the current language, or NULL */
    const char *method;        /* NULL for the default */
    const double *start;       /* NULL for the default */
    Bounds window;
    int axes[2]; /* the variables of the plane */
    View view;
    unsigned hidden; /* a bit for each layer */
    int iterations;
    double tolerance;
    const int *basis; /* from 0 */
    int basis_count;
    PivotRule pivot;
    const int *choices; /* columns from 0, entering and leaving by turns */
    int choice_count;
    InnerMethod inner;
    int tableaux, basic_solutions, both; /* 1 to show them */
    MultiplierSign sign;
    CameraAngles turn;
    const double *probe, *section; /* a point and a direction, or NULL */
    const char *pins[MAX_PINS];
    int pin_count;
    const double *mu;
    int mu_count;
    double p;
    BarrierKind barrier;
    const int *relaxed; /* constraint indices, also by default */
    int relaxed_count;
    const double *u;
    StepRule step_rule;
    double step;
} Settings;

/* The key that a lower-case word names in either language, or SETTING_COUNT. */
SettingKey setting_key_of(const char *word);
const char *setting_name(SettingKey key, bool swedish);
/* Whether it steers the method, and so is part of a pinned run. */
bool setting_belongs_to_run(SettingKey key);
/* Whether the value is taken as it stands, and not as mathematics. */
bool setting_is_text(SettingKey key);

/* For a setting with a fixed choice of values: the enum's value for a word, or -1; and the reverse, or NULL.
 */
int setting_choice_of(SettingKey key, const char *word);
const char *setting_choice_name(SettingKey key, int choice);
const char *setting_choice_in_swedish(SettingKey key, int choice);
