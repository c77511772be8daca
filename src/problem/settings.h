/* The `key: value` lines of a problem. A new setting is a SettingKey, a field of Settings, and a row of the
 * table in settings.c. */
#pragma once

#include "problem/diagnostic.h"

typedef enum {
    SETTING_FORMAT,
    SETTING_TITLE,
    SETTING_NOTE,
    SETTING_VARIABLES,
    SETTING_DATA,

    SETTING_METHOD,
    SETTING_START,
    SETTING_ITERATIONS,
    SETTING_TOLERANCE,
    SETTING_BASIS,
    SETTING_PIVOT,
    SETTING_CHOICES,
    SETTING_ARTIFICIAL,
    SETTING_MU,
    SETTING_P,
    SETTING_BARRIER,
    SETTING_RELAX,
    SETTING_U,
    SETTING_STEP_RULE,
    SETTING_STEP,
    SETTING_DECREASE,
    SETTING_CURVATURE,
    SETTING_MOMENTUM,
    SETTING_BRANCH,
    SETTING_SIDE,
    SETTING_SEARCH,
    SETTING_NODE_LIMIT,

    SETTING_TABLEAUX,
    SETTING_BASIC_SOLUTIONS,
    SETTING_SIGN,
    SETTING_BOTH,
    SETTING_INNER,
    SETTING_NUMBERS,
    SETTING_DIGITS,
    SETTING_STEPS,

    SETTING_WINDOW,
    SETTING_AXES,
    SETTING_VIEW,
    SETTING_HIDE,
    SETTING_TURN,
    SETTING_PROBE,
    SETTING_SECTION,
    SETTING_VARY,
    SETTING_LEVEL,
    SETTING_PIN,
    SETTING_AT,

    SETTING_POINT,
    SETTING_LABEL,
    SETTING_ARROW,
    SETTING_CURVE,
    SETTING_MOVE_LABEL,
    SETTING_HIDE_LABEL,
    SETTING_LEVELS,
    SETTING_AXIS_NAMES,
    SETTING_GRID,
    SETTING_LEGEND,

    SETTING_COUNT, /* This also stands for no setting at all. */
} SettingKey;

/* The values of a method's settings. */

typedef enum { PIVOT_DANTZIG, PIVOT_BLAND, PIVOT_MANUAL } PivotRule;
typedef enum { ARTIFICIAL_ALL, ARTIFICIAL_NEEDED } ArtificialVariables;
typedef enum { BARRIER_INVERSE, BARRIER_LOG } BarrierKind;
typedef enum {
    STEP_RULE_POLYAK,
    STEP_RULE_HARMONIC,
    STEP_RULE_CONSTANT,
    STEP_RULE_EXACT,
    STEP_RULE_HALVING,
    STEP_RULE_ARMIJO,
    STEP_RULE_WOLFE,
    STEP_RULE_COUNT
} StepRule;
typedef enum { BRANCH_FIRST, BRANCH_MOST_FRACTIONAL, BRANCH_MANUAL } BranchRule;
typedef enum { BRANCH_DOWN, BRANCH_UP } BranchSide;
typedef enum { SEARCH_DEPTH, SEARCH_BEST, SEARCH_BREADTH } SearchOrder;
/* Stationarity is displayed as Hx + c + Aᵀu = 0, or as Hx + c − Aᵀu = 0. */
typedef enum { SIGN_PLUS, SIGN_MINUS } MultiplierSign;
typedef enum { INNER_HIDDEN, INNER_NEWTON, INNER_STEEPEST_DESCENT } InnerMethod;
typedef enum { NUMBERS_AUTOMATIC, NUMBERS_FRACTIONS, NUMBERS_DECIMALS } NumberForm;
typedef enum { STEPS_FOLDED, STEPS_ALL } StepsShown;

/* The values of the display's settings. */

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
    VIEW_PROBE,
    VIEW_SECTION,
    VIEW_COMPARE,
    VIEW_BASINS,
    VIEW_TREE,
    VIEW_PRODUCTS,
    VIEW_VALUE,
    VIEW_IMAGE,
    VIEW_DUAL_PROGRAM,
    VIEW_COUNT,
} View;

/* These can be left out of a figure. The optimum and the coming steps are only kept back until the run has
 * come to them. */
typedef enum {
    LAYER_TITLE,
    LAYER_CONTOURS,
    LAYER_REGION,
    LAYER_LABELS,
    LAYER_PATH,
    LAYER_STEP,
    LAYER_OPTIMUM,
    LAYER_COMING,
    LAYER_HULL,
    LAYER_COUNT
} Layer;

typedef struct {
    double x_min, x_max, y_min, y_max;
} Bounds;

/* A figure in space is seen from these angles, in degrees: around the third axis, and above the plane of the
 * other two. */
typedef struct {
    double around, above;
} CameraAngles;

/* This is a parameter, or the right-hand side of a constraint. */
typedef struct {
    bool is_parameter;
    int index;
} Quantity;

enum { MAX_ITERATIONS = 100000, MAX_PINS = 5, MAX_CHOSEN_LEVELS = 50 };

typedef struct OwnMark OwnMark;

/* A pointer is NULL where the text gives no value, unless its comment says otherwise. */
typedef struct {
    bool given[SETTING_COUNT];
    Span spans[SETTING_COUNT]; /* The values stand here in the text. */
    const char *title, *note;  /* They are in the current language. */

    /* These steer the method. */
    struct {
        const char *method;
        const double *start;
        int iterations;
        double tolerance;
        const int *basis; /* Columns count from 0. */
        int basis_count;
        PivotRule pivot;
        const int *choices; /* They are entering and leaving columns by turns, or branching variables. */
        int choice_count;
        ArtificialVariables artificial;
        const double *mu;
        int mu_count;
        double p;
        BarrierKind barrier;
        const int *relaxed; /* These indices of constraints, and their multipliers u, are never NULL. */
        int relaxed_count;
        const double *u;
        const double *written_u; /* These are the numbers of `u`, whether or not they suit `relaxed`. */
        int written_u_count;
        const char *u_refusal; /* If they do not, this says why, and `u` is 0. */
        StepRule step_rule;
        double step, decrease, curvature, momentum;
        BranchRule branch;
        BranchSide side;
        SearchOrder search;
        int node_limit;
    };

    /* These choose what is shown of a method's steps. */
    struct {
        bool tableaux, basic_solutions, both;
        MultiplierSign sign;
        InnerMethod inner;
        NumberForm numbers;
        int digits;
        StepsShown steps;
    };

    /* These belong to the display, whatever the method is. */
    struct {
        Bounds window;
        int axes[2]; /* These variables span the drawn plane. */
        View view;
        unsigned hidden; /* It has a bit for each Layer. */
        CameraAngles turn;
        const double *probe;
        const double *section; /* This is a direction. */
        Quantity vary;         /* The optimal value is drawn against this. */
        double level;          /* The user's level line has this value of the objective. */
        const char *pins[MAX_PINS];
        int pin_count;
        int at; /* The window opens at this step, counted from 1. It is 0 if none is given. */
    };

    /* These are what the user adds to the figure. */
    struct {
        const OwnMark *marks;
        int mark_count;
        const double *levels;
        int level_count;
        const char *axis_names[2];
        bool has_grid, has_key;
    };
} Settings;

/* The table of settings. */

typedef enum {
    SCOPE_PROBLEM, /* It is part of the problem, or describes it. */
    SCOPE_RUN,     /* It steers the methods that list it, and is part of a pinned run. */
    SCOPE_STEPS,   /* It changes what is shown of the methods that list it. */
    SCOPE_DISPLAY, /* It applies to every method. */
} SettingScope;

/* The kind of a value chooses its reader in read/setting_values.c. Each comment gives the type of the field.
 */
typedef enum {
    VALUE_VERSION,     /* There is no field: the format is checked before anything else is read. */
    VALUE_NAMES,       /* There is no field: the list orders the problem's variables. */
    VALUE_TABLE,       /* There is no field: the rows become the residuals of a fit. */
    VALUE_PROSE,       /* const char *; several lines are joined, and each may name its language. */
    VALUE_LINES,       /* const char *[], with a count; there is one for each line, up to allowed.most. */
    VALUE_METHOD,      /* const char * */
    VALUE_SWITCH,      /* bool */
    VALUE_CHOICE,      /* An enum. */
    VALUE_CHOICE_SET,  /* unsigned, with a bit for each choice. */
    VALUE_WHOLE,       /* int */
    VALUE_NUMBER,      /* double */
    VALUE_NUMBERS,     /* const double *, with a count. */
    VALUE_LEVELS,      /* The same, but at most MAX_CHOSEN_LEVELS. */
    VALUE_MARK,        /* There is no field: each line adds an OwnMark. */
    VALUE_AXIS_NAMES,  /* const char *[2] */
    VALUE_POINT,       /* const double *, with an entry for each variable. */
    VALUE_DIRECTION,   /* The same, but not all 0. */
    VALUE_COLUMNS,     /* const int *, with a count; they are written from 1 and kept from 0. */
    VALUE_CONSTRAINTS, /* const int *, with a count; they are written as numbers or names. */
    VALUE_MULTIPLIERS, /* const double *, with an entry for each relaxed constraint. */
    VALUE_AXES,        /* int[2] */
    VALUE_BOUNDS,      /* Bounds */
    VALUE_ANGLES,      /* CameraAngles */
    VALUE_QUANTITY,    /* Quantity */
    VALUE_KIND_COUNT,
} ValueKind;

/* How a key or a choice is written. */
typedef struct {
    const char *english, *swedish;
    /* These other names, parted by `|`, are read too, as are their translations. The window's name for a
     * setting or a choice belongs here unless it is one of the two words. */
    const char *also;
} SettingWords;

typedef struct {
    int value;
    SettingWords words;
} SettingChoice;

typedef struct {
    double least, most;
    const char *refusal; /* This is the untranslated message for a number outside. */
} AllowedRange;

typedef struct {
    SettingWords words;
    SettingScope scope;
    ValueKind kind;
    size_t field, count_field;    /* These are offsets in Settings. */
    const SettingChoice *choices; /* The list ends with NULL words. The default is the value 0. */
    AllowedRange allowed;
    double initial; /* This is the default of a single number. */
    /* `start: x = 1` is a faulty setting, since the key is reserved. With any other key such a line is a
     * named equation, as it may be in a stored file. So a new key is never reserved. */
    bool is_reserved;
} SettingType;

const SettingType *setting_type(SettingKey key);
/* Returns the key that has this name, or SETTING_COUNT. Case does not matter, nor what parts the words. */
SettingKey setting_key_of(const char *word);
/* Returns whether a lower-case word is the English or the Swedish word of a reserved key. */
bool setting_word_is_reserved(const char *word);
/* Returns whether the word is a key's name in Swedish, and none in English. */
bool setting_word_is_swedish(const char *word);
const char *setting_name(SettingKey key, bool swedish);
/* Returns whether the setting steers the method, and so is part of a pinned run. SETTING_COUNT does not. */
bool setting_belongs_to_run(SettingKey key);
/* Returns whether the value may have texts in double quotes. */
bool setting_has_quotes(SettingKey key);
/* Returns whether the value is taken as it stands, and not as mathematics. */
bool setting_is_text(SettingKey key);

/* Returns the value of the choice that has this name, or -1. Accents do not matter either. */
int setting_choice_of(SettingKey key, const char *word);
/* These return the word for a choice, or NULL if the setting has no such choice. */
const char *setting_choice_name(SettingKey key, int choice);
const char *setting_choice_in_swedish(SettingKey key, int choice);
