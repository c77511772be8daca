/* Positions for the nodes of a network. */
#pragma once

#include "figure/draw/geometry.h"
#include "problem/problem.h"

/* Returns the user's positions if all are given. Otherwise, distances in the plane follow those in the graph.
 */
const Point *network_layout(Arena *arena, const Problem *problem);

/* Members between the same two nodes run side by side. Returns how many gaps to the left of the middle this
 * one is. */
double member_lane(const Problem *problem, int index);
