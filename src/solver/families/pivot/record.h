/* The steps and the record of the methods that go from basis to basis. Only the family's own files include
 * this. */
#pragma once

#include "solver/lp/gomory.h"
#include "solver/lp/sensitivity.h"
#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_STANDARD_FORM,
    STEP_BASIC_SOLUTIONS,
    STEP_BASIS, /* For the cutting-plane method, this is the optimum of the LP with the cuts so far. */
    STEP_ENTERING,
    STEP_RATIO_TEST,
    STEP_LEAVING,
    STEP_DUAL_RATIO_TEST,
    STEP_EXCHANGE,
    STEP_DUAL_PROGRAM,
    STEP_RANGES,
    STEP_SOURCE_ROW,
    STEP_SPLIT,
    STEP_CUT,
    STEP_DUAL_PIVOT, /* A whole pivot after a cut. Its `part` is the index among its round's pivots. */
};

extern const Family pivot_family;

/* Returns NULL for an iterate of another family. */
static inline const Pivot *pivot_of(const Iterate *iterate)
{
    return iterate_record(iterate, &pivot_family);
}

/* This is what the cutting-plane method does at one optimum of its LP. */
typedef struct {
    const GomoryCut *cut; /* It is NULL if the run ends without one. */
    const Pivot *pivots;  /* These bases follow the cut. The last is where the dual method ended. */
    int pivot_count;
    bool entered_free_variable; /* One entered at no cost, to make this optimum a vertex. */
} CutRound;

typedef enum { CHOICE_ENTERING, CHOICE_LEAVING, CHOICE_SOURCE_ROW } ChoiceKind;

/* This is kept for a whole run. */
typedef struct {
    const StandardForm *form;       /* It has no cuts. */
    const Sensitivity *sensitivity; /* It is NULL unless the run ends at an LP's optimum. */
    const GArray *basic_solutions;  /* They are NULL unless asked for and few enough. */
    bool starts_at_vertex;          /* The first basis is that of the setting `start`. */
    const Rational *scales;         /* The cutting-plane method multiplied each constraint by this. */
    const GArray *rounds; /* It has a CutRound for each iterate, and is NULL for the other methods. */

    const Pivot *last;      /* The run ends at this basis. It is NULL if there is none. */
    int choices_made;       /* This many of the user's choices could be made. */
    ChoiceKind next_choice; /* The user's next choice, at the last basis, is of this kind. */
} PivotRecord;

/* It is empty for a trace of another family. */
static inline const PivotRecord *pivot_record(const Trace *trace)
{
    static const PivotRecord none;
    return trace->method->family == &pivot_family ? trace->record : &none;
}

/* It is empty for an iterate that has none. */
static inline const CutRound *cut_round(const Trace *trace, int iterate)
{
    static const CutRound none;
    const GArray *rounds = pivot_record(trace)->rounds;
    return rounds && iterate >= 0 && iterate < (int)rounds->len ? &g_array_index(rounds, CutRound, iterate)
                                                                : &none;
}

/* Returns the text with the first `kept` choices, and then `added` unless it is negative. `choices` overrides
 * `start`, so a run that began at that vertex also gets its basis written out. The caller frees the result.
 */
char *pivot_edit_choices(const Trace *trace, int kept, int added);
/* Returns the text with this first basis, and no choices. The caller frees the result. */
char *pivot_edit_basis(const Trace *trace, const int *basis);
