#include "estimators/analysis/analysis.h"

#include <string.h>

#include "estimators/catalogue.h"
#include "estimators/planning/protocol_rule.h"
#include "estimators/risk/overlap.h"
#include "estimators/risk/sampled_service.h"
#include "estimators/risk/service_load.h"
#include "estimators/service/customers.h"
#include "estimators/verdict/cautions.h"
#include "estimators/verdict/further_specimens.h"

static Fit fit_one(const Estimator *estimator, const Problem *problem, const Decision *decision,
                   Arena *scratch)
{
    if (estimator != decision->estimator) {
        return sampled_service_fit(estimator, problem, EFFORT_FULL, scratch);
    }
    if (decision->look.confidence != problem->target.confidence) {
        return sampled_service_fit(estimator, problem, EFFORT_DECIDING, scratch);
    }
    return decision->judgement.fit;
}

static const Fit *fit_all(const Problem *problem, const Decision *decision, Arena *arena)
{
    Fit *fits = ARENA_NEW(arena, Fit, catalogue_count());
    /* A large sample is fitted on one thread, as each fit takes its own share of memory. */
#pragma omp parallel for schedule(dynamic) if (problem->sample.specimen_count <= MOST_PROFILED_ROWS)
    for (size_t i = 0; i < catalogue_count(); i++) {
        Arena *scratch = arena_new();
        const Fit fit = fit_one(catalogue_at(i), problem, decision, scratch);
#pragma omp critical(keep_fit)
        fits[i] = fit_copy(&fit, arena);
        arena_free(scratch);
    }
    return fits;
}

/* From the fit that is already there, unless this estimator would judge at another confidence or
 * count the load signals on another curve. */
static Decision decide_with(const Problem *problem, const Analysis *analysis, Arena *arena)
{
    Problem settled = analysis->decision.judgement.problem;
    settled.chosen_estimator = problem->chosen_estimator;
    const bool is_same = settled.target.confidence == problem->target.confidence &&
                         settled.target.service.source != SERVICE_FROM_HISTORIES;
    for (size_t i = 0; i < catalogue_count() && is_same; i++) {
        if (catalogue_at(i) == decision_estimator(problem) && analysis->fits[i].status == FIT_OK) {
            const Judgement first = judgement_of_fit(&settled, &analysis->fits[i], arena);
            return decision_reach_from(problem, &first, EFFORT_BOUNDS, arena);
        }
    }
    return decision_reach(problem, EFFORT_BOUNDS, arena);
}

static void compare_with_priors(Analysis *analysis, const Problem *problem, Arena *arena)
{
    const Estimator *with_priors =
        estimator_named(campaign_traits[problem_kind(problem)].bayes_estimator);
    const bool priors_decide = analysis->decision.estimator == with_priors;
    Problem other = *problem;
    other.chosen_estimator = priors_decide ? NULL : with_priors->name;

    Decision *decisions = ARENA_NEW(arena, Decision, 2);
    decisions[0] = analysis->decision;
    decisions[1] = priors_decide ? decision_reach(&other, EFFORT_BOUNDS, arena)
                                 : decide_with(&other, analysis, arena);
    analysis->with_priors = &decisions[priors_decide ? 0 : 1];
    analysis->without_priors = &decisions[priors_decide ? 1 : 0];
}

/* That the line's distribution misfits is no news where something else decides. */
static void add_check_findings(Remarks *findings, const Analysis *analysis, Arena *arena)
{
    const Remarks *failed = &analysis->checks.findings;
    for (size_t i = 0; i < failed->count; i++) {
        if (analysis->decision.estimator->assumes_line ||
            strcmp(failed->items[i].code, "distribution-misfits") != 0) {
            remarks_add(findings, arena, failed->items[i]);
        }
    }
}

/* The gravest come first. */
static Remarks gather_findings(const Analysis *analysis, Arena *arena)
{
    Remarks findings = cautions_gravest(&analysis->decision, arena);
    remarks_add_all(&findings, arena, &analysis->decision.findings);

    const SlopeSweep *sweep = &analysis->slope_sweep;
    if (sweep->changes) {
        REMARKS_ADD(&findings, arena, "slope-sensitive",
                    remark_text("verdict", verdict_names[sweep->verdict]),
                    remark_number("from", sweep->holds_from), remark_number("to", sweep->holds_to));
    }
    const Remarks of_estimates = cautions_of_estimates(&analysis->decision, analysis->fits, arena);
    remarks_add_all(&findings, arena, &of_estimates);
    const Remarks of_customers = customers_findings(&analysis->problem, arena);
    remarks_add_all(&findings, arena, &of_customers);
    remarks_add_all(&findings, arena, &analysis->modes.findings);
    add_check_findings(&findings, analysis, arena);
    for (size_t i = 0; i < catalogue_count(); i++) {
        remarks_add_all(&findings, arena, &analysis->fits[i].findings);
    }

    const Remarks of_protocol = protocol_findings(&analysis->problem, &analysis->departures, arena);
    remarks_add_all(&findings, arena, &of_protocol);
    return findings;
}

Analysis analysis_run(const Problem *problem, Arena *arena)
{
    Analysis analysis = {
        .decision = decision_reach(problem, EFFORT_DECIDING, arena),
        .departures = protocol_departures(problem, arena),
        .next_load = protocol_next_load(problem),
        .stress_strength = {.arena = arena},
    };
    const Decision *decision = &analysis.decision;
    analysis.problem = decision->judgement.problem;
    analysis.problem.target.confidence = problem->target.confidence;
    analysis.problem.chosen_estimator = problem->chosen_estimator;

    if (!problem_is_life(problem)) {
        const Fit *fit = &decision->judgement.fit;
        analysis.problem.model.stresses[0].use = service_reference_load(&analysis.problem.target);
        overlap_record(&analysis.stress_strength, &analysis.problem,
                       fit_parameter(fit, "mean").estimate, fit_parameter(fit, "sd").estimate);
    }
    analysis.fits = fit_all(&analysis.problem, decision, arena);
    if (problem_has_priors(problem)) {
        compare_with_priors(&analysis, problem, arena);
    }
    analysis.slope_sweep = slope_sweep(&decision->problem, decision, arena);
    analysis.survival = survival_table(decision, arena);
    for (StandardName name = STANDARD_NONE + 1; name < STANDARD_COUNT; name++) {
        if (problem->standards[name]) {
            analysis.standards[name] = standard_evaluate(name, problem, arena);
        }
    }
    analysis.checks = decision->checks;
    analysis.omissions = check_leave_one_out(&analysis.checks, decision, arena);
    analysis.ranking = check_ranking(&analysis.checks, &analysis.problem, decision, analysis.fits);
    analysis.modes = modes_compare(&analysis.problem, arena);
    analysis.groups = groups_analyse(&analysis.problem, decision, arena);
    analysis.further_specimens = further_specimens(decision, arena);
    cautions_try_distributions(&analysis.decision, arena);
    analysis.defaults = cautions_defaults(decision, &analysis.slope_sweep, arena);
    analysis.anchors = anchors_propose(decision, arena);
    analysis.findings = gather_findings(&analysis, arena);
    return analysis;
}
