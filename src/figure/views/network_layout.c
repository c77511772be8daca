#include "figure/views/network_layout.h"

#include "math/linalg.h"

/* Layouts whose stress differs by less than this tie, and the first is kept. */
static const double STRESS_TIE = 1e-6;

enum { ATTEMPTS = 8, ROUNDS = 200, MAX_WORK = 20000000 };

/* Returns the distances in links, by Floyd and Warshall. Separate parts are kept a little further apart than
 * any two connected nodes. */
static double *graph_distances(Arena *arena, const Problem *problem)
{
    int count = problem->structure->joint_count;
    double *distances = matrix_new(arena, count, count), longest = 1;
    for (int i = 0; i < count * count; i++)
        distances[i] = i / count == i % count ? 0 : INFINITY;
    for (const Member *link = problem->structure->members; link < problem->structure->members + problem->n;
         link++)
        distances[link->from * count + link->to] = distances[link->to * count + link->from] = 1;
    for (int via = 0; via < count; via++)
        for (int i = 0; i < count; i++)
            for (int j = 0; j < count && isfinite(distances[i * count + via]); j++)
                distances[i * count + j] =
                    MIN(distances[i * count + j], distances[i * count + via] + distances[via * count + j]);
    for (int i = 0; i < count * count; i++)
        longest = isfinite(distances[i]) ? fmax(longest, distances[i]) : longest;
    for (int i = 0; i < count * count; i++)
        distances[i] = fmin(distances[i], longest + 0.7);
    return distances;
}

/* Makes one round of stress majorisation, which lowers Σ (|pᵢ − pⱼ| − dᵢⱼ)²/dᵢⱼ². Returns that sum. */
static double relax(const Structure *network, const double *distances, double link_length, Point *places)
{
    int count = network->joint_count;
    double stress = 0;
    for (int i = 0; i < count; i++) {
        Point sum = {0, 0};
        double total = 0;
        for (int j = 0; j < count; j++) {
            double wanted = link_length * distances[i * count + j],
                   apart = point_distance(places[i], places[j]);
            if (j == i || apart == 0)
                continue;
            sum = point_step(sum, 1 / (wanted * wanted), point_between(places[j], places[i], wanted / apart));
            total += 1 / (wanted * wanted);
            stress += (apart / wanted - 1) * (apart / wanted - 1);
        }
        if (!network->joints[i].placed && total > 0)
            places[i] = (Point){sum.x / total, sum.y / total};
    }
    return stress;
}

/* Turns the longest extent level, with the first node to the left and the second above it. */
static void straighten(Point *places, int count)
{
    Point centre = {0, 0};
    double xx = 0, xy = 0, yy = 0;
    for (int i = 0; i < count; i++)
        centre = point_step(centre, 1.0 / count, places[i]);
    for (int i = 0; i < count; i++) {
        places[i] = point_minus(places[i], centre);
        xx += places[i].x * places[i].x;
        xy += places[i].x * places[i].y;
        yy += places[i].y * places[i].y;
    }
    double angle = atan2(2 * xy, xx - yy) / 2;
    Point along = {cos(angle), sin(angle)};
    if (hypot(2 * xy, xx - yy) < 0.02 * (xx + yy)) /* No extent is the longest. */
        along = point_unit(point_minus(places[count - 1], places[0]));
    Point across = point_across(along), first = places[0], second = point_minus(places[1], first);
    for (int i = 0; i < count; i++)
        places[i] = (Point){point_dot(places[i], along) * (point_dot(first, along) > 0 ? -1 : 1),
                            point_dot(places[i], across) * (point_dot(second, across) < 0 ? -1 : 1)};
}

/* Returns the distance in the plane for each link, among the nodes that have positions. */
static double link_length_of(const Structure *network, const double *distances)
{
    double in_plane = 0, in_graph = 0;
    for (int i = 0; i < network->joint_count; i++)
        for (int j = 0; j < i && network->joints[i].placed; j++)
            if (network->joints[j].placed) {
                in_plane += vector_distance(network->joints[i].position, network->joints[j].position, 2);
                in_graph += distances[i * network->joint_count + j];
            }
    return in_plane > 0 ? in_plane / in_graph : 1;
}

const Point *network_layout(Arena *arena, const Problem *problem)
{
    g_autoptr(Arena) scratch = arena_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    const Structure *network = problem->structure;
    int count = network->joint_count, affordable = MAX_WORK / (count * count), placed = 0;
    const double *distances = graph_distances(scratch, problem);
    double least = INFINITY, link_length = link_length_of(network, distances);
    Point *best = arena_array(arena, Point, count), *places = arena_array(scratch, Point, count);
    for (int attempt = 0; attempt < CLAMP(affordable / ROUNDS, 1, ATTEMPTS); attempt++) {
        placed = 0;
        for (int i = 0; i < count; i++) {
            const Joint *joint = &network->joints[i];
            placed += joint->placed;
            places[i].x =
                joint->placed ? joint->position[0] : link_length * g_rand_double_range(random, -1, 1);
            places[i].y =
                joint->placed ? joint->position[1] : link_length * g_rand_double_range(random, -1, 1);
        }
        double stress = 0;
        for (int round = 0; placed < count && round < MIN(ROUNDS, affordable); round++)
            stress = relax(network, distances, link_length, places);
        if (stress < least - STRESS_TIE)
            memcpy(best, places, sizeof(Point) * count);
        least = fmin(least, stress);
    }
    if (placed == 0)
        straighten(best, count);
    return best;
}

double member_lane(const Problem *problem, int index)
{
    const Member *members = problem->structure->members, *own = &members[index];
    int count = 0, rank = 0;
    for (int j = 0; j < problem->n; j++)
        if (MIN(members[j].from, members[j].to) == MIN(own->from, own->to) &&
            MAX(members[j].from, members[j].to) == MAX(own->from, own->to)) {
            rank += j < index;
            count++;
        }
    return (own->from < own->to ? 1 : -1) * (rank - (count - 1) / 2.0);
}
