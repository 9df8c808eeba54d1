/* The first coordinates place the curve V = λ + δ. POINT_GAP is ln(ln S − C) at the lowest failure,
 * and POINT_EXTRA is ln(δ/(λ + δ)). */
#include "estimators/sn/castillo_canteli.h"

#include <math.h>

#include "estimators/sn/estimators.h"

enum {
    LAW_PRODUCT = LAW_THRESHOLD, /* V on the one hyperbola that least squares fits */
};

/* A limit under a thousandth of the lowest failure's load is taken as none. */
static const double WIDEST_GAP = 6.9;

#define EDGES_OF_LOG_GAP .low = {"limit-at-lowest-failure", false}, .high = {"limit-at-zero", true}

static void adapt_hyperbola(Coordinate *coordinates, const SnField *field)
{
    (void)field;
    coordinates[POINT_GAP].high = log(WIDEST_GAP);
}

static void place_hyperbola(CurveLaw *law, const SnField *field, const double *point)
{
    const double gap = exp(point[POINT_GAP]);
    const double span = log(field->highest_failed / field->lowest_failed);
    const double least_life_gap = point[POINT_DROP] * gap / span;
    law->at[LAW_LOG_LEAST_LIFE] = point[POINT_LOG_LIFE] - least_life_gap;
    law->at[LAW_PRODUCT] = least_life_gap * (gap + span);
    law->at[LAW_LOG_SCALE] = point[POINT_LOG_SCALE];
    law->at[LAW_LOG_LIMIT] = log(field->lowest_failed) - gap;
}

static double hyperbola_location(const CurveLaw *law, double load)
{
    const double excess = log(load) - law->at[LAW_LOG_LIMIT];
    return excess > 0 ? law->at[LAW_LOG_LEAST_LIFE] + law->at[LAW_PRODUCT] / excess : HUGE_VAL;
}

static double hyperbola_load_at(const CurveLaw *law, double log_cycles, double score)
{
    const double median = log_cycles - score * exp(law->at[LAW_LOG_SCALE]);
    const double excess = median - law->at[LAW_LOG_LEAST_LIFE];
    return excess > 0 ? exp(law->at[LAW_LOG_LIMIT] + law->at[LAW_PRODUCT] / excess) : HUGE_VAL;
}

static const CurveParameter hyperbola_parameters[] = {
    {"log_least_life", LAW_LOG_LEAST_LIFE, HELD_PLAIN},
    {"fatigue_limit", LAW_LOG_LIMIT, HELD_AS_LOGARITHM},
    {"product", LAW_PRODUCT, HELD_PLAIN},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
};

static const Curve hyperbola_curve = {
    .dimension = 4,
    .levels_needed = 3,
    .parameters = hyperbola_parameters,
    .edges = {[POINT_LOG_SCALE] = {EDGES_OF_SCALE}, [POINT_GAP] = {EDGES_OF_LOG_GAP}},
    .scatter = &constant_scatter,
    .adapt = adapt_hyperbola,
    .place = place_hyperbola,
    .location = hyperbola_location,
    .load_at = hyperbola_load_at,
};

/* With no threshold, the start is the least likely to call a result impossible. */
static void adapt(Coordinate *coordinates, const SnField *field)
{
    adapt_hyperbola(coordinates, field);
    coordinates[POINT_EXTRA] = (Coordinate){0, 0.3, -HUGE_VAL, 0};
}

static void place(CurveLaw *law, const SnField *field, const double *point)
{
    place_hyperbola(law, field, point);
    const double product = law->at[LAW_PRODUCT];
    const double middle = (log(field->lowest_failed) + log(field->highest_failed)) / 2;
    law->at[LAW_THRESHOLD] = product * (1 - exp(point[POINT_EXTRA]));
    law->at[LAW_LOG_SCALE] = log(product) + point[POINT_EXTRA];
    law->at[LAW_LOG_SHAPE] =
        law->at[LAW_LOG_SCALE] - log(middle - law->at[LAW_LOG_LIMIT]) - point[POINT_LOG_SCALE];
}

static double load_at(const CurveLaw *law, double log_cycles, double score)
{
    const double z = family_at_score(FAMILY_EXTREME_VALUE, score);
    const double product =
        law->at[LAW_THRESHOLD] + exp(law->at[LAW_LOG_SCALE] + z * exp(-law->at[LAW_LOG_SHAPE]));
    const double excess = log_cycles - law->at[LAW_LOG_LEAST_LIFE];
    return excess > 0 ? exp(law->at[LAW_LOG_LIMIT] + product / excess) : HUGE_VAL;
}

static const char *why_no_maximum(const CurveLaw *law)
{
    const double regular_shape = 2;
    return exp(law->at[LAW_LOG_SHAPE]) < regular_shape ? "threshold-at-first-failure" : NULL;
}

static const CurveParameter castillo_canteli_parameters[] = {
    {"log_least_life", LAW_LOG_LEAST_LIFE, HELD_PLAIN},
    {"fatigue_limit", LAW_LOG_LIMIT, HELD_AS_LOGARITHM},
    {"threshold", LAW_THRESHOLD, HELD_FROM_ZERO},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
    {"shape", LAW_LOG_SHAPE, HELD_AS_LOGARITHM},
};

static const Curve castillo_canteli_curve = {
    .dimension = 5,
    .location_count = 4,
    .failures_needed = 10,
    .levels_needed = 3,
    .parameters = castillo_canteli_parameters,
    .edges = {[POINT_LOG_SCALE] = {EDGES_OF_SCALE}, [POINT_GAP] = {EDGES_OF_LOG_GAP}},
    .scatter = &castillo_canteli_scatter,
    .is_weibull = true,
    .adapt = adapt,
    .place = place,
    .load_at = load_at,
    .why_no_maximum = why_no_maximum,
    .regression = &hyperbola_curve,
};

const Estimator castillo_canteli_estimator = {
    .name = "sn-castillo-canteli",
    .obstacle = sn_obstacle,
    .fit = sn_fit,
    .curve = &castillo_canteli_curve,
    .decider = &curve_decider,
};
