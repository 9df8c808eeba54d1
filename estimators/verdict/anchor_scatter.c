/* A one-sided F test on the logarithms of the equivalent strengths. Seven parts give it little
 * power, so its level is high; docs/anchors.md says what it costs and what it leaves. */
#include "estimators/verdict/anchor_scatter.h"

#include <math.h>

#include <gsl/gsl_cdf.h>

#include "estimators/core/damage.h"
#include "estimators/core/running_moments.h"
#include "estimators/strength/anchors.h"
#include "estimators/verdict/alternatives.h"
#include "estimators/verdict/evidence.h"

/* The level grows with how many times sooner than the target life the anchors broke, as does the
 * change of scatter that is to be feared. Both were set by simulation: the highest that keep three
 * quarters of the passes of a Locati+ with a known slope. */
static const double LEVEL_PER_LIFE_RATIO = 0.007;
static const double HIGHEST_LEVEL = 0.15;

typedef struct {
    RunningMoments climbers;
    RunningMoments anchors;
    RunningMoments log_anchor_cycles;
    Sample without_anchors;
} Split;

static Split split_anchors(const Problem *problem, double least_load, double slope, Arena *arena)
{
    const Sample *sample = &problem->sample;
    Specimen *kept = ARENA_NEW(arena, Specimen, sample->specimen_count);
    Split split = {.without_anchors = {.specimens = kept}};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const double count = (double)specimen->count;
        const double strength = damage_equivalent_strength(specimen, slope, problem->target.cycles);
        if (specimen_is_anchor(specimen, least_load)) {
            running_moments_add(&split.anchors, log(strength), count);
            running_moments_add(&split.log_anchor_cycles, log(specimen->steps[0].cycles), count);
            continue;
        }
        /* A part that was stopped early would pass for a weak one, and so for scatter. */
        if (specimen->outcome == OUTCOME_FAILURE) {
            running_moments_add(&split.climbers, log(strength), count);
        }
        kept[split.without_anchors.specimen_count] = *specimen;
        kept[split.without_anchors.specimen_count++].group = 0;
    }
    return split;
}

static bool is_suspect(const Split *split, double target_cycles)
{
    if (split->climbers.weight < 2) {
        return true;
    }
    const double ratio =
        running_moments_sample_sd(&split->anchors) / running_moments_sample_sd(&split->climbers);
    const double p_value =
        gsl_cdf_fdist_P(ratio * ratio, split->anchors.weight - 1, split->climbers.weight - 1);
    const double life_ratio = target_cycles / exp(split->log_anchor_cycles.mean);
    return p_value < fmin(LEVEL_PER_LIFE_RATIO * life_ratio, HIGHEST_LEVEL);
}

static bool passes_without_anchors(const Judgement *judgement, const Split *split, Arena *arena)
{
    Problem varied = judgement->problem;
    varied.sample = split->without_anchors;
    varied.model.slope = slope_stated(judgement_slope(judgement));
    varied.protocol.look_count = 0;
    varied.chosen_estimator = NULL;
    const Judgement alone = decision_judge(&varied, EFFORT_BOUNDS, arena);
    const Criteria criteria = alternatives_judge_allowed(NULL, &varied, &alone, arena);
    return criteria_verdict(&criteria) == VERDICT_QUALIFIED;
}

Remark anchor_scatter_doubt(const Judgement *judgement, Arena *arena)
{
    const Problem *problem = &judgement->problem;
    const double least_load = anchors_least_load(problem);
    const double slope = judgement_slope(judgement);
    if (isnan(least_load) || isnan(slope) || !evidence_gives_scatter(judgement)) {
        return (Remark){0};
    }
    const Split split = split_anchors(problem, least_load, slope, arena);
    const bool is_doubtful = is_suspect(&split, problem->target.cycles) &&
                             !passes_without_anchors(judgement, &split, arena);
    return (Remark){.code = is_doubtful ? "anchors-scatter-less" : NULL};
}
