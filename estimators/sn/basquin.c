/* ln N = log_a − slope · ln S: a straight line on logarithmic axes, with no fatigue limit. Basquin,
 * Proceedings of the ASTM 10, 1910. */
#include <math.h>

#include "estimators/sn/estimators.h"
#include "estimators/sn/fitting.h"

static void place(CurveLaw *law, const SnField *field, const double *point)
{
    curve_place_line(law, point, field->log_lowest_failed, field->log_highest_failed);
}

static double location(const CurveLaw *law, double load)
{
    return law->at[LAW_LOG_A] - law->at[LAW_SLOPE] * log(load);
}

static double load_at(const CurveLaw *law, double log_cycles, double score)
{
    return exp(curve_line_inverse(law, log_cycles, score));
}

static const CurveParameter basquin_parameters[] = {
    {"log_a", LAW_LOG_A, HELD_PLAIN},
    {"slope", LAW_SLOPE, HELD_PLAIN},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
};

const Curve basquin_curve = {
    .dimension = 3,
    .location_count = 2,
    .failures_needed = 3,
    .levels_needed = 2,
    .parameters = basquin_parameters,
    .edges = {[POINT_LOG_SCALE] = {EDGES_OF_SCALE}},
    .scatter = &constant_scatter,
    .has_cheap_bounds = true,
    .takes_any_family = true,
    .place = place,
    .location = location,
    .load_at = load_at,
    .strength_moments = curve_line_moments,
};

const Estimator basquin_estimator = {
    .name = "sn-basquin",
    .obstacle = sn_obstacle,
    .fit = sn_fit,
    .curve = &basquin_curve,
    .decider = &curve_decider,
    .assumes_line = true,
};
