#include "estimators/verdict/doubts.h"
#include "estimators/verdict/anchor_scatter.h"

#include <math.h>
#include <string.h>

#include "estimators/checks/levels.h"
#include "estimators/life/estimators.h"
#include "estimators/life/modes.h"
#include "estimators/sn/estimators.h"
#include "estimators/verdict/evidence.h"
#include "estimators/verdict/question.h"

enum {
    /* Fewer failures never favour one distribution so strongly, so the fits are spared. */
    FAILURES_TO_RANK = 6,
};

typedef struct {
    Decision *decision;
    const Problem *problem; /* as the decision was asked, with its estimator settled */
    Problem assumed;
    Verdict verdict;
    Checks checks; /* of the model that the estimator assumes */
    Fit own;       /* that model by maximum likelihood */
    Arena *arena;
} Review;

static bool confirms(const Review *review, RemarkValue assumption, const Problem *varied)
{
    return alternatives_try(&review->decision->alternatives, ALTERNATIVE_CONFIRMING, assumption,
                            varied, review->arena) == review->verdict;
}

static Fit likeliest(const Estimator *estimator, const Problem *problem, Arena *arena)
{
    return estimator_run(estimator, problem, EFFORT_ESTIMATES, arena);
}

static bool has_failed(const Checks *checks, const char *finding)
{
    return remarks_find(&checks->findings, finding) != NULL;
}

static Remark model_rejected(const char *check)
{
    return (Remark){"model-rejected", {remark_text("check", check)}};
}

/* More scatter than the results show only makes a pass harder, and less only a refusal. */
static bool errs_safely(const Review *review, double stated_scatter, double fitted_scatter)
{
    return (stated_scatter > fitted_scatter) == (review->verdict == VERDICT_QUALIFIED);
}

/* The problem with a rejected value left to the results; false if the verdict does not need it. */
static bool set_free(Problem *varied, const Review *review, const char *assumption)
{
    const Decision *decision = review->decision;
    if (!decision->estimator->uses_priors && decision->estimator->assumes_line) {
        varied->chosen_estimator = NULL;
    }
    if (strcmp(assumption, "slope") == 0) {
        /* Where the best slope is at an end of its range, the verdict must hold at that end. */
        varied->model.slope = slope_fitted();
        const Fit freed = likeliest(campaign_model_estimator(varied), varied, review->arena);
        if (freed.status != FIT_OK && decision->slope_test.fitted > 0) {
            varied->model.slope = slope_stated(decision->slope_test.fitted);
        }
        return true;
    }
    if (strcmp(assumption, "cv") == 0) {
        varied->model.cv = NAN;
        return !evidence_gives_scatter(&decision->judgement) &&
               !errs_safely(review, decision->cv_test.stated, decision->cv_test.fitted);
    }
    varied->model.distribution = DISTRIBUTION_WEIBULL;
    varied->model.shape = NAN;
    /* A steeper Weibull line is kinder only at lives short of those that were seen. */
    const bool is_in_tail = decision->judgement.counted.lower == 0;
    return !(is_in_tail && review->verdict == VERDICT_QUALIFIED &&
             errs_safely(review, 1 / decision->shape_test.stated, 1 / decision->shape_test.fitted));
}

static Remark doubt_stated_values(const Review *review)
{
    const Remarks *findings = &review->decision->findings;
    for (size_t i = 0; i < findings->count; i++) {
        const Remark *finding = &findings->items[i];
        if (strcmp(finding->code, "assumption-rejected") != 0) {
            continue;
        }
        const char *assumption = finding->values[0].text;
        const bool is_slope = strcmp(assumption, "slope") == 0;
        const bool by_counts =
            !is_slope && judgement_counts_verdict(&review->decision->judgement) == review->verdict;
        Problem varied = *review->problem;
        if (!by_counts && set_free(&varied, review, assumption) &&
            !confirms(review, remark_text(is_slope ? "fitted-slope" : assumption, "fit"),
                      &varied)) {
            return *finding;
        }
    }
    return (Remark){0};
}

/* Under a fitted acceleration the counts are the model's own, so they can only withhold a pass. */
static Remark doubt_early_failures(const Review *review)
{
    const Judgement *judgement = &review->decision->judgement;
    const Target *target = &judgement->problem.target;
    if (review->verdict != VERDICT_QUALIFIED || target->service.source != SERVICE_FIXED ||
        judgement_counts_verdict(judgement) == VERDICT_QUALIFIED) {
        return (Remark){0};
    }
    const Acceleration acceleration = judgement_acceleration(judgement);
    const Tally tally = tally_at_target(&judgement->problem, &acceleration, review->arena);
    const double least = tally_least_share(&tally, 0, target->confidence, review->arena);
    const double upper = judgement->criteria.of[CRITERION_FAILURE_PROBABILITY].value.upper;
    return least > upper ? (Remark){"counts-contradict", {remark_number("lower", least)}}
                         : (Remark){0};
}

/* By a likelihood ratio at the checks' level, with at least one degree of freedom. */
static bool clearly_beats(const Fit *rival, const Fit *own)
{
    const size_t extra =
        rival->fitted_count > own->fitted_count ? rival->fitted_count - own->fitted_count : 1;
    const double gain = rival->log_likelihood - own->log_likelihood;
    return gain > 0 && likelihood_ratio_p_value(gain, extra) < CHECK_LEVEL;
}

/* The best of the bent S-N curves that clearly beat the line; NULL if none does. */
static const Estimator *better_curve(const Review *review)
{
    Problem line = review->assumed;
    line.model.distribution = DISTRIBUTION_LOGNORMAL;
    if (basquin_estimator.obstacle(&line).code != NULL) {
        return NULL;
    }
    const Fit straight = likeliest(&basquin_estimator, &line, review->arena);
    const Estimator *best = NULL;
    double least_aic = HUGE_VAL;
    for (const Estimator *const *curve = sn_estimators; *curve != NULL; curve++) {
        if ((*curve)->decider == NULL || *curve == &basquin_estimator ||
            straight.status != FIT_OK) {
            continue;
        }
        const Fit fit = likeliest(*curve, &line, review->arena);
        if (fit.status == FIT_OK && clearly_beats(&fit, &straight) &&
            clearly_beats(&fit, &review->own) && fit_aic(&fit) < least_aic) {
            best = *curve;
            least_aic = fit_aic(&fit);
        }
    }
    return best;
}

/* Of the levels with a failure. */
static Sample without_farthest_level(const Sample *sample, const Judgement *judgement, Arena *arena)
{
    double *distances = ARENA_NEW(arena, double, sample->specimen_count);
    double farthest = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        distances[i] =
            question_of(&judgement->problem)->remoteness(judgement, sample->specimens[i].steps);
        if (sample->specimens[i].outcome == OUTCOME_FAILURE) {
            farthest = fmax(farthest, distances[i]);
        }
    }
    Specimen *kept = ARENA_NEW(arena, Specimen, sample->specimen_count);
    Sample nearer = *sample;
    nearer.specimens = kept;
    nearer.specimen_count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (distances[i] != farthest) {
            kept[nearer.specimen_count++] = sample->specimens[i];
        }
    }
    return nearer;
}

static const char *failed_level_check(const Checks *checks)
{
    if (has_failed(checks, "law-misses-levels")) {
        return "acceleration_law";
    }
    return has_failed(checks, "scale-differs") ? "common_scale" : NULL;
}

/* Where one law or scatter does not fit all the levels, those nearest to service must confirm. */
static Remark doubt_levels(const Review *review)
{
    const char *check = failed_level_check(&review->checks);
    if (check == NULL) {
        return (Remark){0};
    }
    Problem nearer = review->assumed;
    Checks again;
    size_t before = 0;
    do {
        before = nearer.sample.specimen_count;
        nearer.sample =
            without_farthest_level(&nearer.sample, &review->decision->judgement, review->arena);
        again = (Checks){.record = {.arena = review->arena}};
        check_levels(&again, &nearer, review->arena);
    } while (failed_level_check(&again) != NULL && nearer.sample.specimen_count < before);

    Problem varied = *review->problem;
    varied.sample = nearer.sample;
    const RemarkValue kept = remark_count("nearest-levels", sample_size(&nearer.sample));
    return confirms(review, kept, &varied) ? (Remark){0} : model_rejected(check);
}

static const char *failed_shape_check(const Checks *checks)
{
    if (has_failed(checks, "weak-tail")) {
        return "weak_tail";
    }
    return has_failed(checks, "distribution-misfits") ? "anderson_darling" : NULL;
}

static Remark doubt_distribution(const Review *review)
{
    const char *check = failed_shape_check(&review->checks);
    if (review->verdict == VERDICT_QUALIFIED && review->checks.is_cautious_in_tail) {
        check = NULL;
    }
    if (judgement_counts_verdict(&review->decision->judgement) == review->verdict ||
        (check == NULL && sample_failures(&review->assumed.sample) < FAILURES_TO_RANK)) {
        return (Remark){0};
    }

    const CampaignTraits *kind = &campaign_traits[problem_kind(&review->assumed)];
    Distribution best = review->assumed.model.distribution;
    Fit best_fit = review->own;
    for (size_t i = 0; i < kind->distribution_count; i++) {
        const Problem varied = problem_with_distribution(&review->assumed, kind->distributions[i]);
        if (kind->distributions[i] != review->assumed.model.distribution) {
            const Fit fit = likeliest(campaign_model_estimator(&varied), &varied, review->arena);
            best = fit_aic(&fit) < fit_aic(&best_fit) ? kind->distributions[i] : best;
            best_fit = best == kind->distributions[i] ? fit : best_fit;
        }
    }
    if (check == NULL && !clearly_beats(&best_fit, &review->own)) {
        return (Remark){0};
    }

    const Problem better = problem_with_distribution(review->problem, best);
    const Problem fitted = problem_with_distribution(&review->assumed, best);
    const Checks its_checks = checks_run(&fitted, EFFORT_BOUNDS, review->arena);
    const RemarkValue name = remark_text("distribution", distribution_names[best]);
    if (check != NULL && failed_shape_check(&its_checks) != NULL) {
        return model_rejected(check);
    }
    if (confirms(review, name, &better)) {
        return (Remark){0};
    }
    return check != NULL ? model_rejected(check) : (Remark){"better-model-disagrees", {name}};
}

/* Groups that differ pass only if each does, and one that fails refuses them all. */
static Remark doubt_pooling(const Review *review)
{
    if (!has_failed(&review->checks, "groups-differ")) {
        return (Remark){0};
    }
    const Sample *sample = &review->problem->sample;
    size_t confirming = 0;
    for (size_t group = 0; group < sample->group_count; group++) {
        Problem varied = *review->problem;
        varied.sample = sample_of_group(sample, group, review->arena);
        confirming += confirms(review, remark_count("group", group + 1), &varied) ? 1 : 0;
    }
    const size_t needed = review->verdict == VERDICT_QUALIFIED ? sample->group_count : 1;
    return confirming >= needed ? (Remark){0} : model_rejected("pooling");
}

static Remark doubt_model(Review *review)
{
    const Decision *decision = review->decision;
    const bool is_campaign_model =
        review->assumed.model.distribution == review->problem->model.distribution;
    review->checks = is_campaign_model ? decision->checks
                                       : checks_run(&review->assumed, EFFORT_BOUNDS, review->arena);
    review->own =
        likeliest(campaign_model_estimator(&review->assumed), &review->assumed, review->arena);

    Remark doubt = doubt_pooling(review);
    if (doubt.code != NULL || has_failed(&review->checks, "groups-differ")) {
        return doubt; /* each group alone is a better model than any other here */
    }
    const Estimator *curve = better_curve(review);
    if (curve != NULL) {
        Problem bent = *review->problem;
        bent.chosen_estimator = curve->name;
        const RemarkValue name = remark_text("curve", curve->name);
        return confirms(review, name, &bent) ? (Remark){0}
                                             : (Remark){"better-model-disagrees", {name}};
    }
    doubt = doubt_levels(review);
    return doubt.code != NULL ? doubt : doubt_distribution(review);
}

/* Each mode's own model must pass the checks of fit, unless the counts alone give the verdict. */
static Remark doubt_modes(const Review *review)
{
    if (judgement_counts_verdict(&review->decision->judgement) == review->verdict) {
        return (Remark){0};
    }
    for (size_t mode = 0; mode < review->assumed.sample.mode_count; mode++) {
        const Problem single = mode_problem(&review->assumed, mode, review->arena);
        const Checks checks = checks_run(&single, EFFORT_BOUNDS, review->arena);
        const bool tail_is_safe =
            review->verdict == VERDICT_QUALIFIED && checks.is_cautious_in_tail;
        const char *check = tail_is_safe ? NULL : failed_shape_check(&checks);
        check = has_failed(&checks, "groups-differ") ? "pooling" : check;
        check = check != NULL ? check : failed_level_check(&checks);
        if (check != NULL) {
            return model_rejected(check);
        }
    }
    return (Remark){0};
}

Remark doubts_settle(Decision *decision, Verdict verdict, Arena *arena)
{
    const Problem *problem = &decision->problem;
    Review review = {
        .decision = decision,
        .problem = problem,
        .assumed = problem_as_assumed(&decision->judgement.problem, decision->estimator),
        .verdict = verdict,
        .arena = arena,
    };
    Remark doubt = doubt_stated_values(&review);
    if (doubt.code == NULL) {
        doubt = doubt_early_failures(&review);
    }
    if (doubt.code == NULL && verdict == VERDICT_QUALIFIED) {
        doubt = anchor_scatter_doubt(&decision->judgement, arena);
    }
    if (doubt.code == NULL && decision->estimator == &competing_modes_estimator) {
        return doubt_modes(&review);
    }
    const bool has_model = problem->sample.kind == SAMPLE_CYCLES &&
                           decision->estimator->assumes_line &&
                           !decision->judgement.counts_overrule;
    return doubt.code == NULL && has_model ? doubt_model(&review) : doubt;
}
