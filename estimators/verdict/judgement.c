#include "estimators/verdict/judgement.h"

#include <math.h>

#include "estimators/life/model.h"
#include "estimators/risk/sampled_service.h"
#include "estimators/risk/service_load.h"
#include "estimators/service/customers.h"
#include "estimators/sn/estimators.h"
#include "estimators/verdict/choice.h"
#include "estimators/verdict/looks.h"

/* By which 1 − γ is divided: 99 % in place of 90 %. */
static const double BEYOND_DOUBT = 10;

static double slope_of(const Problem *problem, const Fit *fit)
{
    const double fitted = fit_parameter(fit, "slope").estimate;
    return isnan(fitted) ? problem->model.slope.value : fitted;
}

double judgement_slope(const Judgement *judgement)
{
    return slope_of(&judgement->problem, &judgement->fit);
}

static Acceleration given_acceleration(const Problem *problem)
{
    const bool gives_life = problem->sample.kind == SAMPLE_CYCLES;
    return gives_life && decision_rests_on_slope(problem) ? acceleration_stated(&problem->model)
                                                          : acceleration_unknown();
}

Acceleration judgement_acceleration(const Judgement *judgement)
{
    const Model *model = &judgement->problem.model;
    Acceleration acceleration = given_acceleration(&judgement->problem);
    if (!judgement->estimator->assumes_line) {
        return acceleration;
    }
    for (size_t j = 0; j < model->stress_count; j++) {
        const Estimate fitted = fit_parameter(&judgement->fit, life_coefficient_name(model, j));
        acceleration.of[j] = isnan(fitted.estimate) ? acceleration.of[j] : fitted.estimate;
    }
    return acceleration;
}

/* Where the line meets the median fatigue limit. */
static double knee_cycles_of(const Fit *fit)
{
    const double log_limit = log(fit_parameter(fit, "fatigue_limit").estimate);
    return exp(fit_parameter(fit, "log_a").estimate -
               fit_parameter(fit, "slope").estimate * log_limit);
}

/* Load signals count on the curve that the verdict uses, which may take a fit to find. */
static Problem with_settled_service(const Problem *problem, Arena *arena)
{
    Problem counted = *problem;
    double slope = problem->model.slope.value;
    const Estimator *estimator = decision_estimator(problem);
    const bool is_slope_given = decision_rests_on_slope(problem);
    counted.target.service.fitted_knee_cycles = NAN;
    if (problem->target.service.source == SERVICE_FROM_HISTORIES &&
        (!is_slope_given || estimator == &knee_estimator)) {
        const Fit fit = estimator_run(estimator, problem, EFFORT_ESTIMATES, arena);
        slope = is_slope_given ? slope : slope_of(problem, &fit);
        counted.target.service.fitted_knee_cycles =
            estimator == &knee_estimator ? knee_cycles_of(&fit) : (double)NAN;
    }
    return customers_settle(&counted, slope);
}

/* P_f ≥ P(strength ≤ L) · P(load > L) for any load L. It is tried at F_n and, where a slope gives
 * the strengths of the parts that broke, at that of the weakest. */
static double least_probability(const Problem *problem, const Tally *tally, double slope,
                                Arena *arena)
{
    const Target *target = &problem->target;
    const double share = tally_least_share(tally, 0, target->confidence, arena);
    if (share == 0 || target->service.source == SERVICE_FIXED) {
        return share;
    }
    double weakest = 0;
    for (size_t i = 0; i < problem->sample.specimen_count && !isnan(slope); i++) {
        const Ordeal *ordeal = &tally->ordeals[i];
        weakest = ordeal->fate == FATE_FAILED ? fmin(weakest, ordeal->log_most) : weakest;
    }
    const double reference = service_reference_load(target);
    const double lowest = weakest < 0 ? reference * exp(weakest / slope) : reference;
    const double weakest_share = tally_least_share(tally, weakest, target->confidence, arena);
    return fmax(share * service_least_exceedance(target, reference),
                weakest_share * service_least_exceedance(target, lowest));
}

static Estimate counted_probability(const Problem *problem, Arena *arena)
{
    const Acceleration acceleration = given_acceleration(problem);
    const Tally tally = tally_at_target(problem, &acceleration, arena);
    Estimate counted = estimate_of(NAN);
    if (problem->target.service.source == SERVICE_FIXED) {
        counted = tally_share(&tally, problem->target.confidence);
    }
    const Stress *load = model_load_stress(&problem->model);
    const double slope =
        load != NULL ? acceleration.of[load - problem->model.stresses] : (double)NAN;
    counted.lower = least_probability(problem, &tally, slope, arena);
    return counted;
}

/* Beside a fit that is merely undecided, the counts are a second chance to refuse a borderline
 * part, so they must then be beyond doubt. */
static bool counts_show_excess(const Judgement *judgement, Arena *arena)
{
    const Criterion *fitted = &judgement->criteria.of[CRITERION_FAILURE_PROBABILITY];
    if (!(judgement->counted.lower > fitted->limit) || fitted->status == STATUS_FAILED) {
        return false;
    }
    if (!(judgement->counted.lower <= fitted->value.upper)) {
        return true;
    }
    Problem stricter = judgement->problem;
    stricter.target.confidence = 1 - (1 - stricter.target.confidence) / BEYOND_DOUBT;
    return counted_probability(&stricter, arena).lower > fitted->limit;
}

static bool counts_overrule(const Judgement *judgement, Arena *arena)
{
    const Criterion *fitted = &judgement->criteria.of[CRITERION_FAILURE_PROBABILITY];
    const Estimate *counted = &judgement->counted;
    const bool are_worse = counted->lower > fitted->value.upper && fitted->status == STATUS_MET;
    const bool are_better = counted->upper < fitted->value.lower && fitted->status != STATUS_MET;
    return are_worse || are_better || counts_show_excess(judgement, arena);
}

Judgement judgement_of_fit(const Problem *problem, const Fit *fit, Arena *arena)
{
    Judgement judgement = {
        .problem = *problem,
        .estimator = decision_estimator(problem),
        .fit = *fit,
        .counted = counted_probability(problem, arena),
    };
    judgement.criteria = criteria_judge(problem, judgement.estimator->decider, fit);
    judgement.counts_overrule = counts_overrule(&judgement, arena);
    if (judgement.counts_overrule) {
        criteria_set_probability(&judgement.criteria, judgement.counted);
    }
    return judgement;
}

Judgement decision_judge(const Problem *problem, Effort effort, Arena *arena)
{
    Problem settled = with_settled_service(problem, arena);
    settled.target.confidence = look_at(problem).confidence;
    const Fit fit = sampled_service_fit(decision_estimator(problem), &settled, effort, arena);
    return judgement_of_fit(&settled, &fit, arena);
}

Judgement decision_judge_at_slope(const Problem *problem, double slope, Arena *arena)
{
    Problem varied = *problem;
    varied.model.slope = slope_stated(slope);
    return decision_judge(&varied, EFFORT_BOUNDS, arena);
}

Verdict judgement_counts_verdict(const Judgement *judgement)
{
    const double risk = judgement->problem.target.risk;
    if (judgement->counted.lower > risk) {
        return VERDICT_NOT_QUALIFIED;
    }
    return judgement->counted.upper <= risk ? VERDICT_QUALIFIED : VERDICT_INCONCLUSIVE;
}
