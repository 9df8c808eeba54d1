/* ln N = log_a − slope · ln((S − E)/(R_m − S)): an S shape from the tensile strength down to a
 * fatigue limit. Stüssi, Die Theorie der Dauerfestigkeit, 1955. */
#include <math.h>

#include "estimators/sn/estimators.h"
#include "estimators/sn/fitting.h"

static double log_odds(const CurveLaw *law, double load)
{
    return log((load - law->at[LAW_LIMIT]) / (law->tensile_strength - load));
}

static void place(CurveLaw *law, const SnField *field, const double *point)
{
    law->at[LAW_LIMIT] = curve_limit(field, point);
    curve_place_line(law, point, log_odds(law, field->lowest_failed),
                     log_odds(law, field->highest_failed));
}

static double location(const CurveLaw *law, double load)
{
    if (load <= law->at[LAW_LIMIT]) {
        return HUGE_VAL;
    }
    if (load >= law->tensile_strength) {
        return -HUGE_VAL;
    }
    return law->at[LAW_LOG_A] - law->at[LAW_SLOPE] * log_odds(law, load);
}

static double load_at(const CurveLaw *law, double log_cycles, double score)
{
    const double share = 1 / (1 + exp(-curve_line_inverse(law, log_cycles, score)));
    return law->at[LAW_LIMIT] + share * (law->tensile_strength - law->at[LAW_LIMIT]);
}

static const Curve stussi_curve = {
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
};

static Remark stussi_obstacle(const Problem *problem)
{
    const Remark obstacle = sn_obstacle(problem);
    if (obstacle.code != NULL) {
        return obstacle;
    }
    if (isnan(problem->tensile_strength)) {
        return (Remark){.code = "needs-tensile-strength"};
    }
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        if (problem->sample.specimens[i].steps[0].load >= problem->tensile_strength) {
            return (Remark){.code = "load-above-tensile-strength"};
        }
    }
    return obstacle;
}

const Estimator stussi_estimator = {
    .name = "sn-stussi",
    .obstacle = stussi_obstacle,
    .fit = sn_fit,
    .curve = &stussi_curve,
    .decider = &curve_decider,
};
