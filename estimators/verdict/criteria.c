#include "estimators/verdict/criteria.h"

#include <math.h>

#include "estimators/core/root.h"
#include "estimators/risk/stress_strength.h"

const char *const verdict_names[] = {
    [VERDICT_QUALIFIED] = "qualified",
    [VERDICT_INCONCLUSIVE] = "inconclusive",
    [VERDICT_NOT_QUALIFIED] = "not-qualified",
};

const char *const criterion_names[] = {
    [CRITERION_MEAN] = "mean",
    [CRITERION_SD] = "sd",
    [CRITERION_FAILURE_PROBABILITY] = "failure_probability",
};

const char *const criterion_status_names[] = {
    [STATUS_MET] = "met",
    [STATUS_UNDECIDED] = "undecided",
    [STATUS_FAILED] = "failed",
};

const char *const limit_source_names[] = {
    [LIMIT_STATED] = "stated",
    [LIMIT_FROM_DESIGN_CV] = "design-cv",
    [LIMIT_FROM_MAX_CV] = "max-cv",
    [LIMIT_FROM_RISK] = "risk",
};

/* In factors of e: how far from the estimate a derived limit is sought. */
static const double MEAN_REACH = 60;
static const double SD_REACH = 15;

/* The fit, with its mean and sd each multiplied by a power of one factor. */
typedef struct {
    Equation equation;
    const Problem *problem;
    const Decider *decider;
    const Fit *fit;
    double mean;
    double sd;
    double mean_power;
    double sd_power;
} LimitEquation;

static double limit_residual(const Equation *equation, double log_factor)
{
    const LimitEquation *limit = (const LimitEquation *)equation;
    const double mean = limit->mean * exp(limit->mean_power * log_factor);
    const double sd = limit->sd * exp(limit->sd_power * log_factor);
    return limit->decider->index_at(limit->problem, limit->fit, mean, sd) -
           required_index(limit->problem->target.risk);
}

/* The factor at which the risk is just met. `safe_reach` is signed towards safety. */
static double factor_at_risk(const LimitEquation *limit, double safe_reach)
{
    const double reach = limit_residual(&limit->equation, 0) < 0 ? safe_reach : -safe_reach;
    return exp(root_towards(&limit->equation, 0, 0.25, reach, 1e-10));
}

static bool can_derive(const LimitEquation *limit)
{
    return limit->decider->index_at != NULL && isfinite(limit->mean) && isfinite(limit->sd) &&
           !isnan(limit_residual(&limit->equation, 0));
}

/* A derived limit that does not exist leaves the criterion failed. */
static Criterion mean_criterion(LimitEquation limit)
{
    const Target *target = &limit.problem->target;
    if (!isnan(target->min_mean)) {
        return (Criterion){.limit = target->min_mean, .binding = true};
    }
    if (!isnan(target->design_cv)) {
        const Distribution distribution = limit.problem->model.distribution;
        const double mean = stress_strength_required_mean(distribution, target->design_cv, target);
        return (Criterion){.limit = mean, .limit_source = LIMIT_FROM_DESIGN_CV, .binding = true};
    }

    Criterion criterion = {.limit = NAN, .limit_source = LIMIT_FROM_RISK};
    if (can_derive(&limit)) {
        /* A life's scale is already relative; a strength's sd follows its mean at a fixed cv. */
        limit.mean_power = 1;
        limit.sd_power = limit.decider->campaigns == CAMPAIGNS_STRENGTH ? 1 : 0;
        criterion.limit = limit.mean * factor_at_risk(&limit, MEAN_REACH);
        criterion.status = isnan(criterion.limit) ? STATUS_FAILED : STATUS_UNDECIDED;
    }
    return criterion;
}

static Criterion sd_criterion(LimitEquation limit)
{
    const Target *target = &limit.problem->target;
    if (!isnan(target->max_sd)) {
        return (Criterion){.limit = target->max_sd, .binding = true};
    }
    if (!isnan(target->max_cv)) {
        const double sd = target->max_cv * limit.mean;
        return (Criterion){.limit = sd, .limit_source = LIMIT_FROM_MAX_CV, .binding = true};
    }

    Criterion criterion = {.limit = NAN, .limit_source = LIMIT_FROM_RISK};
    if (can_derive(&limit)) {
        limit.sd_power = 1;
        criterion.limit = limit.sd * factor_at_risk(&limit, -SD_REACH);
        const bool none_can = isnan(criterion.limit) && limit_residual(&limit.equation, 0) < 0;
        criterion.status = none_can ? STATUS_FAILED : STATUS_UNDECIDED;
    }
    return criterion;
}

static bool meets(CriterionName name, double value, double limit)
{
    return name == CRITERION_MEAN ? value >= limit : value <= limit;
}

static bool misses(CriterionName name, double value, double limit)
{
    return name == CRITERION_MEAN ? value < limit : value > limit;
}

/* Anything unknown leaves a criterion undecided, as a comparison with NAN is false. */
static CriterionStatus status_of(CriterionName name, const Criterion *criterion, Basis basis)
{
    if (criterion->status == STATUS_FAILED) {
        return STATUS_FAILED;
    }
    if (meets(name, criterion->compared, criterion->limit)) {
        return STATUS_MET;
    }
    const double best_bound =
        name == CRITERION_MEAN ? criterion->value.upper : criterion->value.lower;
    const double favourable = basis == BASIS_BOUNDS ? best_bound : criterion->compared;
    return misses(name, favourable, criterion->limit) ? STATUS_FAILED : STATUS_UNDECIDED;
}

static void choose_compared(Criteria *criteria, const LimitEquation *limit)
{
    Criterion *mean = &criteria->of[CRITERION_MEAN];
    Criterion *sd = &criteria->of[CRITERION_SD];
    Criterion *probability = &criteria->of[CRITERION_FAILURE_PROBABILITY];
    const Basis basis = limit->problem->basis;

    mean->compared = basis == BASIS_BOUNDS ? mean->value.lower : mean->value.estimate;
    sd->compared = basis == BASIS_ESTIMATES ? sd->value.estimate : sd->value.upper;
    probability->compared =
        basis == BASIS_ESTIMATES ? probability->value.estimate : probability->value.upper;

    /* An estimator with no scatter to raise keeps its upper bound. */
    if (basis == BASIS_RAISED_SD && can_derive(limit) && isfinite(sd->compared)) {
        const double index =
            limit->decider->index_at(limit->problem, limit->fit, limit->mean, sd->compared);
        probability->compared = normal_cdf(-index);
    }
}

static Estimate judged_parameter(const Fit *fit, const char *name)
{
    return name != NULL ? fit_parameter(fit, name) : estimate_of(NAN);
}

Criteria criteria_judge(const Problem *problem, const Decider *decider, const Fit *fit)
{
    const Estimate mean = judged_parameter(fit, decider->mean);
    const Estimate sd = judged_parameter(fit, decider->sd);
    const LimitEquation limit = {{limit_residual}, problem,     decider, fit,
                                 mean.estimate,    sd.estimate, 0,       0};

    Criteria criteria = {{
        [CRITERION_MEAN] = mean_criterion(limit),
        [CRITERION_SD] = sd_criterion(limit),
        [CRITERION_FAILURE_PROBABILITY] = {.limit = problem->target.risk, .binding = true},
    }};
    criteria.of[CRITERION_MEAN].value = mean;
    criteria.of[CRITERION_SD].value = sd;
    criteria.of[CRITERION_FAILURE_PROBABILITY].value = fit_failure_probability(fit);
    choose_compared(&criteria, &limit);

    for (CriterionName name = 0; name < CRITERION_COUNT; name++) {
        criteria.of[name].status = status_of(name, &criteria.of[name], problem->basis);
        criteria.of[name].slope = problem->model.slope.value;
    }
    return criteria;
}

Verdict criteria_verdict(const Criteria *criteria)
{
    CriterionStatus worst = STATUS_MET;
    for (CriterionName name = 0; name < CRITERION_COUNT; name++) {
        const Criterion *criterion = &criteria->of[name];
        worst = criterion->binding && criterion->status > worst ? criterion->status : worst;
    }
    if (worst == STATUS_UNDECIDED) {
        return VERDICT_INCONCLUSIVE;
    }
    return worst == STATUS_MET ? VERDICT_QUALIFIED : VERDICT_NOT_QUALIFIED;
}

double criterion_margin(CriterionName name, double value, double limit)
{
    if (name == CRITERION_FAILURE_PROBABILITY) {
        return required_index(value) - required_index(limit);
    }
    return name == CRITERION_MEAN ? value / limit - 1 : log(limit / value);
}

static void merge(Criterion *merged, const Criterion *other, CriterionName name)
{
    const Criterion kept = *merged;
    const bool is_nearer_miss = criterion_margin(name, other->compared, other->limit) <
                                criterion_margin(name, kept.compared, kept.limit);
    if (is_nearer_miss || (isnan(other->compared) && other->status != STATUS_MET)) {
        *merged = *other;
    }
    merged->status = other->status == kept.status ? kept.status : STATUS_UNDECIDED;
    if (name == CRITERION_MEAN) {
        merged->value.upper = fmax(kept.value.upper, other->value.upper);
    } else {
        merged->value.lower = fmin(kept.value.lower, other->value.lower);
    }
}

void criteria_merge(Criteria *merged, const Criteria *other)
{
    for (CriterionName name = 0; name < CRITERION_COUNT; name++) {
        merge(&merged->of[name], &other->of[name], name);
    }
}

void criteria_set_probability(Criteria *criteria, Estimate probability)
{
    Criterion *criterion = &criteria->of[CRITERION_FAILURE_PROBABILITY];
    criterion->value = probability;
    criterion->compared = probability.upper;
    criterion->status = STATUS_UNDECIDED;
    criterion->status = status_of(CRITERION_FAILURE_PROBABILITY, criterion, BASIS_BOUNDS);
}
