#include "figure/views.h"

#include "analysis/value/value_function.h"
#include "base/i18n.h"
#include "figure/views/surface.h"
#include "figure/views/tools.h"
#include "figure/views/value.h"

enum { MAX_IN_SECTION = 8 };

typedef struct {
    View view;
    bool has_window, shows_one_step;
    bool needs_whole_plane; /* The second panel stands alone where the plane would be only a section. */
    bool shows_convergence; /* Its second panel stands in for the convergence view. */
    const char *name;       /* It is untranslated. */
    const char *(*name_for)(const Analysis *analysis); /* It replaces a name that depends on the problem. */
    /* Returns why the view cannot show the run, translated; or NULL. */
    const char *(*check_applicable)(const Analysis *analysis);
    /* If this is set, only a family that lists the view has it, and the others get this text, untranslated.
     */
    const char *family_refusal;
    const PanelKind *panel; /* If it is NULL, the family's is used, or else the plane or the graph. */
    const PanelKind *second_panel;
    const Tool *tool;
    /* If this is set, the view needs results that are worked out only when the text asks for it. */
    bool (*is_prepared)(const Analysis *analysis);
    CameraAngles (*best_angles)(const Analysis *analysis);
} ViewType;

static const char *check_tool(const Analysis *analysis)
{
    if (problem_is_on_graph(analysis->trace->problem))
        return _("this view is not for a graph");
    return analysis->slice.n < 2 ? _("this view needs two or more variables") : NULL;
}

static const char *check_plane(const Analysis *analysis)
{
    return problem_is_on_graph(analysis->trace->problem) ? check_tool(analysis) : NULL;
}

static const char *check_basins(const Analysis *analysis)
{
    const Trace *trace = analysis->trace;
    if (!check_tool(analysis) &&
        (!method_takes_start(trace->method) || trace_is_direct(trace) || !analysis->slice.whole))
        return _(
            "basins are for a method that iterates from a start point, in a plane that holds the whole problem");
    return check_tool(analysis);
}

static const char *check_comparison(const Analysis *analysis)
{
    if (!check_tool(analysis) && family_figure(analysis->trace->method)->iterates_are_kkt_points)
        return _("the run has no iterations to show");
    return check_tool(analysis);
}

static const char *check_surface(const Analysis *analysis)
{
    bool applies = analysis->slice.n > 1 && analysis->slice.whole && !analysis->trace->problem->structure;
    return applies ? NULL : _("the surface view is for a problem in two variables");
}

static const char *check_convergence(const Analysis *analysis)
{
    bool applies = trace_iterate_count(analysis->trace) > 0 && !trace_is_direct(analysis->trace);
    return applies ? NULL : _("the run has no iterations to show");
}

static const char *check_data(const Analysis *analysis)
{
    return analysis->trace->problem->goal == GOAL_FIT ? NULL : _("the data view is for “fit”");
}

static const char *check_value(const Analysis *analysis)
{
    return value_function_check_applicable(analysis->trace->problem);
}

static const char *check_image(const Analysis *analysis)
{
    return analysis->dual.samples ? NULL : _("the run has no iterations to show");
}

static bool has_pinned_runs(const Analysis *analysis)
{
    return analysis->pinned_runs != NULL;
}

static bool has_value_function(const Analysis *analysis)
{
    return analysis->value_function != NULL;
}

static bool has_image_set(const Analysis *analysis)
{
    return analysis->image != NULL;
}

static const char *name_plane(const Analysis *analysis)
{
    return analysis->slice.n == 1 ? _("Graph") : _("Plane");
}

static const char *name_structure(const Analysis *analysis)
{
    return analysis->layout ? _("Network") : _("Truss");
}

/* The views are offered in this order. */
static const ViewType view_types[] = {
    {.view = VIEW_STRUCTURE,
     .name_for = name_structure,
     .family_refusal =
         N_("the structure view is for a truss or a network, with the null-space method or Lagrange’s")},
    {.view = VIEW_DATA, .name = N_("Data"), .check_applicable = check_data, .panel = &data_panel},
    {.view = VIEW_SPACE,
     .name = N_("Space"),
     .family_refusal =
         N_("the space view is for the simplex method in three variables, with at most 200 constraints"),
     .panel = &space_panel},
    {.view = VIEW_TREE,
     .name = N_("Tree"),
     .family_refusal = N_("the tree view is for branch and bound"),
     .has_window = true},
    {.view = VIEW_PLANE, .name_for = name_plane, .check_applicable = check_plane, .has_window = true},
    {.view = VIEW_SURFACE,
     .name = N_("Surface"),
     .check_applicable = check_surface,
     .panel = &surface_panel,
     .best_angles = surface_best_angles},
    {.view = VIEW_DUAL,
     .name = N_("Dual"),
     .family_refusal = N_("the dual view is for the subgradient method"),
     .has_window = true},
    {.view = VIEW_IMAGE,
     .name = N_("Image Set"),
     .check_applicable = check_image,
     .family_refusal = N_("the image set is for the subgradient method with one relaxed constraint"),
     .is_prepared = has_image_set,
     .has_window = true},
    {.view = VIEW_DUAL_PROGRAM,
     .name = N_("Dual LP"),
     .family_refusal = N_("the dual LP is drawn for the simplex method and the dual simplex method"),
     .has_window = true},
    {.view = VIEW_DUAL_SURFACE,
     .name = N_("Dual Surface"),
     .family_refusal = N_("the dual surface is for the subgradient method with two multipliers")},
    {.view = VIEW_DIRECTION,
     .name = N_("Direction LP"),
     .family_refusal = N_("the direction view is for Zoutendijk’s method in two or more variables"),
     .shows_one_step = true},
    {.view = VIEW_LINE_SEARCH,
     .name = N_("Line search"),
     .family_refusal = N_("this run does not search the objective along lines"),
     .shows_one_step = true},
    {.view = VIEW_PRODUCTS,
     .name = N_("Products"),
     .family_refusal = N_("the products are for the interior-point method, with inequalities"),
     .shows_one_step = true},
    {.view = VIEW_CONVERGENCE,
     .name = N_("Convergence"),
     .check_applicable = check_convergence,
     .panel = &convergence_panel},
    {.view = VIEW_PROBE,
     .name = N_("KKT Probe"),
     .check_applicable = check_tool,
     .second_panel = &checklist_panel,
     .tool = &probe_tool,
     .has_window = true},
    {.view = VIEW_SECTION,
     .name = N_("Section"),
     .check_applicable = check_tool,
     .second_panel = &section_panel,
     .tool = &section_tool,
     .has_window = true},
    {.view = VIEW_VALUE,
     .name = N_("Optimal Value"),
     .check_applicable = check_value,
     .is_prepared = has_value_function,
     .second_panel = &value_panel,
     .tool = &value_tool,
     .has_window = true,
     .needs_whole_plane = true},
    {.view = VIEW_COMPARE,
     .is_prepared = has_pinned_runs,
     .name = N_("Compare"),
     .check_applicable = check_comparison,
     .second_panel = &comparison_panel,
     .tool = &comparison_tool,
     .has_window = true,
     .shows_convergence = true},
    {.view = VIEW_BASINS,
     .name = N_("Basins"),
     .check_applicable = check_basins,
     .tool = &basins_tool,
     .has_window = true},
};
G_STATIC_ASSERT(G_N_ELEMENTS(view_types) == VIEW_COUNT - 1);

static const ViewType *type_of(View view)
{
    static const ViewType default_type = {.view = VIEW_DEFAULT, .name_for = name_plane};
    for (size_t k = 0; k < G_N_ELEMENTS(view_types); k++)
        if (view_types[k].view == view)
            return &view_types[k];
    return &default_type;
}

const char *view_check_applicable(View view, const Analysis *analysis)
{
    const ViewType *type = type_of(view);
    const FamilyView *own = family_view(analysis->trace->method, view);
    if (type->family_refusal && (own->view != view || (own->applies && !own->applies(analysis))))
        return _(own->refusal ? own->refusal : type->family_refusal);
    return type->check_applicable ? type->check_applicable(analysis) : NULL;
}

View view_chosen(View wish, const Analysis *analysis)
{
    bool is_open = !analysis->slice.whole && !analysis->trace->problem->settings.given[SETTING_AXES];
    /* Two of many variables tell little, unless the user has chosen them. */
    View preferred[] = {type_of(wish)->is_prepared && !type_of(wish)->is_prepared(analysis) ? VIEW_DEFAULT
                                                                                            : wish,
                        VIEW_TREE,
                        VIEW_DUAL,
                        VIEW_STRUCTURE,
                        is_open ? VIEW_SPACE : VIEW_DEFAULT,
                        VIEW_DATA,
                        is_open && analysis->slice.n > MAX_IN_SECTION ? VIEW_CONVERGENCE : VIEW_DEFAULT};
    for (size_t k = 0; k < G_N_ELEMENTS(preferred); k++)
        if (preferred[k] != VIEW_DEFAULT && !view_check_applicable(preferred[k], analysis))
            return preferred[k];
    return VIEW_PLANE;
}

const char *view_name(View view, const Analysis *analysis)
{
    const ViewType *type = type_of(view);
    const FamilyView *own = family_view(analysis->trace->method, view);
    if (own->name)
        return _(own->name);
    return type->name_for ? type->name_for(analysis) : _(type->name);
}

int view_panels(View view, const Analysis *analysis, bool is_wide, const PanelKind *panels[MAX_PANELS])
{
    const ViewType *type = type_of(view);
    const FamilyView *own = family_view(analysis->trace->method, view);
    panels[0] = own->panel ? own->panel : type->panel;
    panels[1] = type->second_panel;
    if (!panels[0])
        panels[0] = analysis->slice.n == 1 ? &graph_panel : &plane_panel;
    if (type->needs_whole_plane && !analysis->slice.whole && analysis->slice.n > 1)
        panels[0] = g_steal_pointer(&panels[1]);
    if (own->choose_panels)
        own->choose_panels(analysis, is_wide, panels);
    return panels[1] ? 2 : 1;
}

bool view_includes(View view, View other, const Analysis *analysis)
{
    const PanelKind *panels[MAX_PANELS];
    view_panels(view, analysis, false, panels);
    return view == other || (other == VIEW_CONVERGENCE &&
                             (type_of(view)->shows_convergence || panels[1] == &convergence_panel));
}

const View *views_beside(const Analysis *analysis)
{
    static const View usual[] = {VIEW_CONVERGENCE, VIEW_DEFAULT};
    const View *own = family_figure(analysis->trace->method)->views_beside;
    return own ? own : usual;
}

const View *views_in_order(void)
{
    static View order[VIEW_COUNT];
    static gsize is_filled;
    if (g_once_init_enter(&is_filled)) {
        for (size_t k = 0; k < G_N_ELEMENTS(view_types); k++)
            order[k] = view_types[k].view;
        order[G_N_ELEMENTS(view_types)] = VIEW_DEFAULT;
        g_once_init_leave(&is_filled, 1);
    }
    return order;
}

const Tool *view_tool(View view)
{
    return type_of(view)->tool;
}

bool view_is_tool(View view)
{
    return view_tool(view) != NULL;
}

bool view_has_window(View view)
{
    return type_of(view)->has_window;
}

bool view_shows_one_step(View view)
{
    return type_of(view)->shows_one_step;
}

bool view_is_still_to_come(View view, const Analysis *analysis, TimelinePosition position)
{
    const FamilyView *own = family_view(analysis->trace->method, view);
    return own->step && !position_has_reached(&position, own->step(analysis->trace));
}

bool view_chooses_angles(View view, const Analysis *analysis)
{
    return type_of(view)->best_angles || family_view(analysis->trace->method, view)->best_angles;
}

CameraAngles view_best_angles(View view, const Analysis *analysis)
{
    const FamilyView *own = family_view(analysis->trace->method, view);
    return own->best_angles ? own->best_angles(analysis) : type_of(view)->best_angles(analysis);
}
