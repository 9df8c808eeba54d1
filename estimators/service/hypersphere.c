/* The sphere rests on at most six points. The point furthest outside joins them, the few are solved
 * exactly, and those that no longer bear are dropped. The radius grows each time, so this ends. */
#include "estimators/service/hypersphere.h"

#include <math.h>
#include <stdbool.h>

enum {
    MOST_SUPPORTS = DIMENSIONS + 1,
};

/* Relative: a distance that rounding can explain, and the square of a sine that it can. */
static const double ROUNDING = 1e-13;
static const double FLATNESS = 1e-20;

typedef struct {
    Vector points[MOST_SUPPORTS + 1];
    size_t count;
    Hypersphere sphere;
} SupportPoints;

static double dot(const Vector *first, const Vector *second)
{
    double sum = 0;
    for (size_t i = 0; i < DIMENSIONS; i++) {
        sum += first->at[i] * second->at[i];
    }
    return sum;
}

static Vector moved(Vector vector, double factor, const Vector *direction)
{
    for (size_t i = 0; i < DIMENSIONS; i++) {
        vector.at[i] += factor * direction->at[i];
    }
    return vector;
}

/* The edges from a support's first point: edge i is axes[i] + Σ along[i][j] axes[j], for j < i. */
typedef struct {
    Vector axes[DIMENSIONS]; /* at right angles to each other */
    double along[DIMENSIONS][DIMENSIONS];
    double centre[DIMENSIONS]; /* on those axes */
} SupportFrame;

static bool centre_lies_within(const SupportFrame *frame, size_t edge_count)
{
    double weights[DIMENSIONS];
    double total = 0;
    for (size_t i = edge_count; i-- > 0;) {
        weights[i] = frame->centre[i];
        for (size_t later = i + 1; later < edge_count; later++) {
            weights[i] -= weights[later] * frame->along[later][i];
        }
        if (weights[i] < -ROUNDING) {
            return false;
        }
        total += weights[i];
    }
    return total <= 1 + ROUNDING;
}

/* Finds the smallest sphere through all the points. False if that is not also the smallest around
 * them, or if fewer of them span the same space. */
static bool rest_on_all(SupportPoints *support)
{
    SupportFrame frame;
    Vector centre = {{0}};
    const size_t edge_count = support->count - 1;
    for (size_t i = 0; i < edge_count; i++) {
        const Vector edge = moved(support->points[i + 1], -1, &support->points[0]);
        Vector axis = edge;
        for (size_t j = 0; j < i; j++) {
            frame.along[i][j] = dot(&axis, &frame.axes[j]) / dot(&frame.axes[j], &frame.axes[j]);
            axis = moved(axis, -frame.along[i][j], &frame.axes[j]);
        }
        if (dot(&axis, &axis) <= FLATNESS * dot(&edge, &edge)) {
            return false;
        }
        frame.axes[i] = axis;
        frame.centre[i] = (dot(&edge, &edge) / 2 - dot(&edge, &centre)) / dot(&axis, &axis);
        centre = moved(centre, frame.centre[i], &axis);
    }
    support->sphere =
        (Hypersphere){moved(centre, 1, &support->points[0]), sqrt(dot(&centre, &centre))};
    return centre_lies_within(&frame, edge_count);
}

/* The smallest sphere around a set is the largest of those that rest on a part of it. */
static SupportPoints joined_by(const SupportPoints *support, const Vector *outsider)
{
    SupportPoints best = *support;
    for (unsigned chosen = 1; chosen < 1U << support->count; chosen++) {
        SupportPoints trial = {.points = {*outsider}, .count = 1};
        for (size_t i = 0; i < support->count; i++) {
            if ((chosen >> i & 1U) != 0) {
                trial.points[trial.count++] = support->points[i];
            }
        }
        if (trial.count <= MOST_SUPPORTS && rest_on_all(&trial) &&
            trial.sphere.radius > best.sphere.radius) {
            best = trial;
        }
    }
    return best;
}

/* NULL if the sphere holds them all. */
static const Vector *furthest_outside(const Hypersphere *sphere, const Vector *points, size_t count)
{
    const Vector *furthest = NULL;
    double longest = sphere->radius * sphere->radius * (1 + ROUNDING);
    for (size_t i = 0; i < count; i++) {
        const Vector offset = moved(points[i], -1, &sphere->centre);
        if (dot(&offset, &offset) > longest) {
            longest = dot(&offset, &offset);
            furthest = &points[i];
        }
    }
    return furthest;
}

Hypersphere hypersphere_enclosing(const Vector *points, size_t count)
{
    SupportPoints support = {.points = {points[0]}, .count = 1, .sphere = {points[0], 0}};
    for (;;) {
        const Vector *outsider = furthest_outside(&support.sphere, points, count);
        if (outsider == NULL) {
            return support.sphere;
        }
        const SupportPoints wider = joined_by(&support, outsider);
        if (wider.sphere.radius <= support.sphere.radius) {
            return support.sphere;
        }
        support = wider;
    }
}
