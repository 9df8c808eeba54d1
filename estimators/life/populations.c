/* Meeker and Escobar (1998), chapter 11. Each observation adds ln Σ share · likelihood over the
 * populations, and its derivatives are theirs, weighed by the chance that it came from each. */
#include "estimators/life/populations.h"

#include <math.h>

#include "estimators/core/merged_sample.h"
#include "estimators/life/estimates.h"

enum {
    /* Distinct results; a mixture of so many takes about a quarter of a second. */
    MOST_ROWS = 10000,
};

/* One population's term of an observation, without its share. */
typedef struct {
    double value;
    TermDerivatives derivatives;
} PopulationTerm;

static bool has_second_law(const Populations *model)
{
    return model->objective.dimension == POPULATIONS_MOST_PARAMETERS;
}

static double log_mixed(const double *point, double of_first, double of_second)
{
    const double log_share = point[POPULATIONS_LOG_SHARE];
    return log_sum(log_share + of_first, log_complement(log_share) + of_second);
}

static PopulationTerm term_of(const Populations *model, Observation seen, const double *point,
                              size_t axis, bool needs_derivatives)
{
    if (axis >= model->objective.dimension) {
        return (PopulationTerm){.value = seen.censoring == CENSORING_RIGHT ? 0 : -HUGE_VAL};
    }
    const Family family = model->life.family;
    const double scale = exp(point[axis + 1]);
    seen.weight = 1;
    PopulationTerm term = {.value = likelihood_log(family, &seen, 1, point[axis], scale)};
    if (needs_derivatives) {
        const double z = (seen.response - point[axis]) / scale;
        const double z_from = (seen.response_from - point[axis]) / scale;
        term.derivatives = likelihood_derivatives(family, seen.censoring, z, z_from, scale);
    }
    return term;
}

/* Adds `chance` times that population's first and second derivatives, each over its likelihood. */
static void add_population(Curvature *ratios, const TermDerivatives *term, size_t axis,
                           double chance, double by_share)
{
    const double gradient[] = {term->by_location, term->by_scale};
    const double hessian[2][2] = {{term->by_location_location, term->by_location_scale},
                                  {term->by_location_scale, term->by_scale_scale}};
    for (size_t i = 0; i < 2; i++) {
        ratios->gradient[axis + i] = chance * gradient[i];
        ratios->hessian.at[axis + i][POPULATIONS_LOG_SHARE] = by_share * gradient[i];
        for (size_t j = 0; j < 2; j++) {
            ratios->hessian.at[axis + i][axis + j] =
                chance * (hessian[i][j] + gradient[i] * gradient[j]);
        }
    }
}

static void add_observation(Curvature *sum, const Populations *model, const Observation *seen,
                            const double *point)
{
    const PopulationTerm first = term_of(model, *seen, point, POPULATIONS_LOCATION, true);
    const PopulationTerm second = term_of(model, *seen, point, POPULATIONS_SECOND_LOCATION, true);
    const double value = log_mixed(point, first.value, second.value);
    const double chance = exp(point[POPULATIONS_LOG_SHARE] + first.value - value);
    const double second_by_share = -exp(point[POPULATIONS_LOG_SHARE] + second.value - value);

    /* Where a population's likelihood vanishes, its derivatives may overflow. */
    Curvature ratios = {.gradient = {chance + second_by_share}};
    ratios.hessian.at[0][0] = ratios.gradient[0];
    if (chance > 0) {
        add_population(&ratios, &first.derivatives, POPULATIONS_LOCATION, chance, chance);
    }
    if (second_by_share < 0) {
        add_population(&ratios, &second.derivatives, POPULATIONS_SECOND_LOCATION,
                       exp(log_complement(point[POPULATIONS_LOG_SHARE]) + second.value - value),
                       second_by_share);
    }

    sum->value += seen->weight * value;
    for (size_t i = 0; i < model->objective.dimension; i++) {
        sum->gradient[i] += seen->weight * ratios.gradient[i];
        for (size_t j = 0; j <= i; j++) {
            sum->hessian.at[i][j] +=
                seen->weight * (ratios.hessian.at[i][j] - ratios.gradient[i] * ratios.gradient[j]);
            sum->hessian.at[j][i] = sum->hessian.at[i][j];
        }
    }
}

static void likelihood_curvature(Curvature *curvature, Objective *objective, const double *point)
{
    const Populations *model = (const Populations *)objective;
    *curvature = (Curvature){0};
    for (size_t i = 0; i < model->count; i++) {
        add_observation(curvature, model, &model->observations[i], point);
    }
}

static double likelihood_value(Objective *objective, const double *point)
{
    const Populations *model = (const Populations *)objective;
    double sum = 0;
    for (size_t i = 0; i < model->count; i++) {
        const Observation *seen = &model->observations[i];
        const PopulationTerm first = term_of(model, *seen, point, POPULATIONS_LOCATION, false);
        const PopulationTerm second =
            term_of(model, *seen, point, POPULATIONS_SECOND_LOCATION, false);
        sum += seen->weight * log_mixed(point, first.value, second.value);
    }
    return sum;
}

bool populations_init(Populations *model, Fit *fit, const Problem *problem,
                      Distribution distribution, size_t dimension)
{
    Problem *merged = ARENA_NEW(fit->arena, Problem, 1);
    *merged = *problem;
    merged->sample = sample_merged(&problem->sample, problem->model.stress_count, fit->arena);
    if (merged->sample.specimen_count > MOST_ROWS) {
        fit_not_identifiable(fit,
                             (Remark){"too-many-to-search", {remark_count("most", MOST_ROWS)}});
        return false;
    }
    *model = (Populations){
        .objective = {dimension, likelihood_value, likelihood_curvature},
        .life = life_model_new(merged, distribution, fit->arena),
        .count = merged->sample.specimen_count,
        .maximum = {.status = MAXIMUM_NONE, .value = -HUGE_VAL},
    };
    model->observations = life_model_observe(&model->life, &model->life.known);
    return true;
}

void populations_climb(Populations *model, const double *start)
{
    for (size_t i = 0; i < model->objective.dimension; i++) {
        model->coordinates[i].start = start[i];
    }
    Maximum reached;
    optimiser_maximise(&reached, &model->objective, model->coordinates);
    if (reached.status == MAXIMUM_FOUND && reached.value > model->maximum.value) {
        model->maximum = reached;
    }
}

/* Of the first or second population, whose location is on that axis. */
static LifeLaw populations_law(const Populations *model, const double *point, size_t location_axis)
{
    LifeLaw law = model->life.known;
    law.location = point[location_axis];
    law.scale = exp(point[location_axis + 1]);
    return law;
}

Profile populations_profile(Populations *model)
{
    return (Profile){
        .likelihood = &model->objective,
        .coordinates = model->coordinates,
        .maximum = &model->maximum,
        .confidence = model->life.problem->target.confidence,
    };
}

static double log_probability_of(const Populations *model, const double *point, size_t axis,
                                 double life)
{
    if (axis >= model->objective.dimension) {
        return -HUGE_VAL;
    }
    const LifeLaw law = populations_law(model, point, axis);
    const Problem *problem = model->life.problem;
    if (isnan(life) && life_service_scatters(problem)) {
        return family_log_survival(FAMILY_NORMAL, life_law_index(&law, problem, PRECISION_FULL));
    }
    return family_log_cdf(model->life.family,
                          life_law_score(&law, isnan(life) ? problem->target.cycles : life));
}

static double log_probability(const Populations *model, const double *point, double life)
{
    return log_mixed(point, log_probability_of(model, point, POPULATIONS_LOCATION, life),
                     log_probability_of(model, point, POPULATIONS_SECOND_LOCATION, life));
}

static double index_at(const Estimand *estimand, const double *point)
{
    const PopulationsIndex *index = (const PopulationsIndex *)estimand;
    return index_of_log_probability(log_probability(index->model, point, index->life));
}

PopulationsIndex populations_index(const Populations *model, double life)
{
    return (PopulationsIndex){{index_at}, model, life};
}

static double log_survival_at(const SurvivalFunction *function, double life)
{
    const Populations *model = ((const PopulationsSurvival *)function)->model;
    const double *point = model->maximum.point;
    const double log_failed = log_probability(model, point, life);
    if (log_failed < -M_LN2) {
        return log_complement(log_failed);
    }
    const Observation survivor = {CENSORING_RIGHT, log(life), log(life), 0, 1};
    return log_mixed(point, term_of(model, survivor, point, POPULATIONS_LOCATION, false).value,
                     term_of(model, survivor, point, POPULATIONS_SECOND_LOCATION, false).value);
}

PopulationsSurvival populations_survival(Populations *model)
{
    const Span lives = survival_plotted_lives(&model->life, &model->life.known);
    return (PopulationsSurvival){{log_survival_at, NULL, lives}, model};
}

static Estimate estimate_axis(const Profile *profile, size_t axis, bool is_bounded)
{
    const double value = profile->maximum->point[axis];
    const double se = sqrt(profile->maximum->covariance.at[axis][axis]);
    if (!(se > 0)) {
        return estimate_of(value);
    }
    return is_bounded ? profile_coordinate(profile, axis) : (Estimate){value, se, NAN, NAN};
}

static void add_law(Fit *fit, Covariance *covariance, const Populations *model, size_t axis,
                    bool is_bounded)
{
    const char *prefix = axis == POPULATIONS_LOCATION ? "" : "second_";
    const char *location_name = arena_format(fit->arena, "%slocation", prefix);
    const char *scale_name = arena_format(fit->arena, "%sscale", prefix);
    const Estimate location = estimate_axis(covariance->profile, axis, is_bounded);
    const Estimate scale =
        estimate_exponential(estimate_axis(covariance->profile, axis + 1, is_bounded));
    fit_add_parameter(fit, location_name, location);
    fit_add_parameter(fit, scale_name, scale);
    covariance_add_axis(covariance, location_name, axis);
    covariance_add_axis(covariance, scale_name, axis + 1);
    if (model->life.family == FAMILY_EXTREME_VALUE) {
        fit_add_parameter(fit, arena_format(fit->arena, "%sshape", prefix), life_shape_of(scale));
        fit_add_parameter(fit, arena_format(fit->arena, "%scharacteristic_life", prefix),
                          estimate_exponential(location));
    }
}

void populations_report(Fit *fit, Populations *model, const SurvivalFunction *survival,
                        Effort effort)
{
    const Problem *problem = model->life.problem;
    const Profile profile = populations_profile(model);
    /* A mixture's likelihood has too many branches for a profile bound to be trusted. */
    const bool is_bounded = effort >= EFFORT_FULL && !has_second_law(model);
    Covariance covariance = {.profile = &profile};
    fit_add_parameter(
        fit, "share",
        estimate_exponential(estimate_axis(&profile, POPULATIONS_LOG_SHARE, is_bounded)));
    covariance_add_axis(&covariance, "share", POPULATIONS_LOG_SHARE);
    for (size_t axis = POPULATIONS_LOCATION; axis < model->objective.dimension; axis += 2) {
        add_law(fit, &covariance, model, axis, is_bounded);
    }
    life_add_stated_slope(fit, &problem->model);

    const PopulationsIndex index = populations_index(model, NAN);
    fit->reliability_index = profile_estimate(&profile, &index.estimand);
    fit->log_likelihood = model->maximum.value;
    fit->fitted_count = model->objective.dimension - (model->life.fits_scale ? 0 : 1);
    if (effort >= EFFORT_FULL) {
        survival_add_lives(fit, survival, problem->target.risk);
        covariance_record(fit, &covariance);
        record_text(&fit->record, "distribution",
                    distribution_names[model->life.known.distribution]);
        record_number(&fit->record, "hazard", survival_hazard(survival, problem->target.cycles));
        survival_record_curve(&fit->record, survival);
    }
}
