/* Basquin's line is concave in the right coordinates and needs one start. Every other curve starts
 * from that line, bent towards several fatigue limits in turn. Each climb is as accurate as
 * core/optimiser.c; docs/validation.md checks every curve's maximum. */
#include "estimators/sn/maximum.h"

#include <math.h>
#include <string.h>

enum {
    /* The starts are tried on so many rows at most, and only the best goes on to all. */
    MOST_EXPLORED_ROWS = 2000,
};

/* From the lowest failure down to the limit, as shares of its load. */
static const double STARTING_GAPS[] = {0.25, 0.7, 0.06, 0.01};
static const double NARROWEST_GAP = 1e-5;

/* Two searches that end closer than this in log-likelihood have found the same height. */
static const double SAME_HEIGHT = 1e-6;

typedef struct {
    SurfaceLikelihood likelihood;
    double highest;
} SurfaceClimb;

/* The optimiser never moves to a lower point, so that one needs no derivatives. */
static void climb_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    SurfaceClimb *climb = (SurfaceClimb *)objective;
    curvature->value = objective->value(objective, point);
    if (curvature->value > climb->highest) {
        surface_curvature(curvature, climb->likelihood.surface, point);
        climb->highest = fmax(climb->highest, curvature->value);
    }
}

static void climb_from(Maximum *maximum, const Surface *surface, const double *start)
{
    Coordinate coordinates[MAX_PARAMETERS];
    memcpy(coordinates, surface->coordinates, sizeof coordinates);
    for (size_t i = 0; start != NULL && i < surface->curve->dimension; i++) {
        coordinates[i].start = start[i];
    }
    SurfaceClimb climb = {surface_likelihood(surface), -HUGE_VAL};
    climb.likelihood.objective.curvature = climb_curvature;
    optimiser_maximise(maximum, &climb.likelihood.objective, coordinates);
}

/* `line` is a point of Basquin's curve. */
static Surface surface_near(const Curve *curve, const SnField *field, const double *line,
                            double gap)
{
    const double unit = fmax(exp(line[POINT_LOG_SCALE]), 0.01);
    Surface surface = {.curve = curve, .field = field};
    Coordinate *coordinates = surface.coordinates;
    coordinates[POINT_LOG_LIFE] = coordinate_free(line[POINT_LOG_LIFE], unit);
    coordinates[POINT_DROP] = coordinate_free(line[POINT_DROP], unit);
    coordinates[POINT_LOG_SCALE] =
        (Coordinate){line[POINT_LOG_SCALE], 0.3, log(LEAST_LIFE_SCALE), HUGE_VAL};
    coordinates[POINT_GAP] = (Coordinate){log(gap), 0.3, log(NARROWEST_GAP), 0};
    if (curve->adapt != NULL) {
        curve->adapt(coordinates, field);
    }
    return surface;
}

/* A level line through the middle of the results, with a scatter that takes in all of them. */
static Surface surface_of_line(const SnField *field)
{
    const Span lives = field_life_span(field);
    const double line[] = {(lives.low + lives.high) / 2, 0,
                           log(fmax((lives.high - lives.low) / 3, 0.1))};
    return surface_near(&basquin_curve, field, line, 1);
}

static bool is_better(const Maximum *maximum, const Maximum *best)
{
    if (fabs(maximum->value - best->value) < SAME_HEIGHT) {
        return best->status == MAXIMUM_NONE && maximum->status != MAXIMUM_NONE;
    }
    return maximum->value > best->value;
}

static void explore(CurveMaximum *found, const Curve *curve, const SnField *field,
                    const double *line)
{
    for (size_t i = 0; i < COUNT_OF(STARTING_GAPS); i++) {
        const Surface surface = surface_near(curve, field, line, STARTING_GAPS[i]);
        Maximum maximum;
        climb_from(&maximum, &surface, NULL);
        if (i == 0 || is_better(&maximum, &found->maximum)) {
            found->surface = surface;
            found->maximum = maximum;
        }
    }
}

/* A row that was left out may be impossible at the point found; it then backs towards its start. */
static void extend_to(CurveMaximum *found, const SnField *field)
{
    Surface *surface = &found->surface;
    surface->field = field;
    double start[MAX_PARAMETERS];
    memcpy(start, found->maximum.point, sizeof start);
    for (int attempt = 0; attempt < 20 && !isfinite(surface_log_likelihood(surface, start));
         attempt++) {
        for (size_t i = 0; i < surface->curve->dimension; i++) {
            start[i] += 0.2 * (surface->coordinates[i].start - start[i]);
        }
    }
    climb_from(&found->maximum, surface, start);
}

/* Towards an arbitrary edge the likelihood levels off, and the search may stop short of it. */
static bool is_as_likely_at(const CurveMaximum *found, size_t index, const CurveEdge *edge,
                            double end)
{
    if (edge->reason == NULL) {
        return false;
    }
    double point[MAX_PARAMETERS];
    memcpy(point, found->maximum.point, sizeof point);
    point[index] = end;
    return surface_log_likelihood(&found->surface, point) > found->maximum.value - SAME_HEIGHT;
}

static const char *edge_reached(const CurveMaximum *found)
{
    const Curve *curve = found->surface.curve;
    for (size_t i = 0; i < curve->dimension; i++) {
        const CurveEdges *edges = &curve->edges[i];
        if (is_as_likely_at(found, i, &edges->low, found->surface.coordinates[i].low)) {
            return edges->low.reason;
        }
        if (is_as_likely_at(found, i, &edges->high, found->surface.coordinates[i].high)) {
            return edges->high.reason;
        }
    }
    return NULL;
}

static void judge(CurveMaximum *found)
{
    const Curve *curve = found->surface.curve;
    found->law = curve_law(curve, found->surface.field, found->maximum.point);
    const char *code = isfinite(found->maximum.value) ? edge_reached(found) : NULL;
    if (code == NULL && found->maximum.status == MAXIMUM_NONE) {
        code = curve->why_no_maximum != NULL ? curve->why_no_maximum(&found->law) : NULL;
        code = code != NULL ? code : "no-finite-maximum";
    }
    found->reason = (Remark){.code = code};
    if (code == NULL && found->maximum.point[POINT_DROP] < 0) {
        const RemarkValue slope = remark_number("slope", found->law.at[LAW_SLOPE]);
        found->reason = (Remark){"slope-not-positive", {slope}};
    }
}

void curve_maximise(CurveMaximum *found, const Curve *curve, const SnField *field, Arena *arena)
{
    *found = (CurveMaximum){.maximum = {.status = MAXIMUM_NONE, .value = -HUGE_VAL}};
    if (field->failed_level_count < curve->levels_needed) {
        found->reason = (Remark){"too-few-levels",
                                 {remark_count("levels", field->failed_level_count),
                                  remark_count("needed", curve->levels_needed)}};
        return;
    }

    const SnField explored = field_thinned(field, MOST_EXPLORED_ROWS, arena);
    found->surface = surface_of_line(&explored);
    climb_from(&found->maximum, &found->surface, NULL);
    if (curve != &basquin_curve) {
        judge(found);
        if (found->reason.code != NULL) {
            found->surface.field = field;
            return;
        }
        const Maximum line = found->maximum;
        explore(found, curve, &explored, line.point);
    }

    found->surface.field = field;
    if (explored.row_count < field->row_count) {
        extend_to(found, field);
    }
    judge(found);
}
