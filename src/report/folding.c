#include "report/folding.h"

#include "report/family.h"
#include "report/fields.h"
#include "report/number_form.h"

#include <math.h>

enum {
    LONGEST_UNFOLDED = 12,
    ITERATIONS_IN_FULL = 3,
    MAX_ROWS = 30, /* A longer table skips iterations, so that it fits a page. */
    MAX_COMPONENTS = 4,
    MAX_COLUMNS = 8,
    MAX_REMARKS = 3,
};

Fold fold_of(const Trace *trace)
{
    int count = trace_iteration_count(trace);
    if (count <= LONGEST_UNFOLDED || trace->problem->settings.steps == STEPS_ALL)
        return (Fold){0};
    return (Fold){.first = ITERATIONS_IN_FULL, .end = count - 1};
}

const char *fold_heading(Arena *arena, const Trace *trace, Fold fold)
{
    const FoldNotes *notes = &family_report(trace->method)->fold;
    return notes->heading ? notes->heading(arena, fold.first, fold.end - 1)
                          : arena_printf(arena, _("Iterations %d–%d"), fold.first + 1, fold.end);
}

/* Returns the head of the column for one component of a field, or NULL if the table leaves it out. */
static const char *column_head(const Notation *notation, const ReportField *field, int component)
{
    static const char *const symbols[][2] = {{"u", "u"}, {"mu", "μ"}, {"t", "t"}, {"dual", "φ"}};
    if (g_str_equal(field->name, "x"))
        return show_name(notation, notation->problem->names[component]);
    if (g_str_equal(field->name, "objective"))
        return show_objective_name(notation);
    for (size_t k = 0; k < G_N_ELEMENTS(symbols); k++)
        if (g_str_equal(field->name, symbols[k][0]))
            return field->count == 1 ? symbols[k][1]
                                     : arena_printf(notation->arena, "%s_{%d}", symbols[k][1], component + 1);
    return NULL;
}

static void fill_from_fields(FoldRow *row, const ExplanationContext *context)
{
    const Notation *notation = context->notation;
    const GArray *fields = fields_of(context->arena, context->trace, context->iterate);
    fold_row_add(row, "k", arena_printf(context->arena, "%d", context->k + 1));
    for (guint f = 0; f < fields->len; f++) {
        const ReportField *field = &g_array_index(fields, ReportField, f);
        if (field->count > MAX_COMPONENTS || row->cells->len + (guint)field->count > MAX_COLUMNS)
            continue;
        double size = field->values ? vector_max_norm(field->values, field->count) : NAN;
        for (int j = 0; j < field->count && column_head(notation, field, j); j++)
            fold_row_add(row, column_head(notation, field, j),
                         !field->values || isnan(size)
                             ? NULL
                             : show_number(notation, without_noise(field->values[j], size)));
    }
}

/* Returns the iterations that get a row: all, or else the notable ones, thinned out evenly until they fit. */
static const GArray *rows_of(Arena *arena, const Trace *trace, Fold fold)
{
    const FoldNotes *notes = &family_report(trace->method)->fold;
    GArray *notable = arena_list(arena, sizeof(int)), *rows = arena_list(arena, sizeof(int));
    bool selects = notes->is_notable && fold.end - fold.first > MAX_ROWS;
    for (int k = fold.first; k < fold.end; k++)
        if (!selects || k < fold.first + MAX_ROWS / 2 || notes->is_notable(trace, k))
            g_array_append_val(notable, k);
    guint stride = (notable->len + MAX_ROWS - 1) / MAX_ROWS;
    for (guint k = 0; k < notable->len; k += stride)
        g_array_append_val(rows, g_array_index(notable, int, k));
    return rows;
}

typedef struct {
    const Trace *trace;
    Fold fold;
} FoldOfTrace;

static void write_table(Section *section, const Notation *notation, const void *data)
{
    const FoldOfTrace *chosen = data;
    const FoldNotes *notes = &family_report(chosen->trace->method)->fold;
    Arena *arena = notation->arena;
    const GArray *rows = rows_of(arena, chosen->trace, chosen->fold);
    GPtrArray *cells = arena_pointers(arena);
    guint columns = 0;
    for (guint r = 0; r < rows->len; r++) {
        ExplanationContext context =
            explanation_context(notation, chosen->trace, (Step){.iterate = g_array_index(rows, int, r)});
        FoldRow row = {.heads = arena_pointers(arena), .cells = arena_pointers(arena)};
        (notes->fill_row ? notes->fill_row : fill_from_fields)(&row, &context);
        if (r == 0) {
            columns = row.heads->len;
            g_ptr_array_extend(cells, row.heads, NULL, NULL);
        }
        for (guint c = 0; c < columns; c++)
            g_ptr_array_add(cells, c < row.cells->len ? row.cells->pdata[c] : "–");
    }
    section->title = _("In brief");
    section_add_math(
        section, "%s",
        show_table(notation, "table", (const char *const *)cells->pdata, (int)rows->len + 1, (int)columns));
    for (int k = chosen->fold.first, count = 0; notes->remark && k < chosen->fold.end && count < MAX_REMARKS;
         k++) {
        ExplanationContext context = explanation_context(notation, chosen->trace, (Step){.iterate = k});
        const char *remark = notes->remark(&context);
        if (remark)
            section_add(section, "$k = %d$: %s", k + 1, remark);
        count += remark != NULL;
    }
    GString *remarks = arena_string(arena);
    if ((int)rows->len < chosen->fold.end - chosen->fold.first)
        sentence_append(remarks, "%s", _("Some rows are left out."));
    if (notation->tally->has_rounded)
        sentence_append(remarks, "%s", _("The numbers are rounded."));
    sentence_append(remarks, "%s", _("“steps: all” writes out every step."));
    g_ptr_array_insert(section->lines, 0, remarks->str);
}

Section fold_table(Arena *arena, const Trace *trace, Fold fold)
{
    return section_in_one_form(arena, trace->problem, write_table,
                               &(FoldOfTrace){.trace = trace, .fold = fold});
}
