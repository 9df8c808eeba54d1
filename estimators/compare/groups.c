/* For complete lognormal results, the tests of slope and position are the F tests of an analysis of
 * covariance, and the bounds on a factor of life are Student's. With run-outs or a Weibull scatter
 * they are approximate, with the failures counted as the sample's size. */
#include "estimators/compare/groups.h"

#include <math.h>

#include <gsl/gsl_cdf.h>

#include "estimators/checks/strata.h"
#include "estimators/compare/group_model.h"
#include "estimators/core/estimand.h"
#include "estimators/core/plotting_positions.h"
#include "estimators/core/quantiles.h"

enum {
    MOST_PLOTTED = 200,
};

static const GroupDifference UNTESTED = {NAN, NAN, NAN};

/* ln of a member's life, or strength, over the first member's. */
typedef struct {
    Estimand estimand;
    GroupModel *model;
    GroupMember *member;
    bool is_of_load;
} Contrast;

/* What is left of the failures once so many locations and coefficients are fitted; NAN where the
 * scatter does not come from residuals. */
static double residual_freedom(const GroupModel *model, size_t fitted)
{
    return model->fits_scale && !model->is_of_outcomes ? model->failures - (double)fitted
                                                       : (double)NAN;
}

static GroupDifference test_of_means(const GroupModel *model, double gain, size_t degrees,
                                     size_t fitted)
{
    const double freedom = residual_freedom(model, fitted);
    if (isnan(gain) || freedom < 1) {
        return UNTESTED;
    }
    GroupDifference test = {2 * fmax(gain, 0), (double)degrees,
                            likelihood_ratio_p_value(gain, degrees)};
    if (!isnan(freedom)) {
        const double ratio = expm1(test.statistic / model->failures) * freedom / (double)degrees;
        test.p_value = gsl_cdf_fdist_Q(ratio, (double)degrees, freedom);
    }
    return test;
}

static double highest_with(GroupModel *model, GroupFreedom freedom)
{
    Maximum maximum;
    group_model_maximise(&maximum, model, freedom);
    return maximum.value;
}

static GroupDifference test_slopes(GroupModel *model, double parallel)
{
    if (model->coefficient_count == 0) {
        return UNTESTED;
    }
    const double apart = highest_with(model, (GroupFreedom){true, .coefficients = true});
    return test_of_means(model, apart - parallel,
                         (model->member_count - 1) * model->coefficient_count,
                         model->member_count * (1 + model->coefficient_count));
}

static GroupDifference test_scatters(GroupModel *model, double parallel, Arena *arena)
{
    if (!model->fits_scale || model->is_of_outcomes) {
        return UNTESTED;
    }
    const double gain = highest_with(model, (GroupFreedom){true, .scale = true}) - parallel;
    Stratum *strata = ARENA_NEW(arena, Stratum, model->member_count);
    for (size_t i = 0; i < model->member_count; i++) {
        const GroupMember *member = &model->members[i];
        strata[i] = (Stratum){member->life.observations, member->problem.sample.specimen_count};
        if (isnan(gain) || stratum_failures(&strata[i]) < LEAST_FAILURES_FOR_SCALE) {
            return UNTESTED;
        }
    }
    const size_t degrees = model->member_count - 1;
    return (GroupDifference){2 * fmax(gain, 0), (double)degrees,
                             strata_scale_p_value(gain, degrees, strata, model->member_count)};
}

/* NAN unless life falls as a power of the load. Outcomes speak of the load itself. */
static double slope_at(const GroupModel *model, const double *point)
{
    if (model->is_of_outcomes) {
        return 1;
    }
    const size_t index = life_slope_index(&model->pooled.problem->model);
    const double slope =
        index < MAX_STRESSES ? group_model_law(model, point).coefficients[index] : 0;
    return slope > 0 ? slope : (double)NAN;
}

static double contrast_at(const Estimand *estimand, const double *common)
{
    const Contrast *contrast = (const Contrast *)estimand;
    Maximum own;
    Maximum reference;
    group_member_maximise(&own, contrast->member, common);
    group_member_maximise(&reference, &contrast->model->members[0], common);
    const double divisor = contrast->is_of_load ? slope_at(contrast->model, common) : 1;
    return (own.point[0] - reference.point[0]) / divisor;
}

/* Its variance is that of the two locations at the common values, and what those values add. */
static Estimate factor_of(const Contrast *contrast, const Maximum *parallel, double confidence)
{
    const GroupModel *model = contrast->model;
    const size_t dimension = model->objective.dimension;
    Curvature at;
    estimand_curvature(&at, &contrast->estimand, model->coordinates, dimension, parallel->point);
    const double divisor = contrast->is_of_load ? slope_at(model, parallel->point) : 1;
    const double variance =
        (contrast->member->best.covariance.at[0][0] + model->members[0].best.covariance.at[0][0]) /
            (divisor * divisor) +
        matrix_between(&parallel->covariance, at.gradient, at.gradient, dimension);

    const double freedom = residual_freedom(model, model->member_count + model->coefficient_count);
    if (isnan(freedom)) {
        return estimate_exponential(
            estimate_symmetric(at.value, sqrt(variance), normal_quantile(confidence)));
    }
    const double se = sqrt(variance * model->failures / freedom);
    return estimate_exponential(
        freedom < 1 ? estimate_of(at.value)
                    : estimate_symmetric(at.value, se, student_quantile(confidence, freedom)));
}

/* A response as the reader knows it: a life in service, or a strength at the target life. */
static double plotted_value(const GroupMember *member, double response)
{
    const Problem *problem = &member->problem;
    if (problem_is_life(problem) || member->model->is_of_outcomes) {
        return exp(response);
    }
    const double slope = slope_at(member->model, member->best.point);
    return member->life.stresses[0].use * exp((response - log(problem->target.cycles)) / slope);
}

static void record_ranks(Record *plot, const GroupMember *member, const Observation *observations)
{
    const Sample *sample = &member->problem.sample;
    double *values = ARENA_NEW(plot->arena, double, sample->specimen_count);
    size_t failures = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        values[i] = plotted_value(member, observations[i].response);
        failures += sample->specimens[i].outcome == OUTCOME_FAILURE ? 1 : 0;
    }
    const PlottingPosition *positions = plotting_positions(sample, values, plot->arena);
    const size_t stride = 1 + failures / MOST_PLOTTED;
    RECORD_SERIES(plot, "points", "value", "probability");
    size_t rank = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (sample->specimens[positions[i].specimen].outcome == OUTCOME_FAILURE &&
            rank++ % stride == 0) {
            RECORD_CELLS(plot, positions[i].value, positions[i].probability);
        }
    }
}

/* The line has the group's own scatter where its results fix one. */
static void record_plot(Record *plot, GroupMember *member)
{
    const GroupModel *model = member->model;
    const LifeLaw law = group_model_law(model, member->best.point);
    const Family family = family_of(law.distribution);
    const Stratum stratum = {group_member_observe(member, &law),
                             member->problem.sample.specimen_count};
    StratumFit line = {law.location, law.scale, NAN};
    if (!model->is_of_outcomes) {
        record_ranks(plot, member, stratum.observations);
        if (model->fits_scale && stratum_failures(&stratum) >= LEAST_FAILURES_FOR_SCALE) {
            const StratumFit own = stratum_fit(family, &stratum, NAN);
            line = isnan(own.log_likelihood) ? line : own;
        }
    }
    static const double probabilities[] = {0.01, 0.5, 0.99};
    RECORD_SERIES(plot, "line", "value", "probability");
    for (size_t i = 0; i < COUNT_OF(probabilities); i++) {
        const double z = family_quantile(family, probabilities[i]);
        RECORD_CELLS(plot, plotted_value(member, line.location + z * line.scale), probabilities[i]);
    }
}

static void find_effects(GroupComparison *comparison, GroupModel *model, const Maximum *parallel,
                         double confidence)
{
    for (size_t i = 0; i < model->member_count; i++) {
        GroupMember *member = &model->members[i];
        GroupEffect *effect = &comparison->effects[member->group];
        record_plot(&effect->plot, member);
        const Contrast of_life = {{contrast_at}, model, member, false};
        const Contrast of_load = {{contrast_at}, model, member, true};
        if (!model->is_of_outcomes) {
            effect->life_factor =
                i > 0 ? factor_of(&of_life, parallel, confidence) : estimate_of(1);
        }
        if (!isnan(slope_at(model, parallel->point))) {
            effect->load_factor =
                i > 0 ? factor_of(&of_load, parallel, confidence) : estimate_of(1);
        }
    }
}

GroupComparison groups_compare(const Problem *problem, GroupEvidence evidence, Arena *arena)
{
    GroupComparison comparison = {
        .evidence = evidence,
        .slope = NAN,
        .common_slope = UNTESTED,
        .common_scatter = UNTESTED,
        .common_position = UNTESTED,
        .effects = ARENA_NEW(arena, GroupEffect, problem->sample.group_count),
    };
    for (size_t i = 0; i < problem->sample.group_count; i++) {
        comparison.effects[i] = (GroupEffect){estimate_of(NAN), estimate_of(NAN), {.arena = arena}};
    }
    GroupModel model;
    const bool can_compare = group_model_init(&model, problem, evidence, arena);
    comparison.distribution = model.distribution;
    Maximum parallel = {.value = NAN};
    if (can_compare) {
        group_model_maximise(&parallel, &model, (GroupFreedom){.location = true});
    }
    if (isnan(parallel.value)) {
        return comparison;
    }

    comparison.reference = model.members[0].group;
    comparison.slope = model.is_of_outcomes ? (double)NAN : slope_at(&model, parallel.point);
    find_effects(&comparison, &model, &parallel, problem->target.confidence);
    comparison.common_position =
        test_of_means(&model, parallel.value - highest_with(&model, (GroupFreedom){0}),
                      model.member_count - 1, model.member_count + model.coefficient_count);
    comparison.common_slope = test_slopes(&model, parallel.value);
    comparison.common_scatter = test_scatters(&model, parallel.value, arena);
    return comparison;
}
