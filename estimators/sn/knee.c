/* The model of DIN 50100's diagram, fitted to all results at once by maximum likelihood (Spindel
 * and Haibach, Int. J. Fatigue 1, 1979). A part's strength at a life is the greater of its limit
 * and of its strength on the line. */
#include "estimators/sn/knee.h"

#include <math.h>

#include "estimators/core/running_moments.h"
#include "estimators/sn/estimators.h"
#include "estimators/sn/fitting.h"
#include "estimators/strength/model.h"

/* Without overlap the likelihood rises for ever as the limits' scatter shrinks. It has all but
 * stopped at this share of the gap below the lowest failure, where the scatter is held. */
static const double LEAST_SHARE_OF_GAP = 0.2;
static const double WIDEST_GAP = 0.5;
static const double WIDEST_LIMIT_SCALE = 0.5;

/* A limit so far below the lowest failure is taken as absent. */
static const double LEAST_LIMIT = 0.01;

/* The curve's parameters are medians under either family. */
static LogStrength about_median(const CurveLaw *law, double median, double scale)
{
    return (LogStrength){median - scale * family_at_score(law->family, 0), scale};
}

static LogStrength limit_of(const CurveLaw *law)
{
    return about_median(law, law->at[LAW_LIMIT_LOCATION], exp(law->at[LAW_LOG_LIMIT_SCALE]));
}

static LogStrength line_at(const CurveLaw *law, double log_cycles)
{
    return about_median(law, (law->at[LAW_LOG_A] - log_cycles) / law->at[LAW_SLOPE],
                        exp(law->at[LAW_LOG_SCALE]) / law->at[LAW_SLOPE]);
}

static double score_in(LogStrength strength, double log_load)
{
    return (log_load - strength.location) / strength.scale;
}

static StrengthParts parts_at(const CurveLaw *law, double log_cycles)
{
    return (StrengthParts){{limit_of(law), line_at(law, log_cycles)}, law->family, false};
}

/* With the median in the place of the location. */
static TermDerivatives about_medians(Family family, Censoring censoring, double z, double z_from,
                                     double scale)
{
    TermDerivatives term = likelihood_derivatives(family, censoring, z, z_from, scale);
    const double shift = -scale * family_at_score(family, 0);
    term.by_scale_scale +=
        shift * (2 * term.by_location_scale + shift * term.by_location_location + term.by_location);
    term.by_scale += shift * term.by_location;
    term.by_location_scale += shift * term.by_location_location;
    return term;
}

/* `curvature` is NULL where the value will do. A run-out has the chance 1 − P(above its limit) ·
 * P(broken by then). */
static double sum_of_terms(Curvature *curvature, const CurveLaw *law, const SnField *field)
{
    const Family family = law->family;
    const LogStrength limit = limit_of(law);
    const double scale = exp(law->at[LAW_LOG_SCALE]);
    const double intercept = about_median(law, law->at[LAW_LOG_A], scale).location;
    double sum = 0;
    for (const FieldLevel *level = field->levels; level < field->levels + field->level_count;
         level++) {
        const double location = intercept - law->at[LAW_SLOPE] * level->log_load;
        const double limit_z = score_in(limit, level->log_load);
        const double above_limit = family_log_cdf(family, limit_z);
        const TermDerivatives of_limit =
            curvature != NULL ? about_medians(family, CENSORING_LEFT, limit_z, 0, limit.scale)
                              : (TermDerivatives){0};
        for (const Observation *seen = level->observations;
             seen < level->observations + level->count; seen++) {
            const double z = (seen->response - location) / scale;
            const double z_from = (seen->response_from - location) / scale;
            const bool is_runout = seen->censoring == CENSORING_RIGHT;
            const Censoring broken = is_runout ? CENSORING_LEFT : seen->censoring;
            const double log_broken = above_limit + likelihood_log_term(family, broken, z, z_from) -
                                      (broken == CENSORING_NONE ? law->at[LAW_LOG_SCALE] : 0);
            const double value = is_runout ? log_sum(family_log_survival(family, limit_z),
                                                     above_limit + family_log_survival(family, z))
                                           : log_broken;
            sum += seen->weight * value;
            if (curvature != NULL) {
                const TermDerivatives of_life = about_medians(family, broken, z, z_from, scale);
                const double first = is_runout ? -exp(log_broken - value) : 1;
                curve_add_terms(curvature, seen->weight * first, seen->weight * first * (1 - first),
                                &of_life, &of_limit, level->log_load);
            }
        }
    }
    return isnan(sum) ? -HUGE_VAL : sum;
}

static double log_likelihood(const CurveLaw *law, const SnField *field)
{
    return sum_of_terms(NULL, law, field);
}

static void curvature_at(Curvature *curvature, const CurveLaw *law, const SnField *field)
{
    *curvature = (Curvature){0};
    curvature->value = sum_of_terms(curvature, law, field);
    for (size_t i = 0; i < CURVE_MOST_PARAMETERS; i++) {
        for (size_t j = 0; j < i; j++) {
            curvature->hessian.at[j][i] = curvature->hessian.at[i][j];
        }
    }
}

static double score_at(const CurveLaw *law, double load, double log_cycles)
{
    return normal_score_of_log(
        family_log_cdf(law->family, score_in(limit_of(law), log(load))) +
        family_log_cdf(law->family, score_in(line_at(law, log_cycles), log(load))));
}

static const CurveScatter knee_scatter = {log_likelihood, curvature_at, score_at};

static double load_at(const CurveLaw *law, double log_cycles, double score)
{
    const StrengthParts parts = parts_at(law, log_cycles);
    return exp(parts_log_load(NULL, &parts, score));
}

/* As if both were normal, which is near enough to weigh two critical roots. */
static double limit_share(const CurveLaw *law, double log_cycles)
{
    const LogStrength limit = limit_of(law);
    const LogStrength line = line_at(law, log_cycles);
    return normal_cdf((limit.location - line.location) / hypot(limit.scale, line.scale));
}

static void place(CurveLaw *law, const SnField *field, const double *point)
{
    law->at[LAW_SLOPE] = point[KNEE_SLOPE];
    law->at[LAW_LOG_A] = point[POINT_LOG_LIFE] + point[KNEE_SLOPE] * field->log_highest_failed;
    law->at[LAW_LOG_SCALE] = point[POINT_LOG_SCALE];
    law->at[LAW_LIMIT_LOCATION] = field->log_lowest_failed + point[KNEE_LIMIT];
    law->at[LAW_LOG_LIMIT_SCALE] = point[KNEE_LOG_LIMIT_SCALE];
}

/* In ln load, from the lowest failure to the level below it, or else above it. */
static double gap_at_lowest_failure(const SnField *field)
{
    size_t lowest = 0;
    while (lowest + 1 < field->level_count && field->levels[lowest].load < field->lowest_failed) {
        lowest++;
    }
    if (field->level_count < 2) {
        return WIDEST_GAP;
    }
    const size_t upper = lowest > 0 ? lowest : 1;
    return fmin(log(field->levels[upper].load / field->levels[upper - 1].load), WIDEST_GAP);
}

/* Of the failures' ln cycles, moved along that slope to the highest load that broke one. */
static RunningMoments lives_at_top(const SnField *field, double slope)
{
    RunningMoments lives = {0};
    for (size_t i = 0; i < field->level_count; i++) {
        const FieldLevel *level = &field->levels[i];
        const double shift = slope * (level->log_load - field->log_highest_failed);
        for (size_t k = 0; k < level->count; k++) {
            const Observation *observation = &level->observations[k];
            if (observation->censoring != CENSORING_RIGHT) {
                running_moments_add(&lives, observation->response + shift, observation->weight);
            }
        }
    }
    return lives;
}

/* The sum of squares is a parabola in the slope. */
static double least_squares_slope(const SnField *field)
{
    const double below = lives_at_top(field, -1).squares;
    const double above = lives_at_top(field, 1).squares;
    const double bend = below - 2 * lives_at_top(field, 0).squares + above;
    return field->failed_level_count > 1 ? (below - above) / (2 * bend) : USUAL_SLOPE;
}

void knee_coordinates(Coordinate *coordinates, const SnField *field)
{
    const double slope = clamp(least_squares_slope(field), LOWEST_SLOPE, HIGHEST_SLOPE);
    const RunningMoments lives = lives_at_top(field, slope);
    const double scale = fmax(sqrt(lives.squares / lives.weight), 0.1);
    const double gap = gap_at_lowest_failure(field);

    coordinates[POINT_LOG_LIFE] = coordinate_free(lives.mean, scale);
    coordinates[KNEE_SLOPE] = (Coordinate){slope, 1, LOWEST_SLOPE, HIGHEST_SLOPE};
    coordinates[POINT_LOG_SCALE] = (Coordinate){log(scale), 0.3, log(LEAST_LIFE_SCALE), HUGE_VAL};
    coordinates[KNEE_LIMIT] = (Coordinate){0, 0.03, log(LEAST_LIMIT), HUGE_VAL};
    coordinates[KNEE_LOG_LIMIT_SCALE] = (Coordinate){
        log(clamp(gap, 0.03, 0.1)), 0.3, log(LEAST_SHARE_OF_GAP * gap), log(WIDEST_LIMIT_SCALE)};
}

/* Each of the usual starting gaps lowers the limit by a quarter as much. */
static void adapt(Coordinate *coordinates, const SnField *field)
{
    const double gap = exp(coordinates[POINT_GAP].start);
    knee_coordinates(coordinates, field);
    coordinates[KNEE_LIMIT].start = -gap / 4;
}

static const CurveParameter knee_parameters[] = {
    {"log_a", LAW_LOG_A, HELD_PLAIN},
    {"slope", LAW_SLOPE, HELD_PLAIN},
    {"scale", LAW_LOG_SCALE, HELD_AS_LOGARITHM},
    {"limit_scale", LAW_LOG_LIMIT_SCALE, HELD_AS_LOGARITHM},
    {"fatigue_limit", LAW_LIMIT_LOCATION, HELD_AS_LOGARITHM},
};

const Curve knee_curve = {
    .dimension = 5,
    .location_count = 2,
    .failures_needed = 4,
    .levels_needed = 2,
    .parameters = knee_parameters,
    .edges = {[POINT_LOG_SCALE] = {EDGES_OF_SCALE},
              [KNEE_LIMIT] = {{"limit-at-zero", true}, {0}},
              [KNEE_LOG_LIMIT_SCALE] = {{0}, {"maximum-on-edge", false}}},
    .scatter = &knee_scatter,
    .has_cheap_bounds = true,
    .takes_any_family = true,
    .adapt = adapt,
    .place = place,
    .load_at = load_at,
    .parts = parts_at,
    .limit_share = limit_share,
    .regression = &basquin_curve,
};

static double log_knee_cycles(const CurveProperty *property, const CurveLaw *law)
{
    (void)property;
    return law->at[LAW_LOG_A] - law->at[LAW_SLOPE] * law->at[LAW_LIMIT_LOCATION];
}

/* The ratio of the 90 % quantile to the 10 % one. */
static Estimate scatter_range(Family family, Estimate scale)
{
    const double width = family_quantile(family, 0.9) - family_quantile(family, 0.1);
    return estimate_exponential((Estimate){width * scale.estimate, width * scale.se,
                                           width * scale.lower, width * scale.upper});
}

static void fit_knee(Fit *fit, const Problem *problem, Effort effort)
{
    CurveRegion *region = curve_fit(fit, &knee_curve, problem, effort);
    if (region == NULL || effort < EFFORT_FULL) {
        return;
    }
    const CurveProperty knee = {.of = log_knee_cycles};
    fit_add_parameter(fit, "knee_cycles",
                      estimate_exponential(curve_widened_bounds(region, knee, HUGE_VAL)));
    const Family family = region->found->law.family;
    fit_add_parameter(fit, "t_n", scatter_range(family, fit_parameter(fit, "scale")));
    fit_add_parameter(fit, "t_s", scatter_range(family, fit_parameter(fit, "limit_scale")));
}

static Remark knee_obstacle(const Problem *problem)
{
    const Remark obstacle = sn_obstacle(problem);
    if (obstacle.code == NULL &&
        sample_failures(&problem->sample) == sample_size(&problem->sample)) {
        return (Remark){.code = "needs-runout"};
    }
    return obstacle;
}

const Estimator knee_estimator = {
    .name = "sn-knee",
    .obstacle = knee_obstacle,
    .fit = fit_knee,
    .decider = &curve_decider,
};
