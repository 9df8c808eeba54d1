#include <math.h>

#include "estimators/planning/protocol_rule.h"
#include "generator/results/sections.h"
#include "generator/support/json.h"

void put_criterion(json_t *object, const Criterion *criterion)
{
    put_number(object, "estimate", criterion->value.estimate);
    put_number(object, "lower", criterion->value.lower);
    put_number(object, "upper", criterion->value.upper);
    put_number(object, "compared", criterion->compared);
    put_number(object, "limit", criterion->limit);
    put_text(object, "limit_source", limit_source_names[criterion->limit_source]);
    put_flag(object, "binding", criterion->binding);
    put_text(object, "status", criterion_status_names[criterion->status]);
    put_number(object, "slope", criterion->slope);
}

void put_criteria(json_t *parent, const Criteria *criteria)
{
    json_t *object = put_object(parent, "criteria");
    for (CriterionName name = 0; name < CRITERION_COUNT; name++) {
        put_criterion(put_object(object, criterion_names[name]), &criteria->of[name]);
    }
}

static void put_assumption_test(json_t *parent, const char *key, const AssumptionTest *test)
{
    json_t *object = put_object_if(parent, key, !isnan(test->p_value));
    put_number(object, "stated", test->stated);
    put_number(object, "fitted", test->fitted);
    put_number(object, "statistic", test->statistic);
    put_number(object, "p_value", test->p_value);
}

static void put_alternatives(json_t *object, const Alternatives *alternatives)
{
    json_t *rows = put_array(object, "alternatives");
    for (size_t i = 0; i < alternatives->count; i++) {
        const Alternative *alternative = &alternatives->items[i];
        const RemarkValue *assumption = &alternative->assumption;
        json_t *row = append_object(rows);
        put_text(row, "assumption", assumption->name);
        json_object_set_new(row, "value",
                            json_text_or_number(assumption->text, assumption->number));
        put_text(row, "role", alternative_role_names[alternative->role]);
        put_text(row, "estimator", alternative->estimator->name);
        put_text(row, "verdict", verdict_names[criteria_verdict(&alternative->criteria)]);
        put_criteria(row, &alternative->criteria);
    }
}

static void put_by_standard(json_t *parent, const Decision *decision)
{
    json_t *object =
        put_object_if(parent, "by_standard", decision->problem.deciding_standard != STANDARD_NONE);
    put_number(object, "load", decision->standard.load);
    put_number(object, "required", decision->problem.target.fn);
    put_text(object, "own_verdict", verdict_names[decision->own_verdict]);
    if (decision->standard.why_no_load != NULL) {
        put_text(object, "reason_code", decision->standard.why_no_load);
    }
}

static void put_reasoning(json_t *object, const ResultsSource *source)
{
    const Decision *decision = &source->analysis->decision;
    const Judgement *judgement = &decision->judgement;
    const Estimator *usual = decision->usual_estimator;

    put_text(object, "estimator", decision->estimator->name);
    put_text(object, "usual_estimator", usual->name);
    put_flag(object, "overridden", decision->estimator != usual);
    put_flag(object, "uses_priors", decision->estimator->uses_priors);
    put_number(object, "confidence", decision->look.confidence);
    put_number(object, "slope", decision->slope);
    put_flag(object, "interim", decision->interim);
    json_object_set_new(object, "cause", remark_to_json(&decision->cause, &source->names));
    put_text(object, "trend", verdict_names[criteria_verdict(&judgement->criteria)]);
    put_criteria(object, &judgement->criteria);
    put_assumption_test(object, "slope_test", &decision->slope_test);
    put_assumption_test(object, "cv_test", &decision->cv_test);
    put_assumption_test(object, "shape_test", &decision->shape_test);
    put_alternatives(object, &decision->alternatives);
    put_number(object, "margin", source->analysis->survival.margin);
    put_text(object, "survival_estimator", source->analysis->survival.estimator->name);
    put_by_standard(object, decision);
    put_flag(object, "by_counts", judgement->counts_overrule);
    append_remarks(put_array(object, "defaults"), &source->analysis->defaults, &source->names);
    put_fit(put_object(object, "fit"), &judgement->fit, &source->names);
}

static void put_slope_sensitivity(json_t *results, const SlopeSweep *sweep)
{
    json_t *object = put_object_if(results, "slope_sensitivity", sweep->count > 0);
    put_text(object, "verdict", verdict_names[sweep->verdict]);
    put_number(object, "holds_from", sweep->holds_from);
    put_number(object, "holds_to", sweep->holds_to);
    put_flag(object, "changes", sweep->changes);

    json_t *slopes = put_array(object, "slopes");
    for (size_t i = 0; i < sweep->count; i++) {
        json_t *row = append_object(slopes);
        put_number(row, "slope", sweep->slopes[i].slope);
        put_text(row, "verdict", verdict_names[criteria_verdict(&sweep->slopes[i].criteria)]);
        put_criteria(row, &sweep->slopes[i].criteria);
    }
}

static void put_outcome(json_t *object, const Decision *decision, const Texts *names)
{
    put_text(object, "estimator", decision->estimator->name);
    put_text(object, "verdict", verdict_names[decision->verdict]);
    json_object_set_new(object, "cause", remark_to_json(&decision->cause, names));
    put_criteria(object, &decision->judgement.criteria);
}

static void put_prior_effect(json_t *results, const ResultsSource *source)
{
    const Analysis *analysis = source->analysis;
    if (analysis->with_priors == NULL || isnan(analysis->problem.target.risk)) {
        put_null(results, "prior_effect");
        return;
    }
    json_t *object = put_object(results, "prior_effect");
    put_outcome(put_object(object, "with_priors"), analysis->with_priors, &source->names);
    put_outcome(put_object(object, "without_priors"), analysis->without_priors, &source->names);
}

void put_anchors(json_t *next, const Problem *problem, const AnchorProposal *proposal)
{
    const size_t tested = sample_size(&problem->sample);
    put_flag(next, "is_anchor", protocol_wants_anchor(&problem->protocol, tested));
    json_t *anchors = put_object_if(next, "anchors", proposal->count > 0);
    put_count(anchors, "count", proposal->count);
    put_count(anchors, "after", tested);
    put_number(anchors, "load", proposal->load);
    put_number(anchors, "cycles", proposal->cycles);
    put_number(anchors, "chance_settled", proposal->chance_settled);
    put_number(anchors, "chance_qualified", proposal->chance_qualified);
}

static void put_next(json_t *object, const Analysis *analysis)
{
    const Look *look = &analysis->decision.look;
    const bool is_planned = analysis->decision.interim;
    put_count(object, "specimen", look->specimens + 1);
    put_number(object, "load", analysis->next_load);
    put_number(object, "planned_specimens",
               is_planned ? (double)(look->next_planned - look->specimens) : (double)NAN);
    put_number(object, "further_specimens", analysis->further_specimens);
    put_anchors(object, &analysis->problem, &analysis->anchors);
}

static void put_survival_table(json_t *rows, const SurvivalTable *table)
{
    for (size_t i = 0; i < SURVIVAL_LEVEL_COUNT; i++) {
        json_t *row = append_object(rows);
        put_number(row, "survival", survival_levels[i]);
        put_number(row, "estimate", table->rows[i].estimate);
        put_number(row, "lower", table->rows[i].lower);
    }
}

void put_decision(json_t *results, const ResultsSource *source)
{
    const Analysis *analysis = source->analysis;
    const bool is_evaluation = analysis->problem.target.form == REQUIREMENT_NONE;
    put_text(results, "verdict", is_evaluation ? NULL : verdict_names[analysis->decision.verdict]);
    put_survival_table(put_array(results, "survival_table"), &analysis->survival);
    put_reasoning(put_keys(results, &decision_keys, source->campaign), source);
    put_slope_sensitivity(results, &analysis->slope_sweep);
    put_prior_effect(results, source);
    put_next(put_object(results, "next"), analysis);
}
