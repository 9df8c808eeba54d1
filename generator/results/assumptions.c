/* What the verdict takes for granted. Each is marked where the campaign left it to a default. */
#include <math.h>

#include "estimators/life/estimators.h"
#include "estimators/risk/sampled_service.h"
#include "estimators/service/customers.h"
#include "estimators/sn/estimators.h"
#include "estimators/strength/anchors.h"
#include "generator/results/sections.h"

typedef struct {
    json_t *list;
    const ResultsSource *source;
    const Problem *problem;
    const Decision *decision;
} Assumptions;

static void assume(const Assumptions *assumptions, const char *key, Remark remark)
{
    json_t *object = remark_to_json(&remark, &assumptions->source->names);
    put_text(object, "key", key);
    put_flag(object, "default", campaign_has_default(assumptions->source->campaign, key));
    json_array_append_new(assumptions->list, object);
}

static void assume_distribution(const Assumptions *assumptions, Remark remark)
{
    static const char *const names[] = {"second", "third", "fourth"};
    const Model *model = &assumptions->problem->model;
    for (size_t i = 0; i < model->other_distribution_count && i < COUNT_OF(names); i++) {
        remark.code = "distributions";
        remark.values[i + 1] =
            remark_text(names[i], distribution_names[model->other_distributions[i]]);
    }
    assume(assumptions, "model.distribution", remark);
}

static void assume_slope(const Assumptions *assumptions)
{
    const Problem *problem = assumptions->problem;
    const Slope *slope = &problem->model.slope;
    const bool is_summary = problem->sample.kind == SAMPLE_SUMMARY;
    if (is_summary) {
        assume(assumptions, "results", (Remark){.code = "summary-as-given"});
    }

    if (!decision_rests_on_slope(&assumptions->decision->problem)) {
        if (!isnan(fit_parameter(&assumptions->decision->judgement.fit, "slope").se)) {
            assume(assumptions, "model.slope", (Remark){.code = "slope-fitted"});
        }
    } else if (slope->kind == SLOPE_RANGE) {
        const Remark range = {
            "slope-range", {remark_number("low", slope->low), remark_number("high", slope->high)}};
        assume(assumptions, "model.slope", range);
    } else {
        assume(assumptions, "model.slope",
               (Remark){"slope-stated", {remark_number("slope", slope->value)}});
    }
}

static void assume_strength_model(const Assumptions *assumptions)
{
    const Model *model = &assumptions->problem->model;
    const RemarkValue distribution =
        remark_text("distribution", distribution_names[model->distribution]);
    const Estimator *estimator = assumptions->decision->estimator;
    if (estimator->decider->assumes_no_distribution) {
        return;
    }
    if (estimator->decider == &curve_decider) {
        assume(assumptions, "decision.estimator",
               (Remark){"sn-curve", {remark_text("curve", estimator->name)}});
        return;
    }
    assume_distribution(assumptions, (Remark){"strength-distribution", {distribution}});
    if (assumptions->problem->sample.kind == SAMPLE_CYCLES && estimator->assumes_line) {
        const RemarkValue law = remark_text("law", scatter_law_names[model->scatter]);
        assume(assumptions, "model.scatter", (Remark){"scatter-law", {law}});
    }
    if (!isnan(anchors_least_load(assumptions->problem))) {
        assume(assumptions, "protocol.type", (Remark){.code = "anchors-alike"});
    }
    if (!isnan(model->cv)) {
        assume(assumptions, "model.cv", (Remark){"known-cv", {remark_number("cv", model->cv)}});
    }
}

static void assume_life_model(const Assumptions *assumptions)
{
    const Model *model = &assumptions->problem->model;
    const Estimator *estimator = assumptions->decision->estimator;
    const Distribution assumed = life_assumed_distribution(estimator, assumptions->problem);
    if (estimator != &success_run_estimator) {
        const RemarkValue distribution = remark_text("distribution", distribution_names[assumed]);
        assume_distribution(assumptions, (Remark){"life-distribution", {distribution}});
    }
    if (assumed == DISTRIBUTION_WEIBULL && life_assumes_shape(estimator, assumptions->problem)) {
        assume(assumptions, "model.shape",
               (Remark){"known-shape", {remark_number("shape", model->shape)}});
    }
    if (estimator == &competing_modes_estimator) {
        assume(assumptions, "model.modes", (Remark){.code = "independent-modes"});
    }
    if (estimator == &life_limited_estimator) {
        assume(assumptions, "decision.estimator", (Remark){.code = "limited-population"});
    }
    for (size_t i = 0; i < model->stress_count; i++) {
        const Stress *stress = &model->stresses[i];
        const Remark law = {
            "stress-law",
            {remark_text("stress", stress->name), remark_text("law", stress_law_names[stress->law]),
             remark_number("use", stress->use)},
        };
        assume(assumptions, "model.stresses", law);
    }
}

static void assume_service(const Assumptions *assumptions)
{
    const Service *service = &assumptions->problem->target.service;
    const RemarkValue distribution =
        remark_text("distribution", distribution_names[service->distribution]);
    if (service->source == SERVICE_FROM_REFERENCE_LOAD) {
        const RemarkValue cv = remark_number("cv", service->cv);
        const RemarkValue sigmas = remark_number("fn_sigmas", service->fn_sigmas);
        assume(assumptions, "target.service",
               (Remark){"service-from-fn", {distribution, cv, sigmas}});
    } else if (!isnan(service->mean)) {
        const RemarkValue mean = remark_number("mean", service->mean);
        const RemarkValue sd = remark_number("sd", service->sd);
        const RemarkValue customers = remark_count("customers", service->customer_count);
        const char *code = service_is_sampled(service) ? "service-sampled" : "service-exact";
        assume(assumptions, "target.service", (Remark){code, {distribution, mean, sd, customers}});
    } else if (service->source == SERVICE_FIXED && !isnan(assumptions->problem->target.fn)) {
        const RemarkValue load = remark_number("load", assumptions->problem->target.fn);
        assume(assumptions, "target.service", (Remark){"service-fixed", {load}});
    }
    const MinerCurve curve = customers_curve(service);
    if (!isnan(curve.knee_cycles) || curve.damage_sum != 1) {
        assume(assumptions, "target.service.miner",
               (Remark){"miner",
                        {remark_text("rule", miner_rule_names[curve.rule]),
                         remark_number("knee_cycles", curve.knee_cycles),
                         remark_number("damage_sum", curve.damage_sum)}});
    }
    if (!isnan(service->events)) {
        assume(assumptions, "target.service.events",
               (Remark){"service-events", {remark_number("events", service->events)}});
    }
}

static void assume_decision_rule(const Assumptions *assumptions)
{
    const Problem *problem = assumptions->problem;
    const Look *look = &assumptions->decision->look;
    const bool is_evaluation = problem->target.form == REQUIREMENT_NONE;
    if (!is_evaluation || (!problem_is_life(problem) && problem->sample.kind == SAMPLE_CYCLES)) {
        assume(assumptions, "target.cycles",
               (Remark){"target-cycles", {remark_number("cycles", problem->target.cycles)}});
    }
    assume(assumptions, "decision.basis",
           (Remark){"basis", {remark_text("basis", basis_names[problem->basis])}});
    if (problem->basis != BASIS_ESTIMATES) {
        const RemarkValue confidence = remark_number("confidence", problem->target.confidence);
        assume(assumptions, "target.confidence", (Remark){"confidence", {confidence}});
    }

    const size_t look_count = problem->protocol.look_count;
    if (look_count == 0) {
        assume(assumptions, "protocol.specimens", (Remark){.code = "specimens-fixed-in-advance"});
    } else if (look_count > 1) {
        const RemarkValue confidence = remark_number("confidence", look->confidence);
        assume(assumptions, "protocol.specimens",
               (Remark){"planned-looks", {remark_count("looks", look_count), confidence}});
    }
}

static void assume_of_deciding_fit(const Assumptions *assumptions)
{
    const Decision *decision = assumptions->decision;
    const double runout = record_find(&decision->judgement.fit.record, "runout");
    if (!isnan(runout)) {
        assume(assumptions, "protocol.runout",
               (Remark){"runout", {remark_number("cycles", runout)}});
    }
    if (decision->estimator->uses_priors) {
        const bool is_weighted = assumptions->problem->priors.weighting;
        assume(assumptions, "priors.weighting",
               is_weighted ? (Remark){.code = "priors-weighted"}
                           : (Remark){.code = "priors-unweighted"});
    }
}

void put_assumptions(json_t *results, const ResultsSource *source)
{
    const Assumptions assumptions = {put_array(results, "assumptions"), source,
                                     &source->analysis->problem, &source->analysis->decision};
    if (problem_is_life(assumptions.problem)) {
        assume_life_model(&assumptions);
    } else {
        assume_strength_model(&assumptions);
    }
    assume_slope(&assumptions);
    assume_service(&assumptions);
    assume_of_deciding_fit(&assumptions);
    assume_decision_rule(&assumptions);
}
