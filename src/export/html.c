/* The page is complete without its script: each part has its problem, its finished figure and all its steps.
 * Every step names its own figure among the shared definitions, and resources/page.js shows one of them at a
 * time. */
#include "export/html.h"

#include "base/i18n.h"
#include "export/carried_text.h"
#include "export/runs.h"
#include "export/svg_scene.h"
#include "export/sweep.h"
#include "problem/lecture.h"
#include "report/explain.h"
#include "report/mathml.h"

#include "page-resource.h"

typedef struct {
    Arena *arena;
    SvgWriter *svg;
    GString *out;
    Figure *figure;           /* This is the latest one. */
    const char *backdrop_use; /* This shows its backdrop. */
    int done, total;
} WebPage;

static const char *escaped(const WebPage *page, const char *text)
{
    return text_to_xml(page->arena, text);
}

static void append_resource(GString *out, const char *name)
{
    g_autofree char *path = g_strconcat(APP_PATH "/", name, NULL);
    g_autoptr(GBytes) bytes = g_resource_lookup_data(page_get_resource(), path, 0, NULL);
    g_string_append_len(out, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
}

/* Returns the id of the figure at that step. */
static const char *define_figure(WebPage *page, const Composition *composition, int step)
{
    g_autoptr(Figure) earlier = page->figure ? figure_ref(page->figure) : NULL;
    export_compose(composition, step, &page->figure);
    if (!earlier || earlier->backdrop != page->figure->backdrop)
        page->backdrop_use =
            svg_use(page->svg, svg_define(page->svg, svg_scene(page->svg, page->figure->backdrop->scene)));
    const char *overlay = svg_scene(page->svg, page->figure->overlay);
    return svg_define(page->svg, arena_printf(page->arena, "%s%s", page->backdrop_use, overlay));
}

static void append_section(const WebPage *page, GString *out, Section section, const char *figure)
{
    g_string_append_printf(out, "<div class=\"step\" data-figure=\"#%s\"><h4>%s</h4>", figure,
                           escaped(page, section.title));
    for (guint i = 0; i < section.lines->len; i++)
        g_string_append_printf(out, "<p>%s</p>", markup_to_html(section.arena, section.lines->pdata[i]));
    g_string_append(out, "</div>\n");
}

/* Returns the id of the last figure. */
static const char *append_steps(WebPage *page, GString *out, const Export *export,
                                const Composition *composition)
{
    const Trace *trace = export_trace(export);
    const char *figure = "";
    for (int k = 0; k < trace_step_count(trace) && export_report_progress(export, page->done++, page->total);
         k++) {
        g_autoptr(Arena) scratch = arena_new();
        int iterate = trace_step(trace, k).iterate;
        if (k == 0 || trace_step(trace, k - 1).iterate != iterate)
            g_string_append_printf(out, "%s<div class=\"iteration\"><h3>%s</h3>\n", k > 0 ? "</div>" : "",
                                   escaped(page, explain_iteration(scratch, trace, iterate)));
        figure = define_figure(page, composition, k);
        append_section(page, out, explain_step(scratch, trace, k), figure);
    }
    g_string_append(out, "</div>");
    return figure;
}

static void append_problem(const WebPage *page, GString *out, const Problem *problem)
{
    g_autoptr(Arena) scratch = arena_new();
    BlackboardProblem shown = export_problem(scratch, problem);
    g_string_append_printf(out, "<p>%s</p><p>", markup_to_html(scratch, shown.objective));
    for (guint k = 0; k < shown.constraints->len; k++)
        g_string_append_printf(out, "<span>%s</span> ", markup_to_html(scratch, shown.constraints->pdata[k]));
    g_string_append(out, "</p>");
}

/* Each position of the sliders has a figure and a text. The second slider's index varies fastest. */
static void append_values(WebPage *page, GString *out, const Export *export, Composition composition)
{
    const Analysis *framed = composition.analysis;
    int inner = sweep_value_count(export, 1), count = sweep_value_count(export, 0) * inner;
    for (int k = 0; k < count && export_report_progress(export, page->done++, page->total); k++) {
        g_autoptr(Arena) scratch = arena_new();
        g_autoptr(Analysis) analysis =
            sweep_analysis_at(export, framed, (int[MAX_SWEEPS]){k / inner, k % inner});
        g_string_append(out, "<div class=\"value\" hidden>");
        if (analysis) {
            int step = sweep_step(export, analysis->trace);
            composition.analysis = analysis;
            append_section(page, out, sweep_section(scratch, analysis->trace, step),
                           define_figure(page, &composition, step));
            if (analysis->trace->problem->parameter_count > 0) {
                g_string_append(out, "<div class=\"problem\" hidden>");
                append_problem(page, out, analysis->trace->problem);
                g_string_append(out, "</div>");
            }
        } else {
            g_string_append_printf(out, "<div class=\"step\" data-figure=\"#\"><p>%s</p></div>",
                                   escaped(page, _("The problem cannot be solved with this value.")));
        }
        g_string_append(out, "</div>");
    }
}

static void append_button(const WebPage *page, const char *action, const char *name, const char *icon)
{
    g_string_append_printf(page->out,
                           "<button type=\"button\" data-action=\"%s\" aria-label=\"%s\" title=\"%s\">"
                           "<svg viewBox=\"0 0 16 16\">%s</svg></button>",
                           action, escaped(page, name), escaped(page, name), icon);
}

static void append_slider(const WebPage *page, const Export *export, int slider)
{
    Notation notation = notation_for(page->arena, export_trace(export)->problem);
    int count = sweep_value_count(export, slider);
    g_string_append_printf(
        page->out, "<label class=\"slider\">%s<input type=\"range\" max=\"%d\" value=\"%d\" data-values=\"",
        markup_to_html(page->arena, sweep_symbol(&notation, export->sweeps[slider])), count - 1, count / 2);
    for (int k = 0; k < count; k++)
        g_string_append_printf(page->out, "%s%s", k > 0 ? "|" : "",
                               escaped(page, sweep_value_text(&notation, export, slider, k)));
    g_string_append(page->out, "\"><output></output></label>\n");
}

static void append_controls(const WebPage *page, const Export *export)
{
    g_string_append(page->out, "<div class=\"controls\" hidden><div class=\"buttons\">");
    append_button(page, "first", _("First step"), "<path d=\"M2 2h2v12H2zM14 2v12L5 8z\"/>");
    append_button(page, "back", _("Previous step"), "<path d=\"M11 1l1.5 1.5L7 8l5.5 5.5L11 15 4 8z\"/>");
    append_button(
        page, "play", _("Play or pause"),
        "<path class=\"play\" d=\"M4 2v12l10-6z\"/><path class=\"pause\" d=\"M3 2h4v12H3zM9 2h4v12H9z\"/>");
    append_button(page, "next", _("Next step"), "<path d=\"M5 1L3.5 2.5 9 8l-5.5 5.5L5 15l7-7z\"/>");
    append_button(page, "last", _("Last step"), "<path d=\"M12 2h2v12h-2zM2 2v12l9-6z\"/>");
    g_string_append(page->out, "<output class=\"count\"></output></div>\n");
    for (int slider = 0; slider < MAX_SWEEPS && export->sweeps[slider].name; slider++)
        append_slider(page, export, slider);
    g_string_append(page->out, "</div>");
}

static void append_part(WebPage *page, const Export *export, int number, const char *heading)
{
    const Settings *settings = &export_trace(export)->problem->settings;
    g_autoptr(Analysis) framed = export->sweeps[0].name ? sweep_analysis_new(export) : NULL;
    Composition composition = export_composition(export);
    composition.analysis = framed ? framed : composition.analysis;
    composition.keeps_axes = true;
    composition.hidden |= 1U << LAYER_TITLE;
    g_autoptr(GString) steps = g_string_new(NULL);
    const char *last = append_steps(page, steps, export, &composition);
    if (framed)
        append_values(page, steps, export, composition);

    GString *out = page->out;
    g_string_append_printf(out, "<section class=\"part\" id=\"part-%d\" data-at=\"%d\">\n<%s>%s</%s>\n",
                           number, MAX(settings->at, 1), heading, escaped(page, export_title(export)),
                           heading);
    if (settings->note)
        g_string_append_printf(out, "<p class=\"note\">%s</p>\n", escaped(page, settings->note));
    g_string_append(out, "<div class=\"problem\">");
    append_problem(page, out, export_trace(export)->problem);
    g_string_append_printf(
        out,
        "</div>\n<div class=\"board\"><div class=\"picture\"><svg class=\"figure\" viewBox=\"0 0 %s %s\" "
        "role=\"img\" aria-label=\"%s\">%s%s</svg>\n",
        svg_number(page->arena, composition.width, 2), svg_number(page->arena, composition.height, 2),
        escaped(page, export_description(page->arena, export)),
        svg_paper(page->svg, composition.width, composition.height), svg_use(page->svg, last));
    append_controls(page, export);
    g_string_append_printf(
        out,
        "</div>\n<div class=\"steps\" aria-live=\"polite\"><p class=\"method\">%s</p>\n%s</div></div></section>\n",
        escaped(page, method_name(export_trace(export)->method)), steps->str);
}

static void append_contents(const WebPage *page, const char *title, const GArray *parts)
{
    g_string_append_printf(page->out, "<h1>%s</h1>\n<nav><ol>", escaped(page, title));
    for (guint k = 0; k < parts->len; k++)
        g_string_append_printf(page->out, "<li><a href=\"#part-%u\">%s</a></li>", k + 1,
                               escaped(page, export_title(&g_array_index(parts, Export, k))));
    g_string_append(page->out, "</ol></nav>\n");
}

static char *whole_page(const WebPage *page, const Export *export, const char *title)
{
    GString *out = g_string_new(NULL);
    g_string_append_printf(
        out,
        "<!DOCTYPE html>\n<html lang=\"%s\" class=\"%s\">\n<head>\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<meta name=\"generator\" content=\"Optiskop\">\n<link rel=\"icon\" href=\"data:,\">\n"
        "<title>%s</title>\n<style>\n",
        language_code(), theme_id(export->theme), escaped(page, title));
    append_resource(out, "page.css");
    if (export->theme == THEME_LIGHT)
        g_string_append_printf(out, "@media screen and (prefers-color-scheme: dark){%s}\n",
                               svg_dark_rules(page->svg));
    g_string_append_printf(out, "</style>\n</head>\n<body>\n<main>\n%s</main>\n", page->out->str);
    g_string_append_printf(
        out,
        "<svg class=\"shared\" width=\"0\" height=\"0\" aria-hidden=\"true\"><defs>\n%s</defs></svg>\n<script>\n",
        svg_definitions(page->svg));
    append_resource(out, "page.js");
    g_autofree char *block = carried_text_block(export, "");
    g_string_append_printf(out, *block ? "</script>\n<template>%s</template>\n" : "</script>\n%s", block);
    return g_string_free(g_string_append(out, "</body>\n</html>\n"), FALSE);
}

GBytes *html_render(const Export *export)
{
    g_autoptr(Arena) arena = arena_new();
    const char *message = NULL;
    GArray *parts = export_parts(arena, export, &message);
    if (!parts)
        return NULL;
    WebPage page = {
        .arena = arena, .svg = svg_writer_new(arena, export->theme, "o", "href"), .out = arena_string(arena)};
    for (guint k = 0; k < parts->len; k++) {
        const Export *part = &g_array_index(parts, Export, k);
        page.total +=
            trace_step_count(export_trace(part)) + sweep_value_count(part, 0) * sweep_value_count(part, 1);
    }
    const char *title = parts->len > 1 ? lecture_split(arena, export->lecture).title : export_title(export);
    title = title ? title : _("Lecture");
    if (parts->len > 1)
        append_contents(&page, title, parts);
    for (guint k = 0; k < parts->len; k++)
        append_part(&page, &g_array_index(parts, Export, k), (int)k + 1, parts->len > 1 ? "h2" : "h1");
    g_clear_pointer(&page.figure, figure_unref);
    return work_is_cancelled() ? NULL : bytes_take_text(whole_page(&page, export, title));
}
