#include "estimators/compare/group_model.h"

#include <math.h>

#include "estimators/core/span.h"
#include "estimators/life/maximum.h"
#include "estimators/strength/pass_fail.h"

LifeLaw group_model_law(const GroupModel *model, const double *point)
{
    if (model->is_of_outcomes) {
        return (LifeLaw){model->distribution, point[0], .scale = exp(point[1])};
    }
    return life_model_law(&model->pooled, point);
}

const Observation *group_member_observe(GroupMember *member, const LifeLaw *law)
{
    return member->outcomes != NULL ? member->outcomes : life_model_observe(&member->life, law);
}

static double member_log_likelihood(Objective *objective, const double *point)
{
    GroupMember *member = (GroupMember *)objective;
    const LifeLaw law = group_model_law(member->model, point);
    return likelihood_log(family_of(law.distribution), group_member_observe(member, &law),
                          member->problem.sample.specimen_count, law.location, law.scale);
}

void group_member_maximise(Maximum *maximum, GroupMember *member, const double *common)
{
    const GroupModel *model = member->model;
    Coordinate coordinates[MAX_PARAMETERS];
    for (size_t i = 0; i < model->objective.dimension; i++) {
        coordinates[i] = model->is_own[i] ? model->coordinates[i] : coordinate_fixed(common[i]);
    }
    optimiser_maximise(maximum, &member->objective, coordinates);
}

static double profile_log_likelihood(Objective *objective, const double *common)
{
    GroupModel *model = (GroupModel *)objective;
    double sum = 0;
    for (size_t i = 0; i < model->member_count; i++) {
        GroupMember *member = &model->members[i];
        group_member_maximise(&member->best, member, common);
        sum += member->best.value;
    }
    return sum;
}

void group_model_maximise(Maximum *maximum, GroupModel *model, GroupFreedom freedom)
{
    Coordinate coordinates[MAX_PARAMETERS];
    for (size_t i = 0; i < model->objective.dimension; i++) {
        const bool is_own = i > model->coefficient_count ? freedom.scale : freedom.coefficients;
        model->is_own[i] = i == 0 ? freedom.location : is_own;
        coordinates[i] = model->is_own[i] ? coordinate_fixed(0) : model->coordinates[i];
    }
    optimiser_maximise(maximum, &model->objective, coordinates);

    profile_log_likelihood(&model->objective, maximum->point);
    bool is_found = maximum->status == MAXIMUM_FOUND;
    for (size_t i = 0; i < model->member_count; i++) {
        is_found = is_found && model->members[i].best.status == MAXIMUM_FOUND;
    }
    maximum->value = is_found ? maximum->value : (double)NAN;
}

static Observation *observe_outcomes(const Sample *trials, Arena *arena)
{
    Observation *observations = ARENA_NEW(arena, Observation, trials->specimen_count);
    for (size_t i = 0; i < trials->specimen_count; i++) {
        const Specimen *trial = &trials->specimens[i];
        observations[i] = (Observation){
            .censoring = trial->outcome == OUTCOME_FAILURE ? CENSORING_LEFT : CENSORING_RIGHT,
            .response = log(trial->steps[0].load),
            .weight = (double)trial->count,
        };
    }
    return observations;
}

static void add_member(GroupModel *model, const Problem *problem, size_t group, Arena *arena)
{
    const Sample sample = sample_of_group(&problem->sample, group, arena);
    const size_t failures = sample_failures(&sample);
    if (failures == 0 || (model->is_of_outcomes && failures == sample_size(&sample))) {
        return;
    }
    GroupMember *member = &model->members[model->member_count++];
    *member = (GroupMember){
        .objective = {.dimension = model->objective.dimension, .value = member_log_likelihood},
        .model = model,
        .group = group,
        .problem = *problem,
    };
    member->problem.sample = sample;
    if (model->is_of_outcomes) {
        member->outcomes = observe_outcomes(&sample, arena);
    } else {
        member->life = life_model_new(&member->problem, model->distribution, arena);
    }
    model->failures += (double)failures;
}

static bool start_from_outcomes(GroupModel *model, const Sample *trials)
{
    const Span loads = span_of_stress(trials, 0);
    const double width = log(loads.high / loads.low) / 2;
    model->objective.dimension = 2;
    model->fits_scale = true;
    model->coordinates[0] = coordinate_free(log(loads.low) + width, width);
    model->coordinates[1] = coordinate_free(log(width), 0.3);
    return width > 0;
}

static bool start_from_lives(GroupModel *model, const Problem *problem, Arena *arena)
{
    model->pooled = life_model_new(problem, model->distribution, arena);
    LifeMaximum found;
    life_maximise(&found, &model->pooled, arena);
    model->objective.dimension = model->pooled.objective.dimension;
    model->coefficient_count = model->pooled.fitted_count;
    model->fits_scale = model->pooled.fits_scale;
    for (size_t i = 0; i < model->objective.dimension; i++) {
        model->coordinates[i] = found.coordinates[i];
        model->coordinates[i].start = found.maximum.point[i];
    }
    return found.reason.code == NULL;
}

bool group_model_init(GroupModel *model, const Problem *problem, GroupEvidence evidence,
                      Arena *arena)
{
    const Distribution stated = problem->model.distribution;
    *model = (GroupModel){
        .objective = {.value = profile_log_likelihood},
        .distribution = distribution_is_logarithmic(stated)
                            ? stated
                            : distribution_types[stated]->under_power_law,
        .is_of_outcomes = evidence == COMPARE_OUTCOMES,
        .members = ARENA_NEW(arena, GroupMember, problem->sample.group_count),
    };
    Problem *compared = ARENA_NEW(arena, Problem, 1);
    *compared = *problem;
    if (evidence == COMPARE_OUTCOMES) {
        compared->sample = pass_fail_sample(problem, arena);
    } else if (evidence == COMPARE_FAILURES) {
        compared->sample = sample_of_failures(&problem->sample, arena);
    }
    if (sample_failures(&compared->sample) == 0 ||
        !(model->is_of_outcomes ? start_from_outcomes(model, &compared->sample)
                                : start_from_lives(model, compared, arena))) {
        return false;
    }
    for (size_t group = 0; group < problem->sample.group_count; group++) {
        add_member(model, compared, group, arena);
    }
    return model->member_count > 1;
}
