#include "export/svg.h"

#include "export/carried_text.h"
#include "export/runs.h"
#include "export/slides.h"
#include "export/svg_scene.h"
#include "report/mathml.h"

/* Ids are first written with this prefix, which no element has for another reason. */
#define UNNAMED "@"
enum { PREFIX_DIGITS = 6 };

typedef struct {
    const Export *export;
    Arena *arena;
    const char *view_box;
    GString *body;
} SvgFile;

static void write_slide(void *data, const Slide *slide)
{
    SvgFile *file = data;
    Arena *arena = file->arena;
    SvgWriter *writer = svg_writer_new(arena, file->export->theme, UNNAMED, "xlink:href");
    const char *paper = file->export->transparent ? "" : svg_paper(writer, slide->width, slide->height);
    const char *backdrop = svg_scene(writer, slide->figure->backdrop->scene);
    const char *overlay = svg_scene(writer, slide->figure->overlay);
    const char *text = svg_scene(writer, slide->text);
    g_string_printf(file->body, "<defs>\n%s</defs>\n%s%s\n%s%s\n", svg_definitions(writer), paper, backdrop,
                    overlay, text);
    file->view_box = arena_printf(arena, "0 0 %s %s", svg_number(arena, slide->width, 2),
                                  svg_number(arena, slide->height, 2));
}

/* The ids depend on the whole picture, so two files in one page share an id only for the same thing. */
static char *with_own_ids(const GString *body)
{
    g_autofree char *checksum =
        g_compute_checksum_for_string(G_CHECKSUM_SHA256, body->str, (gssize)body->len);
    g_autofree char *prefix = g_strdup_printf("o%.*s-", PREFIX_DIGITS, checksum);
    g_auto(GStrv) pieces = g_strsplit(body->str, UNNAMED, -1);
    return g_strjoinv(prefix, pieces);
}

GBytes *svg_render(const Export *export)
{
    g_autoptr(Arena) arena = arena_new();
    SvgFile file = {.export = export, .arena = arena, .body = arena_string(arena)};
    if (!slides_walk(export, write_slide, &file))
        return NULL;
    const char *unit = export->size.physical ? "pt" : "px";
    g_autofree char *body = with_own_ids(file.body), *block = carried_text_block(export, "");
    return bytes_take_text(g_strdup_printf(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"%s%s\" "
        "height=\"%s%s\" viewBox=\"%s\" role=\"img\">\n<title>%s</title>\n<desc>%s</desc>\n%s%s</svg>\n",
        svg_number(arena, export->size.width, 3), unit, svg_number(arena, export->size.height, 3), unit,
        file.view_box, text_to_xml(arena, export_title(export)),
        text_to_xml(arena, export_description(arena, export)), body,
        *block ? arena_printf(arena, "<metadata>%s</metadata>\n", block) : ""));
}
