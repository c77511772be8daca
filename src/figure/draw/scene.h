/* A picture as a list of lines, areas, marks and labels with roles. Its unit is a pixel at normal size. */
#pragma once

#include "figure/draw/geometry.h"
#include "figure/draw/theme.h"
#include "figure/draw/typeset.h"

typedef enum { DASH_NONE, DASH_LONG, DASH_DOTS } Dash;

typedef struct {
    Role role;
    double width;
    Dash dash;
    double fade; /* At 0 the pen is opaque. */
} Pen;

typedef enum { MARK_DOT, MARK_HOLLOW, MARK_RING, MARK_CROSS, MARK_SQUARE, MARK_STAR, MARK_HOLLOW_STAR } Mark;

/* Areas are painted first, and a clip holds for the next area. A wash is an area that lets what is below show
 * through. */
typedef enum { ITEM_AREA, ITEM_CLIP, ITEM_WASH, ITEM_LINE, ITEM_ARROWHEAD, ITEM_MARK, ITEM_LABEL } ItemKind;

/* After the areas, the other kinds are painted in this order, whatever the order of adding. */
enum { ITEM_LAYER_COUNT = 5 };
extern const ItemKind item_layers[ITEM_LAYER_COUNT];

typedef struct {
    ItemKind kind;
    Pen pen;          /* A mark's width is its radius. */
    const Path *path; /* Areas, clips and lines have one. An area is filled by the even-odd rule. */
    Point at;         /* This is an arrow's tip, a mark's centre, or the middle of a label. */
    double angle;
    Mark mark;
    const char *markup;
    Typeset type;
    int alignment;  /* It is -1 if a label's left edge is in place, and 1 if its right edge is. */
    bool halo;      /* A label is set off from the lines beneath it. */
    bool is_jagged; /* An area whose edge is covered or short-lived may be painted in whole pixels, which is
                       much faster. */
    bool is_fixed;  /* The user cannot move or hide this label. */
    const Path *subject; /* A label names this curve or point; or it is NULL. */
    const Path *leader;  /* This is the path of the line item that leads there, or NULL. */
    bool lacks_room;     /* The label is kept only in order to be moved where the text says. */
    Pen ground;          /* The halo blends with this area. */
} Item;

typedef enum {
    HANDLE_START,
    HANDLE_OBJECTIVE,
    HANDLE_MULTIPLIER,
    HANDLE_SECTION,
    HANDLE_PROBE,
    HANDLE_LOAD,
    HANDLE_QUANTITY,
    HANDLE_LEVEL,
    HANDLE_CHOICE,
    HANDLE_BASIS,
    HANDLE_ITERATE,
    HANDLE_CONSTRAINT,
    HANDLE_COMPLEMENT, /* It is the dual constraint that is complementary to the constraint of its index. */
    HANDLE_KIND_COUNT,
} HandleKind;

typedef struct {
    HandleKind kind;
    bool is_draggable;
    bool click_edits; /* A click changes the problem's text. */
    bool click_seeks; /* A click goes to the iterate that the handle's index names. */
} HandleType;

/* Where several handles are in reach, the one that comes first here wins. The keyboard visits them in this
 * order. */
extern const HandleType handle_types[HANDLE_KIND_COUNT];
const HandleType *handle_type(HandleKind kind);

/* A handle is a part of a figure that can be pointed at. */
typedef struct {
    HandleKind kind;
    int index; /* It names the node, the column, the basic solution, the iterate or the constraint. */
    const Path *path;
    Point pivot; /* It is the tail of an arrow. */
} Handle;

typedef struct {
    Arena *arena;
    GArray *items, *handles;
} Scene;

Scene *scene_new(Arena *arena);
void scene_add(Scene *scene, Item item);
void scene_add_handle(Scene *scene, Handle handle);
void scene_append(Scene *scene, const Scene *upper);
/* Returns the pen of the uppermost area at a place, or that of the paper. */
Pen scene_ground_at(const Scene *scene, Point p);
/* Gives each halo the colour of the area of `below` that it lies on. */
void scene_blend_halos(Scene *scene, const Scene *below);
/* Returns NULL if none is within reach. */
const Handle *scene_handle_at(const Scene *scene, Point p, double reach);
