/* A pivot on a = Tₚq gives Tᵢⱼ ← (a·Tᵢⱼ − Tᵢq·Tₚⱼ)/D and D ← a, where the division is exact (Edmonds, 1967).
 *
 * The rules are those of the methods `simplex` and `dual-simplex`. A run that has taken many pivots goes on
 * with Bland's rule, which cannot cycle. */
#include "solver/families/tree/dictionary.h"

#include "base/cancel.h"

#include <math.h>

enum { PIVOTS_PER_VARIABLE_BEFORE_BLAND = 5 };

static const FastInteger ONE = {.word = 1};

/* The cells, the values and the denominator lie in one block. */
static size_t integer_count(const Dictionary *dictionary)
{
    return (size_t)(dictionary->rows + 1) * (size_t)(dictionary->columns + 2) + 1;
}

Dictionary dictionary_new(int rows, int columns)
{
    Dictionary made = {.rows = rows, .columns = columns};
    made.cells = g_new0(FastInteger, integer_count(&made));
    made.values = dictionary_at(&made, rows + 1, 0);
    made.denominator = made.values + rows + 1;
    made.denominator->word = 1;
    made.non_basic = g_new(int, columns + rows);
    made.basic = made.non_basic + columns;
    for (int k = 0; k < columns + rows; k++)
        made.non_basic[k] = k;
    made.variables = g_new0(DictionaryVariable, columns + rows);
    return made;
}

Dictionary dictionary_copy(const Dictionary *dictionary)
{
    Dictionary copy = dictionary_new(dictionary->rows, dictionary->columns);
    size_t count = (size_t)copy.rows + (size_t)copy.columns;
    fast_integers_copy(copy.cells, dictionary->cells, integer_count(&copy));
    memcpy(copy.non_basic, dictionary->non_basic, count * sizeof(int));
    memcpy(copy.variables, dictionary->variables, count * sizeof(DictionaryVariable));
    return copy;
}

void dictionary_clear(Dictionary *dictionary)
{
    fast_integers_clear(dictionary->cells, integer_count(dictionary));
    g_free(dictionary->cells);
    g_free(dictionary->non_basic);
    g_free(dictionary->variables);
}

size_t dictionary_size(const Dictionary *dictionary)
{
    /* The entries are minors of the same order as D, and so about as long. */
    mpz_srcptr big = dictionary->denominator->big;
    size_t entry = sizeof(FastInteger) + (big ? 4 * sizeof(mpz_t) + mpz_size(big) * sizeof(mp_limb_t) : 0);
    return integer_count(dictionary) * entry +
           (size_t)(dictionary->rows + dictionary->columns) * sizeof(DictionaryVariable);
}

int dictionary_column_name(const Dictionary *dictionary, int column)
{
    const DictionaryVariable *variable = dictionary_non_basic(dictionary, column);
    return variable->value == variable->high ? variable->high_name : variable->low_name;
}

static void update_values(Dictionary *dictionary)
{
    for (int i = 0; i <= dictionary->rows; i++)
        fast_integers_copy(&dictionary->values[i], dictionary_at(dictionary, i, dictionary->columns), 1);
    for (int j = 0; j < dictionary->columns; j++) {
        long value = (long)dictionary_non_basic(dictionary, j)->value;
        for (int i = 0; value != 0 && i <= dictionary->rows; i++)
            fast_integer_add_multiple(&dictionary->values[i], dictionary_at(dictionary, i, j), value);
    }
}

static void negate_row(Dictionary *dictionary, int row)
{
    for (int j = 0; j <= dictionary->columns; j++)
        fast_integer_negate(dictionary_at(dictionary, row, j));
}

/* The basic variable of row p leaves, and stands at `value`. */
static void pivot(Dictionary *dictionary, int p, int q, double value)
{
    FastInteger *element = dictionary_at(dictionary, p, q);
    bool is_negative = fast_integer_sign(element) < 0;
    if (is_negative)
        negate_row(dictionary, p);
    for (int i = 0; i <= dictionary->rows; i++) {
        if (i == p)
            continue;
        FastInteger *factor = dictionary_at(dictionary, i, q);
        for (int j = 0; j <= dictionary->columns; j++)
            if (j != q)
                fast_integer_eliminate(dictionary_at(dictionary, i, j), element, factor,
                                       dictionary_at(dictionary, p, j), dictionary->denominator);
        if (is_negative)
            fast_integer_negate(factor);
    }
    FastInteger denominator = *element;
    *element = *dictionary->denominator;
    *dictionary->denominator = denominator;
    negate_row(dictionary, p);
    if (!is_negative)
        fast_integer_negate(element);

    int leaving = dictionary->basic[p];
    dictionary->basic[p] = dictionary->non_basic[q];
    dictionary->non_basic[q] = leaving;
    dictionary->variables[leaving].value = value;
    dictionary->pivots++;
    update_values(dictionary);
}

static bool can_move(const Dictionary *dictionary, int column, int way)
{
    const DictionaryVariable *variable = dictionary_non_basic(dictionary, column);
    return (way > 0 && variable->value < variable->high) || (way < 0 && variable->value > variable->low);
}

static double bound_towards(const Dictionary *dictionary, int row, int way)
{
    const DictionaryVariable *variable = &dictionary->variables[dictionary->basic[row]];
    return way > 0 ? variable->high : variable->low;
}

/* Sets D times the distance that a basic variable can go one way before its bound, which must be finite. */
static void room_towards(const Dictionary *dictionary, int row, int way, FastInteger *room)
{
    fast_integers_copy(room, &dictionary->values[row], 1);
    fast_integer_add_multiple(room, dictionary->denominator, -(long)bound_towards(dictionary, row, way));
    if (way > 0)
        fast_integer_negate(room);
}

/* Returns the sign of a/b − c/d. */
static int compare_ratios(const FastInteger *a, const FastInteger *b, const FastInteger *c,
                          const FastInteger *d)
{
    FastInteger difference = {0};
    fast_integers_copy(&difference, a, 1);
    fast_integer_eliminate(&difference, d, c, b, &ONE);
    int sign = fast_integer_sign(&difference) * fast_integer_sign(b) * fast_integer_sign(d);
    fast_integers_clear(&difference, 1);
    return sign;
}

/* Returns the row that is furthest outside its bounds, and the way back. */
static Move dual_leaving(const Dictionary *dictionary, bool is_bland)
{
    Move chosen = {0};
    double worst = 0;
    FastInteger room = {0};
    for (int i = 0; i < dictionary->rows; i++)
        for (int way = -1; way <= 1; way += 2) {
            if (!isfinite(bound_towards(dictionary, i, way)))
                continue;
            room_towards(dictionary, i, way, &room);
            if (fast_integer_sign(&room) >= 0)
                continue;
            double violation = -fast_integer_quotient(&room, dictionary->denominator) /
                               dictionary->variables[dictionary->basic[i]].scale;
            if (chosen.way == 0 ||
                (is_bland ? dictionary->basic[i] < dictionary->basic[chosen.index] : violation > worst)) {
                chosen = (Move){.index = i, .way = -way};
                worst = violation;
            }
        }
    fast_integers_clear(&room, 1);
    return chosen;
}

static bool comes_first(const Dictionary *dictionary, int column, int other, bool is_bland)
{
    return is_bland ? dictionary->non_basic[column] < dictionary->non_basic[other]
                    : dictionary_column_name(dictionary, column) < dictionary_column_name(dictionary, other);
}

/* Returns the column with the least ratio, or -1. Without the costs, all ratios are 0. */
static int dual_entering(const Dictionary *dictionary, Move leaving, bool uses_costs, bool is_bland)
{
    const FastInteger *row = dictionary_at(dictionary, leaving.index, 0),
                      *costs = dictionary_at(dictionary, dictionary->rows, 0);
    int chosen = -1;
    for (int j = 0; j < dictionary->columns; j++) {
        if (!can_move(dictionary, j, leaving.way * fast_integer_sign(&row[j])))
            continue;
        int order = chosen >= 0 && uses_costs
                        ? leaving.way * compare_ratios(&costs[j], &row[j], &costs[chosen], &row[chosen])
                        : 0;
        if (chosen < 0 || order < 0 || (order == 0 && comes_first(dictionary, j, chosen, is_bland)))
            chosen = j;
    }
    return chosen;
}

/* Returns the column along which the objective falls fastest. */
static Move primal_entering(const Dictionary *dictionary, bool is_bland)
{
    Move chosen = {0};
    double steepest = 0;
    for (int j = 0; j < dictionary->columns; j++) {
        const FastInteger *cost = dictionary_at(dictionary, dictionary->rows, j);
        int way = -fast_integer_sign(cost);
        if (!can_move(dictionary, j, way))
            continue;
        double slope = is_bland ? 0
                                : fabs(fast_integer_quotient(cost, dictionary->denominator)) *
                                      dictionary_non_basic(dictionary, j)->scale;
        if (chosen.way == 0 || slope > steepest ||
            (slope == steepest && comes_first(dictionary, j, chosen.index, is_bland))) {
            chosen = (Move){.index = j, .way = way};
            steepest = slope;
        }
    }
    return chosen;
}

/* Moves a non-basic variable until it or a basic one meets a bound. Returns false if none does. */
static bool primal_step(Dictionary *dictionary, Move entering, bool is_bland)
{
    DictionaryVariable *variable = dictionary_non_basic(dictionary, entering.index);
    double range = variable->high - variable->low;
    /* The step is room/rate. The first two are the least so far, and the others are those of a row. */
    FastInteger terms[4] = {{.word = isfinite(range) ? (long)range : 0}, ONE};
    Move leaving = {0};
    for (int i = 0; i < dictionary->rows; i++) {
        const FastInteger *entry = dictionary_at(dictionary, i, entering.index);
        int way = entering.way * fast_integer_sign(entry);
        if (way == 0 || !isfinite(bound_towards(dictionary, i, way)))
            continue;
        room_towards(dictionary, i, way, &terms[2]);
        fast_integers_copy(&terms[3], entry, 1);
        if (fast_integer_sign(entry) < 0)
            fast_integer_negate(&terms[3]);
        int order = leaving.way == 0 && !isfinite(range)
                        ? -1
                        : compare_ratios(&terms[2], &terms[3], &terms[0], &terms[1]);
        if (order < 0 || (order == 0 && is_bland && leaving.way != 0 &&
                          dictionary->basic[i] < dictionary->basic[leaving.index])) {
            leaving = (Move){.index = i, .way = way};
            fast_integers_copy(terms, terms + 2, 2);
        }
    }
    fast_integers_clear(terms, G_N_ELEMENTS(terms));
    if (leaving.way != 0) {
        pivot(dictionary, leaving.index, entering.index,
              bound_towards(dictionary, leaving.index, leaving.way));
    } else if (isfinite(range)) {
        variable->value = entering.way > 0 ? variable->high : variable->low;
        dictionary->pivots++;
        update_values(dictionary);
    }
    return leaving.way != 0 || isfinite(range);
}

DictionaryEnd dictionary_solve(Dictionary *dictionary, Move *ray, DualPivotWatcher watcher, void *data)
{
    int count = dictionary->rows + dictionary->columns, patience = PIVOTS_PER_VARIABLE_BEFORE_BLAND * count;
    for (int k = 0; k < count; k++)
        if (dictionary->variables[k].low > dictionary->variables[k].high)
            return DICTIONARY_EMPTY;
    update_values(dictionary);
    bool is_dual_feasible = primal_entering(dictionary, true).way == 0;
    for (int k = 0;; k++) {
        Move leaving = dual_leaving(dictionary, k > patience);
        if (leaving.way == 0)
            break;
        int entering = dual_entering(dictionary, leaving, is_dual_feasible, k > patience);
        if (watcher && is_dual_feasible)
            watcher(data, dictionary, leaving, entering);
        if (entering < 0)
            return DICTIONARY_EMPTY;
        if (work_is_cancelled())
            return DICTIONARY_CANCELLED;
        pivot(dictionary, leaving.index, entering, bound_towards(dictionary, leaving.index, -leaving.way));
    }
    for (int k = 0; !is_dual_feasible; k++) {
        *ray = primal_entering(dictionary, k > patience);
        if (ray->way == 0)
            break;
        if (work_is_cancelled())
            return DICTIONARY_CANCELLED;
        if (!primal_step(dictionary, *ray, k > patience))
            return DICTIONARY_UNBOUNDED;
    }
    return DICTIONARY_OPTIMAL;
}
