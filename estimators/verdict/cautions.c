#include "estimators/verdict/cautions.h"

#include <math.h>
#include <string.h>

#include "estimators/catalogue.h"
#include "estimators/life/estimators.h"
#include "estimators/verdict/question.h"

/* Of parts that break at F_n itself, above which F_n was probably meant as a load to be borne. */
static const double SHARE_AT_FN = 0.05;

/* Times the longest test: an S-N line is usually trusted for less than a decade beyond it. */
static const double FAR_BEYOND = 5;

/* In AIC: a model this much worse than the verdict's has no say. */
static const double OUTRANKED = 6;

static void name_specimens(Remark *finding, size_t place, const size_t *early, size_t count,
                           const Sample *sample)
{
    static const char *const names[] = {"specimen", "second_specimen", "third_specimen",
                                        "fourth_specimen"};
    size_t unnamed = 0;
    for (size_t i = 0; i < count; i++) {
        if (i < COUNT_OF(names)) {
            finding->values[place++] = remark_count(names[i], early[i]);
        } else {
            unnamed += sample->specimens[early[i]].count;
        }
    }
    finding->values[place] = remark_count("others", unnamed);
}

/* A fitted slope on a strength campaign may be extrapolated far, so there only plain facts count.
 */
static void note_early_failures(Remarks *findings, const Judgement *judgement, Arena *arena)
{
    const Problem *problem = &judgement->problem;
    const Acceleration unknown = acceleration_unknown();
    const bool converts = problem_is_life(problem) || decision_rests_on_slope(problem);
    const Acceleration acceleration = converts ? judgement_acceleration(judgement) : unknown;
    const Tally converted = tally_at_target(problem, &acceleration, arena);
    const Tally plain = tally_at_target(problem, &unknown, arena);

    size_t *early = ARENA_NEW(arena, size_t, problem->sample.specimen_count);
    size_t rows = 0;
    size_t parts = 0;
    double log_shortest = 0;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const Ordeal *ordeal =
            plain.ordeals[i].fate == FATE_FAILED ? &plain.ordeals[i] : &converted.ordeals[i];
        if (ordeal->fate == FATE_FAILED) {
            early[rows++] = i;
            parts += problem->sample.specimens[i].count;
            log_shortest = fmin(log_shortest, ordeal->log_most);
        }
    }
    if (rows > 0) {
        Remark finding = {
            "failed-before-target",
            {remark_count("count", parts),
             remark_number("shortest", problem->target.cycles * exp(log_shortest)),
             remark_number("converted", (double)parts - plain.counts[FATE_FAILED])},
        };
        name_specimens(&finding, 3, early, rows, &problem->sample);
        remarks_add(findings, arena, finding);
    }
}

static void note_fn_not_borne(Remarks *findings, const Judgement *judgement, Arena *arena)
{
    if (judgement->problem.target.service.source != SERVICE_FROM_REFERENCE_LOAD ||
        judgement->fit.status != FIT_OK) {
        return;
    }
    Problem at_fn = judgement->problem;
    at_fn.target.service.source = SERVICE_FIXED;
    const Fit fit = estimator_run(judgement->estimator, &at_fn, EFFORT_ESTIMATES, arena);
    const double share = fit_failure_probability(&fit).estimate;
    if (share > SHARE_AT_FN) {
        REMARKS_ADD(findings, arena, "fn-not-borne", remark_number("share", share));
    }
}

Remarks cautions_gravest(const Decision *decision, Arena *arena)
{
    Remarks findings = {0};
    if (decision->problem.target.form != REQUIREMENT_NONE) {
        note_early_failures(&findings, &decision->judgement, arena);
        note_fn_not_borne(&findings, &decision->judgement, arena);
    }
    return findings;
}

/* A life fit says this itself, of lives in service conditions. */
static void note_far_target(Remarks *findings, const Problem *problem, Arena *arena)
{
    const double longest = sample_longest(&problem->sample, false);
    if (!problem_is_life(problem) && longest > 0 && problem->target.cycles > FAR_BEYOND * longest) {
        REMARKS_ADD(findings, arena, "target-beyond-tests", remark_number("longest", longest));
    }
}

/* It speaks of the same life as the verdict, and the results do not rule its model out. */
static bool has_a_say(const Estimator *estimator, const Fit *fit, const Problem *problem,
                      double own_aic)
{
    const double runout = record_find(&fit->record, "runout");
    if (!isnan(runout)) {
        return runout == problem->target.cycles;
    }
    const bool assumes_shape = problem_is_life(problem) && life_assumes_shape(estimator, problem);
    return !assumes_shape && !estimator->uses_priors && !(fit_aic(fit) > own_aic + OUTRANKED);
}

static void note_disagreement(Remarks *findings, const Decision *decision, const Fit *fits,
                              Arena *arena)
{
    const Problem *problem = &decision->judgement.problem;
    double own_aic = NAN;
    for (size_t i = 0; i < catalogue_count(); i++) {
        const bool is_own = catalogue_at(i) == campaign_model_estimator(problem) ||
                            catalogue_at(i) == decision->estimator;
        if (is_own && isnan(record_find(&fits[i].record, "runout"))) {
            own_aic = fmin(own_aic, fit_aic(&fits[i]));
        }
    }
    for (size_t i = 0; i < catalogue_count(); i++) {
        if (has_a_say(catalogue_at(i), &fits[i], problem, own_aic) &&
            question_of(problem)->disagree_grossly(problem, &fits[i], &decision->judgement.fit)) {
            const RemarkValue name = remark_text("estimator", catalogue_at(i)->name);
            REMARKS_ADD(findings, arena, "estimators-disagree", name);
            return;
        }
    }
}

Remarks cautions_of_estimates(const Decision *decision, const Fit *fits, Arena *arena)
{
    const Judgement *judgement = &decision->judgement;
    Remarks findings = {0};
    if (slope_is_unfixed(judgement, arena)) {
        remarks_add(&findings, arena, (Remark){.code = "slope-not-fixed"});
    }
    note_far_target(&findings, &judgement->problem, arena);
    note_disagreement(&findings, decision, fits, arena);
    if (fit_has_stray_estimate(&judgement->fit)) {
        remarks_add(&findings, arena, (Remark){.code = "estimate-outside-bounds"});
    }
    return findings;
}

static const Alternative *find_distribution(const Alternatives *list, Distribution distribution)
{
    for (size_t i = 0; i < list->count; i++) {
        const RemarkValue *assumption = &list->items[i].assumption;
        if (strcmp(assumption->name, "distribution") == 0 &&
            strcmp(assumption->text, distribution_names[distribution]) == 0) {
            return &list->items[i];
        }
    }
    return NULL;
}

void cautions_try_distributions(Decision *decision, Arena *arena)
{
    const Problem *problem = &decision->problem;
    const Problem assumed = problem_as_assumed(problem, decision->estimator);
    const bool takes_distribution = decision->estimator->assumes_line ||
                                    decision->estimator == decision_usual_estimator(problem);
    const bool knows_shape = !isnan(model_known_shape(&assumed.model));
    if (decision->verdict == VERDICT_INCONCLUSIVE || problem->deciding_standard != STANDARD_NONE ||
        !takes_distribution || knows_shape) {
        return;
    }
    const CampaignTraits *kind = &campaign_traits[problem_kind(problem)];
    for (size_t i = 0; i < kind->distribution_count; i++) {
        const Distribution rival = kind->distributions[i];
        if (rival != assumed.model.distribution &&
            find_distribution(&decision->alternatives, rival) == NULL) {
            const Problem varied = problem_with_distribution(problem, rival);
            alternatives_try(&decision->alternatives, ALTERNATIVE_TRIED,
                             remark_text("distribution", distribution_names[rival]), &varied,
                             arena);
        }
    }
}

Remarks cautions_defaults(const Decision *decision, const SlopeSweep *sweep, Arena *arena)
{
    const Problem *problem = &decision->problem;
    Remarks defaults = {0};
    if (decision->verdict != VERDICT_QUALIFIED || problem->deciding_standard != STANDARD_NONE) {
        return defaults;
    }
    if (problem->model.slope_is_default && sweep->changes) {
        REMARKS_ADD(&defaults, arena, "default-slope",
                    remark_number("slope", problem->model.slope.value),
                    remark_number("from", sweep->holds_from), remark_number("to", sweep->holds_to));
    }
    const Alternative *weibull = find_distribution(&decision->alternatives, DISTRIBUTION_WEIBULL);
    if (problem_is_life(problem) && problem->model.distribution_is_default && weibull != NULL &&
        criteria_verdict(&weibull->criteria) != VERDICT_QUALIFIED) {
        remarks_add(&defaults, arena, (Remark){.code = "default-distribution"});
    }
    return defaults;
}
