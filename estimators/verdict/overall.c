#include "estimators/verdict/overall.h"

#include <math.h>

#include "estimators/core/span.h"

/* The range of target.risk, within which the decision rule is known to work. */
static const double LOWEST_RISK = 1e-30;
static const double HIGHEST_RISK = 0.5;

/* Cumulative hazards add up where survivals multiply. */
static double hazard_of(double probability)
{
    return -log1p(-probability);
}

static double probability_of(double hazard)
{
    return -expm1(-hazard);
}

static double refusal_confidence(double confidence, size_t count)
{
    return 1 - (1 - confidence) / (double)count;
}

/* The case's decision on its failure probability alone, by its bounds. */
static Decision decide_risk(const DecidedCase *load_case, double risk, double confidence,
                            Arena *arena)
{
    Problem problem = *load_case->problem;
    Target *target = &problem.target;
    target->risk = clamp(risk, LOWEST_RISK, HIGHEST_RISK);
    target->confidence = confidence;
    target->min_mean = target->design_cv = target->max_sd = target->max_cv = NAN;
    problem.basis = BASIS_BOUNDS;
    return decision_reach(&problem, EFFORT_BOUNDS, arena);
}

static Estimate probability_at(const DecidedCase *load_case, double confidence, Arena *arena)
{
    const Target *target = &load_case->problem->target;
    const Decision decision = confidence == target->confidence
                                  ? *load_case->decision
                                  : decide_risk(load_case, target->risk, confidence, arena);
    return decision.judgement.criteria.of[CRITERION_FAILURE_PROBABILITY].value;
}

static bool refuses(const DecidedCase *load_case, size_t count, Arena *arena)
{
    if (load_case->decision->verdict != VERDICT_NOT_QUALIFIED) {
        return false;
    }
    Problem problem = *load_case->problem;
    problem.target.confidence = refusal_confidence(problem.target.confidence, count);
    return decision_reach(&problem, EFFORT_BOUNDS, arena).verdict == VERDICT_NOT_QUALIFIED;
}

/* Bounds alone make no claim: the results may be too few, or reject the model. So each case must
 * qualify, by the whole decision rule, at its own bound and an equal part of what is to spare. */
static bool cases_confirm_pass(const Overall *overall, const DecidedCase *cases, size_t count,
                               const Target *target, Arena *arena)
{
    const double spare = hazard_of(target->risk) - hazard_of(overall->probability.value.upper);
    for (size_t i = 0; i < count; i++) {
        const double allowed =
            hazard_of(overall->shares[i].probability.upper) + spare / (double)count;
        if (decide_risk(&cases[i], probability_of(allowed), target->confidence, arena).verdict !=
            VERDICT_QUALIFIED) {
            return false;
        }
    }
    return true;
}

/* Likewise the cases that are refused, each at a risk somewhat below its own bound, must together
 * exceed the limit. */
static bool cases_confirm_refusal(const Overall *overall, const DecidedCase *cases, size_t count,
                                  const Target *target, Arena *arena)
{
    const double limit = hazard_of(target->risk);
    const double share = sqrt(limit / hazard_of(overall->probability.value.lower));
    double shown = 0;
    for (size_t i = 0; i < count && shown <= limit; i++) {
        const double hazard = share * hazard_of(overall->shares[i].probability.lower);
        const double risk = fmin(probability_of(hazard), HIGHEST_RISK);
        if (risk > LOWEST_RISK &&
            decide_risk(&cases[i], risk, overall->refusal_confidence, arena).verdict ==
                VERDICT_NOT_QUALIFIED) {
            shown += hazard_of(risk);
        }
    }
    return shown > limit;
}

static void judge_risk(Overall *overall, CaseShare *shares, const DecidedCase *cases, size_t count,
                       const Target *target, Arena *arena)
{
    Estimate hazard = {0};
    for (size_t i = 0; i < count; i++) {
        Estimate *own = &shares[i].probability;
        *own = probability_at(&cases[i], target->confidence, arena);
        own->lower = probability_at(&cases[i], overall->refusal_confidence, arena).lower;
        hazard.estimate += hazard_of(own->estimate);
        hazard.upper += hazard_of(own->upper);
        hazard.lower += isnan(own->lower) ? 0 : hazard_of(own->lower);
    }
    Criterion *criterion = &overall->probability;
    criterion->binding = true;
    criterion->value.estimate = probability_of(hazard.estimate);
    criterion->value.lower = probability_of(hazard.lower);
    criterion->value.upper = criterion->compared = probability_of(hazard.upper);
    if (criterion->value.upper <= target->risk &&
        cases_confirm_pass(overall, cases, count, target, arena)) {
        criterion->status = STATUS_MET;
    } else if (criterion->value.lower > target->risk &&
               cases_confirm_refusal(overall, cases, count, target, arena)) {
        criterion->status = STATUS_FAILED;
    }
}

static void settle(Overall *overall, Verdict verdict, const char *code, const DecidedCase *named)
{
    overall->verdict = verdict;
    overall->cause =
        named != NULL ? (Remark){code, {remark_text("case", named->name)}} : (Remark){.code = code};
}

/* From the mildest cause to the gravest, each of which replaces those before it. */
static void conclude(Overall *overall, const DecidedCase *cases, size_t count)
{
    const Criterion *risk = &overall->probability;
    settle(overall, VERDICT_QUALIFIED, "all-cases-qualified", NULL);
    if (risk->binding && risk->status == STATUS_UNDECIDED) {
        const bool is_bounded = risk->value.upper <= risk->limit || risk->value.lower > risk->limit;
        settle(overall, VERDICT_INCONCLUSIVE,
               is_bounded ? "overall-risk-withheld" : "overall-risk-undecided", NULL);
    }
    for (size_t i = count; i-- > 0;) {
        if (isnan(cases[i].problem->target.risk)) {
            settle(overall, VERDICT_INCONCLUSIVE, "case-without-requirement", &cases[i]);
        } else if (cases[i].decision->verdict == VERDICT_INCONCLUSIVE) {
            settle(overall, VERDICT_INCONCLUSIVE, "case-inconclusive", &cases[i]);
        }
    }
    for (size_t i = count; i-- > 0;) {
        if (cases[i].decision->verdict == VERDICT_NOT_QUALIFIED) {
            settle(overall, VERDICT_INCONCLUSIVE, "refusal-may-be-chance", &cases[i]);
        }
    }
    if (risk->binding && risk->status == STATUS_FAILED) {
        settle(overall, VERDICT_NOT_QUALIFIED, "overall-risk-exceeded", NULL);
    }
    for (size_t i = count; i-- > 0;) {
        if (overall->shares[i].refuses) {
            settle(overall, VERDICT_NOT_QUALIFIED, "case-not-qualified", &cases[i]);
        }
    }
}

Overall overall_decide(const DecidedCase *cases, size_t count, const Target *target, Arena *arena)
{
    const Estimate unknown = {.estimate = NAN, .se = NAN, .lower = NAN, .upper = NAN};
    CaseShare *shares = ARENA_NEW(arena, CaseShare, count);
    Overall overall = {
        .refusal_confidence = refusal_confidence(target->confidence, count),
        .probability = {.value = unknown,
                        .limit = target->risk,
                        .compared = NAN,
                        .status = STATUS_UNDECIDED,
                        .slope = NAN},
        .shares = shares,
    };
    for (size_t i = 0; i < count; i++) {
        shares[i] = (CaseShare){refuses(&cases[i], count, arena), unknown};
        overall.interim |= cases[i].decision->interim;
    }
    if (!isnan(target->risk)) {
        judge_risk(&overall, shares, cases, count, target, arena);
    }
    conclude(&overall, cases, count);
    overall.interim &= overall.verdict == VERDICT_INCONCLUSIVE;
    return overall;
}
