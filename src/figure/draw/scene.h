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
    double fade; /* 0 is opaque */
} Pen;

typedef enum { MARK_DOT, MARK_HOLLOW, MARK_RING, MARK_CROSS, MARK_SQUARE, MARK_STAR, MARK_HOLLOW_STAR } Mark;

/* In the order of painting, whatever the order of adding; a clip holds for the next area. A wash is an area
 * that lets what is below show through. */
typedef enum { ITEM_AREA, ITEM_CLIP, ITEM_WASH, ITEM_LINE, ITEM_ARROWHEAD, ITEM_MARK, ITEM_LABEL } ItemKind;

typedef struct {
    ItemKind kind;
    Pen pen;          /* a mark's width is its radius; an area with a width is a cell of a mesh */
    const Path *path; /* of an area, filled by the even-odd rule; of a clip; of a line */
    Point at;         /* an arrow's tip, a mark's centre, or the middle of a label */
    double angle;
    Mark mark;
    const char *markup;
    Typeset type;
    int alignment;  /* of a label: -1 if it is its left edge that is in place, and 1 if the right */
    bool halo;      /* a label is set off from the lines beneath it */
    bool is_jagged; /* an area may be painted in whole pixels, which is much faster: its edge is covered or
                       fleeting */
    Pen ground;     /* the area that the halo blends with */
} Item;

typedef enum {
    HANDLE_START,
    HANDLE_OBJECTIVE,
    HANDLE_MULTIPLIER,
    HANDLE_CUT,
    HANDLE_PROBE,
    HANDLE_LOAD,
    HANDLE_CHOICE,
    HANDLE_BASIS,
    HANDLE_ITERATE,
    HANDLE_CONSTRAINT,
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
    int index; /* of the node, the column, the basic solution, the iterate or the constraint */
    const Path *path;
    Point pivot; /* the tail of an arrow */
} Handle;

typedef struct {
    Arena *arena;
    GArray *items, *handles;
} Scene;

Scene *scene_new(Arena *arena);
void scene_add(Scene *scene, Item item);
void scene_add_handle(Scene *scene, Handle handle);
void scene_append(Scene *scene, const Scene *upper);
/* Gives each halo the colour of the area of `below` that it lies on. */
void scene_blend_halos(Scene *scene, const Scene *below);
/* NULL if none is within reach. */
const Handle *scene_handle_at(const Scene *scene, Point p, double reach);
