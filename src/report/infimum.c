#include "report/infimum.h"

#include "base/i18n.h"
#include "report/formula.h"

const char *infimum_claim(const Trace *trace)
{
    if (trace->infimum.kind != INFIMUM_UNATTAINED)
        return NULL;
    return trace->problem->goal == GOAL_MAXIMIZE ? _("No maximum") : _("No minimum");
}

static const char *word_approach(const Notation *notation, const double *direction, const char *value)
{
    const Problem *problem = notation->problem;
    int moving = 0, last = 0;
    for (int j = 0; j < problem->n; j++)
        if (direction[j] != 0) {
            moving++;
            last = j;
        }
    if (moving == 1)
        return arena_printf(notation->arena, _("The objective tends to $%s$ as $%s → %s$."), value,
                            show_name(notation, problem->names[last]), direction[last] < 0 ? "−∞" : "∞");
    return arena_printf(notation->arena, _("The objective tends to $%s$ far out in the direction $%s$."),
                        value, show_point(notation, direction, problem->n));
}

const char *infimum_wording(const Notation *notation, const Trace *trace)
{
    const Infimum *infimum = &trace->infimum;
    if (infimum->kind == INFIMUM_UNKNOWN)
        return NULL;
    bool is_max = trace->problem->goal == GOAL_MAXIMIZE;
    double own = problem_sign(trace->problem) * infimum->value;
    if (infimum->kind == INFIMUM_BOUNDED)
        return arena_printf(
            notation->arena,
            _("The objective keeps improving as the iterates run away, but it cannot pass $%s$. There may be no optimum, only a best value that is never reached."),
            show_bound(notation, own, is_max ? 1 : -1));
    GString *text = arena_string(notation->arena);
    sentence_append(text, "%s", word_approach(notation, infimum->direction, show_number(notation, own)));
    if (infimum->kind == INFIMUM_UNATTAINED)
        sentence_append(
            text, "%s",
            is_max ? _("That is its supremum, but no feasible point reaches it, so there is no maximum.")
                   : _("That is its infimum, but no feasible point reaches it, so there is no minimum."));
    else
        sentence_append(
            text, "%s",
            is_max
                ? _("That is its supremum. No point was found that reaches it, so there may be no maximum.")
                : _("That is its infimum. No point was found that reaches it, so there may be no minimum."));
    return text->str;
}

void add_infimum(Section *section, const Notation *notation, const Trace *trace)
{
    section_add_math(section, "\\text{%s} %s = %s", trace->problem->goal == GOAL_MAXIMIZE ? "sup" : "inf",
                     show_objective_name(notation),
                     show_number(notation, problem_sign(trace->problem) * trace->infimum.value));
}
