#include "estimators/verdict/decision.h"

#include <math.h>

#include "estimators/verdict/doubts.h"
#include "estimators/verdict/evidence.h"
#include "estimators/verdict/question.h"
#include "estimators/verdict/substitute.h"

static void reject_if_contradicted(Decision *decision, const char *name, const AssumptionTest *test,
                                   Arena *arena)
{
    if (test->p_value < CHECK_LEVEL) {
        REMARKS_ADD(&decision->findings, arena, "assumption-rejected",
                    remark_text("assumption", name), remark_number("stated", test->stated),
                    remark_number("fitted", test->fitted), remark_number("p_value", test->p_value));
    }
}

static void test_assumptions(Decision *decision, Arena *arena)
{
    decision->slope_test = assumption_untested();
    decision->cv_test = assumption_untested();
    decision->shape_test = assumption_untested();
    question_of(&decision->problem)->test_assumptions(decision, arena);
    reject_if_contradicted(decision, "slope", &decision->slope_test, arena);
    reject_if_contradicted(decision, "cv", &decision->cv_test, arena);
    reject_if_contradicted(decision, "shape", &decision->shape_test, arena);
}

/* Why the criteria cannot decide, whatever they say; no code if they can. */
static Remark bar_to_verdict(const Decision *decision, Arena *arena)
{
    const Look *look = &decision->look;
    if (decision->problem.target.form == REQUIREMENT_NONE) {
        return (Remark){.code = "no-target"};
    }
    if (sample_size(&decision->problem.sample) == 0) {
        return (Remark){.code = "no-results"};
    }
    if (!look->may_judge) {
        return (Remark){"interim",
                        {remark_count("specimens", look->specimens),
                         remark_count("planned", look->next_planned)}};
    }
    return decision->judgement.counts_overrule ? (Remark){0}
                                               : evidence_lacking(&decision->judgement, arena);
}

static Remark cause_in_criteria(const Judgement *judgement, Verdict verdict)
{
    if (verdict == VERDICT_QUALIFIED) {
        return (Remark){.code = "all-met"};
    }
    const bool has_failed = verdict == VERDICT_NOT_QUALIFIED;
    const CriterionStatus status = has_failed ? STATUS_FAILED : STATUS_UNDECIDED;

    /* The failure probability is named first, as it is what the signature is about. */
    const Criteria *criteria = &judgement->criteria;
    CriterionName name = CRITERION_FAILURE_PROBABILITY;
    while (name > 0 && !(criteria->of[name].binding && criteria->of[name].status == status)) {
        name--;
    }
    if (name == CRITERION_FAILURE_PROBABILITY && judgement->counts_overrule) {
        const RemarkValue lower = remark_number("lower", judgement->counted.lower);
        return has_failed ? (Remark){"counts-exceed-risk", {lower}}
                          : (Remark){"counts-contradict", {lower}};
    }
    const RemarkValue criterion = remark_text("criterion", criterion_names[name]);
    return has_failed ? (Remark){"criterion-failed", {criterion}}
                      : (Remark){"criterion-undecided", {criterion}};
}

static void conclude(Decision *decision, Effort effort, Arena *arena)
{
    const Verdict of_criteria = criteria_verdict(&decision->judgement.criteria);
    Remark bar = bar_to_verdict(decision, arena);
    const bool is_claim = bar.code == NULL && of_criteria != VERDICT_INCONCLUSIVE;
    if (effort >= EFFORT_FULL || (is_claim && decision->estimator->assumes_line)) {
        decision->checks = checks_run(&decision->judgement.problem, effort, arena);
    }
    if (is_claim) {
        bar = doubts_settle(decision, of_criteria, arena);
    }
    decision->verdict = bar.code == NULL ? of_criteria : VERDICT_INCONCLUSIVE;
    decision->cause = bar.code == NULL ? cause_in_criteria(&decision->judgement, of_criteria) : bar;
}

/* The standard's own figure decides, under its own conventions. Only the counts outrank it. */
static void follow_standard(Decision *decision, Arena *arena)
{
    const Problem *problem = &decision->problem;
    decision->own_verdict = decision->verdict;
    decision->standard = standard_evaluate(problem->deciding_standard, problem, arena);
    if (decision->look.specimens == 0 || !decision->look.may_judge) {
        return;
    }
    const double load = decision->standard.load;
    decision->verdict = VERDICT_INCONCLUSIVE;
    if (isnan(load)) {
        decision->cause = (Remark){.code = "standard-gives-no-figure"};
    } else if (load < problem->target.fn) {
        decision->verdict = VERDICT_NOT_QUALIFIED;
        decision->cause = (Remark){.code = "standard-missed"};
    } else if (judgement_counts_verdict(&decision->judgement) == VERDICT_NOT_QUALIFIED) {
        decision->cause = (Remark){.code = "standard-contradicted"};
    } else {
        decision->verdict = VERDICT_QUALIFIED;
        decision->cause = (Remark){.code = "standard-met"};
    }
}

static void note_departures(Decision *decision, Arena *arena)
{
    const Problem *problem = &decision->problem;
    if (decision->look.is_unplanned) {
        const RemarkValue specimens = remark_count("specimens", decision->look.specimens);
        const RemarkValue planned =
            remark_count("planned", protocol_planned_specimens(&problem->protocol));
        REMARKS_ADD(&decision->findings, arena, "unplanned-look", specimens, planned);
    }
    if (decision->estimator != decision->usual_estimator) {
        const RemarkValue chosen = remark_text("chosen", decision->estimator->name);
        const RemarkValue usual = remark_text("usual", decision->usual_estimator->name);
        REMARKS_ADD(&decision->findings, arena, "estimator-overridden", chosen, usual);
    }
    if (!isnan(problem->model.cv) && decision->judgement.fit.status == FIT_OK &&
        evidence_gives_scatter(&decision->judgement)) {
        REMARKS_ADD(&decision->findings, arena, "known-cv-unused",
                    remark_number("cv", problem->model.cv));
    }
}

static void settle_estimator(Decision *decision, Arena *arena)
{
    Problem *problem = &decision->problem;
    const Estimator *substitute = substitute_estimator(problem, &decision->findings, arena);
    decision->usual_estimator = substitute != NULL ? substitute : decision_usual_estimator(problem);
    if (problem->chosen_estimator == NULL && substitute != NULL) {
        problem->chosen_estimator = substitute->name;
    }
    decision->estimator = decision_estimator(problem);
}

Decision decision_reach(const Problem *problem, Effort effort, Arena *arena)
{
    return decision_reach_from(problem, NULL, effort, arena);
}

Decision decision_reach_from(const Problem *problem, const Judgement *first, Effort effort,
                             Arena *arena)
{
    Decision decision = {.problem = *problem, .checks = {.record = {.arena = arena}}};
    settle_estimator(&decision, arena);

    Judgement *judgement = &decision.judgement;
    *judgement = first != NULL ? *first : decision_judge(&decision.problem, effort, arena);
    judgement->criteria =
        alternatives_judge_allowed(&decision.alternatives, &decision.problem, judgement, arena);
    decision.slope = judgement_slope(judgement);
    const bool is_planned = problem->protocol.look_count > 0;
    decision.look =
        is_planned ? look_after(problem, evidence_specimens(judgement, arena)) : look_at(problem);

    test_assumptions(&decision, arena);
    conclude(&decision, effort, arena);
    if (problem->deciding_standard != STANDARD_NONE) {
        follow_standard(&decision, arena);
    }
    decision.interim = decision.verdict == VERDICT_INCONCLUSIVE && decision.look.next_planned > 0;
    note_departures(&decision, arena);
    return decision;
}

Problem decision_problem_to_rerun(const Decision *decision)
{
    Problem problem = decision->judgement.problem;
    problem.protocol.look_count = 0;
    if (problem.model.slope.kind == SLOPE_RANGE && decision_rests_on_slope(&problem)) {
        const Criteria *worst = &decision->judgement.criteria;
        problem.model.slope = slope_stated(worst->of[CRITERION_FAILURE_PROBABILITY].slope);
    }
    return problem;
}
