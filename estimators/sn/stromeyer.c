/* ln N = log_a − slope · ln(S − E): Basquin's line in the load's excess over a fatigue limit.
 * Stromeyer, Proceedings of the Royal Society A 90, 1914. */
#include <math.h>

#include "estimators/sn/estimators.h"
#include "estimators/sn/fitting.h"

static void place(CurveLaw *law, const SnField *field, const double *point)
{
    const double limit = curve_limit(field, point);
    law->at[LAW_LIMIT] = limit;
    curve_place_line(law, point, log(field->lowest_failed - limit),
                     log(field->highest_failed - limit));
}

static double location(const CurveLaw *law, double load)
{
    const double excess = load - law->at[LAW_LIMIT];
    return excess > 0 ? law->at[LAW_LOG_A] - law->at[LAW_SLOPE] * log(excess) : HUGE_VAL;
}

static double load_at(const CurveLaw *law, double log_cycles, double score)
{
    return law->at[LAW_LIMIT] + exp(curve_line_inverse(law, log_cycles, score));
}

const Curve stromeyer_curve = {
    .dimension = 4,
    .location_count = 3,
    .failures_needed = 8,
    .levels_needed = 3,
    .parameters = line_with_limit_parameters,
    .edges = {[POINT_LOG_SCALE] = {EDGES_OF_SCALE}, [POINT_GAP] = {EDGES_OF_GAP}},
    .scatter = &constant_scatter,
    .takes_any_family = true,
    .place = place,
    .location = location,
    .load_at = load_at,
    .strength_moments = curve_line_moments,
};

const Estimator stromeyer_estimator = {
    .name = "sn-stromeyer",
    .obstacle = sn_obstacle,
    .fit = sn_fit,
    .curve = &stromeyer_curve,
    .decider = &curve_decider,
};
