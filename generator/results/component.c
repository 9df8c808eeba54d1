/* The results of a component: the usual ones of each case, and the verdict on them all. */
#include <math.h>

#include "estimators/verdict/overall.h"
#include "generator/results/results.h"
#include "generator/results/sections.h"

/* Higher is weaker. A margin on life cannot be held against one on load, and some methods give
 * none. The cases then go by how far each bound lies from its allowed risk. */
static double weakness(const json_t *results, bool goes_by_margin)
{
    const json_t *risk = json_at(results, "decision.criteria.failure_probability");
    const double measure = goes_by_margin
                               ? -json_number_at(results, "decision.margin")
                               : json_number_at(risk, "upper") / json_number_at(risk, "limit");
    return isnan(measure) ? HUGE_VAL : measure;
}

/* Among those with the worst verdict; NULL if no case has a requirement. */
static const char *weakest_case(const DecidedCase *cases, size_t count, const json_t *results)
{
    bool goes_by_margin = true;
    for (size_t i = 0; i < count; i++) {
        goes_by_margin &=
            problem_is_life(cases[i].problem) == problem_is_life(cases[0].problem) &&
            json_number_at(json_object_get(results, cases[i].name), "decision.margin") >= 0;
    }
    const DecidedCase *weakest = NULL;
    double greatest = -HUGE_VAL;
    for (size_t i = 0; i < count; i++) {
        const Verdict verdict = cases[i].decision->verdict;
        const double own = weakness(json_object_get(results, cases[i].name), goes_by_margin);
        const bool is_weaker = weakest == NULL || verdict > weakest->decision->verdict ||
                               (verdict == weakest->decision->verdict && own > greatest);
        if (is_weaker && !isnan(cases[i].problem->target.risk)) {
            weakest = &cases[i];
            greatest = own;
        }
    }
    return weakest != NULL ? weakest->name : NULL;
}

static void put_shares(json_t *decision, const Overall *overall, const DecidedCase *cases,
                       size_t count, const json_t *results)
{
    json_t *shares = put_object(decision, "cases");
    json_t *defaults = put_array(decision, "defaults");
    for (size_t i = 0; i < count; i++) {
        const Estimate *probability = &overall->shares[i].probability;
        json_t *share = put_object(shares, cases[i].name);
        put_flag(share, "refuses", overall->shares[i].refuses);
        put_number(share, "estimate", probability->estimate);
        put_number(share, "lower", probability->lower);
        put_number(share, "upper", probability->upper);
        if (overall->verdict == VERDICT_QUALIFIED) {
            json_array_extend(
                defaults, json_at(json_object_get(results, cases[i].name), "decision.defaults"));
        }
    }
}

static void put_overall(json_t *results, const Campaign *component, const DecidedCase *cases,
                        const json_t *case_results, Arena *arena)
{
    const Target *target = &component->problem.target;
    const size_t count = component->case_count;
    const Overall overall = overall_decide(cases, count, target, arena);
    const char *weakest = weakest_case(cases, count, case_results);
    json_t *stated = put_object(results, "target");
    put_number(stated, "risk", target->risk);
    put_number(stated, "confidence", target->confidence);
    put_text(results, "verdict", weakest != NULL ? verdict_names[overall.verdict] : NULL);

    json_t *decision = put_object(results, "decision");
    json_object_set_new(decision, "cause", remark_to_json(&overall.cause, &(Texts){0}));
    put_flag(decision, "interim", overall.interim);
    put_number(decision, "confidence", target->confidence);
    put_number(decision, "refusal_confidence", overall.refusal_confidence);
    put_text(decision, "weakest", weakest);
    put_criterion(put_object(put_object(decision, "criteria"),
                             criterion_names[CRITERION_FAILURE_PROBABILITY]),
                  &overall.probability);
    put_shares(decision, &overall, cases, count, case_results);
}

json_t *results_of_component(const Campaign *component, Arena *arena)
{
    const size_t count = component->case_count;
    Arena **arenas = ARENA_NEW(arena, Arena *, count);
    Analysis *analyses = ARENA_NEW(arena, Analysis, count);
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < count; i++) {
        arenas[i] = arena_new();
        analyses[i] = analysis_run(&component->cases[i].problem, arenas[i]);
    }

    json_t *case_results = json_object();
    DecidedCase *cases = ARENA_NEW(arena, DecidedCase, count);
    for (size_t i = 0; i < count; i++) {
        const Campaign *load_case = &component->cases[i];
        cases[i] = (DecidedCase){load_case->case_name, &load_case->problem, &analyses[i].decision};
        json_object_set_new(case_results, load_case->case_name,
                            results_of_analysis(load_case, &analyses[i], arenas[i]));
    }

    json_t *results = json_object();
    put_count(results, "format", RESULTS_FORMAT);
    put_text(results, "kind", "component");
    put_description(results, component);
    put_overall(results, component, cases, case_results, arena);
    json_object_set_new(results, "cases", case_results);
    put_object(results, "provenance");
    for (size_t i = 0; i < count; i++) {
        arena_free(arenas[i]);
    }
    return results;
}
