/* The median limit may lie above the lowest failure, so this curve is placed at one load near the
 * top, the anchor. POINT_LOG_LIFE and POINT_DROP give its height and its tangent there, POINT_GAP
 * is ln(E/anchor), and POINT_EXTRA the logarithm of the limit's scale. */
#include "estimators/sn/random_limit.h"

#include <math.h>

#include "estimators/core/root.h"
#include "estimators/sn/estimators.h"
#include "estimators/sn/fitting.h"

enum {
    MOST_ROWS = 1000,
};

/* Beyond these, one of the two scatters or the limit itself is taken as absent. */
static const double LEAST_SHARE_OF_SCALE = 0.02;
static const double LEAST_LIMIT_SCALE = 1e-4;
static const double WIDEST_LIMIT_SCALE = 1;
static const double LEAST_LIMIT = 1e-2;

/* Where the anchor lies between the lowest failure and the highest, in ln load. */
static const double ANCHOR = 0.7;

static double span_of(const SnField *field)
{
    return field->log_highest_failed - field->log_lowest_failed;
}

static void adapt(Coordinate *coordinates, const SnField *field)
{
    const double drop = coordinates[POINT_DROP].start;
    const double gap = exp(coordinates[POINT_GAP].start);
    const double log_scale = coordinates[POINT_LOG_SCALE].start;
    const double log_strength_scale = log_scale + log(span_of(field) / drop);

    coordinates[POINT_LOG_LIFE].start += (1 - ANCHOR) * drop;
    coordinates[POINT_LOG_SCALE].start = log_scale - 0.5;
    coordinates[POINT_LOG_SCALE].low = log_scale + log(LEAST_SHARE_OF_SCALE);
    coordinates[POINT_GAP] =
        (Coordinate){log1p(-gap) - ANCHOR * span_of(field), 0.1, log(LEAST_LIMIT), -1e-3};
    coordinates[POINT_EXTRA] = (Coordinate){log_strength_scale - 0.5, 0.3, log(LEAST_LIMIT_SCALE),
                                            log(WIDEST_LIMIT_SCALE)};
}

static void place(CurveLaw *law, const SnField *field, const double *point)
{
    const double log_anchor = field->log_lowest_failed + ANCHOR * span_of(field);
    const double excess = -expm1(point[POINT_GAP]);
    law->at[LAW_SLOPE] = excess * point[POINT_DROP] / span_of(field);
    law->at[LAW_LOG_A] = point[POINT_LOG_LIFE] + law->at[LAW_SLOPE] * (log_anchor + log(excess));
    law->at[LAW_LOG_SCALE] = point[POINT_LOG_SCALE];
    law->at[LAW_LIMIT_LOCATION] = log_anchor + point[POINT_GAP];
    law->at[LAW_LOG_LIMIT_SCALE] = point[POINT_EXTRA];
}

static StrengthParts parts_at(const CurveLaw *law, double log_cycles)
{
    const double slope = law->at[LAW_SLOPE] > 0 ? law->at[LAW_SLOPE] : (double)NAN;
    const LogStrength limit = {law->at[LAW_LIMIT_LOCATION], exp(law->at[LAW_LOG_LIMIT_SCALE])};
    const LogStrength line = {(law->at[LAW_LOG_A] - log_cycles) / slope,
                              exp(law->at[LAW_LOG_SCALE]) / slope};
    return (StrengthParts){{limit, line}, FAMILY_NORMAL, true};
}

/* Strength is the sum of two independent lognormal variables: the limit, and the excess over it. */
static Moments strength_moments(const CurveLaw *law, double log_cycles)
{
    const double variance = exp(2 * law->at[LAW_LOG_LIMIT_SCALE]);
    CurveLaw at_mean = *law;
    at_mean.at[LAW_LIMIT] = exp(law->at[LAW_LIMIT_LOCATION] + variance / 2);
    const Moments moments = curve_line_moments(&at_mean, log_cycles);
    const double limit_sd = at_mean.at[LAW_LIMIT] * sqrt(expm1(variance));
    return (Moments){moments.mean, hypot(moments.sd, limit_sd)};
}

typedef struct {
    Equation equation;
    const CurveLaw *law;
    double log_cycles;
    double score;
} LoadEquation;

static double load_residual(const Equation *equation, double log_load)
{
    const LoadEquation *wanted = (const LoadEquation *)equation;
    return random_limit_scatter.score(wanted->law, exp(log_load), wanted->log_cycles) -
           wanted->score;
}

static double load_at(const CurveLaw *law, double log_cycles, double score)
{
    const LoadEquation wanted = {{load_residual}, law, log_cycles, score};
    const StrengthParts parts = parts_at(law, log_cycles);
    const double start = log_sum(parts.of[0].location + score * M_SQRT1_2 * parts.of[0].scale,
                                 parts.of[1].location + score * M_SQRT1_2 * parts.of[1].scale);
    const double reach = load_residual(&wanted.equation, start) < 0 ? 10 : -10;
    return exp(root_towards(&wanted.equation, start, 0.01, start + reach, 1e-7));
}

static const CurveParameter random_limit_parameters[] = {
    {"log_a", LAW_LOG_A, HELD_PLAIN},
    {"slope", LAW_SLOPE, HELD_PLAIN},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
    {"limit_location", LAW_LIMIT_LOCATION, HELD_PLAIN},
    {"limit_scale", LAW_LOG_LIMIT_SCALE, HELD_AS_LOGARITHM},
};

static const Curve random_limit_curve = {
    .dimension = 5,
    .location_count = 4,
    .failures_needed = 10,
    .levels_needed = 3,
    .parameters = random_limit_parameters,
    .edges = {[POINT_LOG_SCALE] = {{"limit-takes-all-scatter", true}, {0}},
              [POINT_GAP] = {{"limit-at-zero", true}, {"maximum-on-edge", true}},
              [POINT_EXTRA] = {{"limit-does-not-scatter", true}, {"maximum-on-edge", true}}},
    .scatter = &random_limit_scatter,
    .adapt = adapt,
    .place = place,
    .load_at = load_at,
    .strength_moments = strength_moments,
    .parts = parts_at,
    .regression = &stromeyer_curve,
};

static Remark random_limit_obstacle(const Problem *problem)
{
    const Remark obstacle = sn_obstacle(problem);
    if (obstacle.code == NULL && problem->sample.specimen_count > MOST_ROWS) {
        return (Remark){"too-many-to-integrate", {remark_count("most", MOST_ROWS)}};
    }
    return obstacle;
}

static void fit_random_limit(Fit *fit, const Problem *problem, Effort effort)
{
    if (curve_fit(fit, &random_limit_curve, problem, effort) != NULL) {
        const Estimate location = fit_parameter(fit, "limit_location");
        fit_add_parameter(fit, "fatigue_limit", estimate_exponential(location));
    }
}

const Estimator random_limit_estimator = {
    .name = "sn-random-limit",
    .obstacle = random_limit_obstacle,
    .fit = fit_random_limit,
    .decider = &curve_decider,
};
