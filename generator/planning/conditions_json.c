#include <math.h>

#include "estimators/life/model.h"
#include "estimators/planning/d_optimal.h"
#include "generator/planning/plan_json.h"
#include "generator/support/json_put.h"

static void put_stresses(json_t *object, const Step *test, const Model *model)
{
    for (size_t j = 0; j < model->stress_count; j++) {
        put_number(object, model->stresses[j].name, test->stress[j]);
    }
}

/* Tests under the same conditions share an item. */
static void put_tests(json_t *tests, const ConditionsPlan *plan, const Planner *planner)
{
    const Model *model = &planner->problem->model;
    const size_t batch = planner->plan->conditions.batch;
    for (size_t i = 0; i < batch; i++) {
        size_t count = 0;
        bool is_first = true;
        for (size_t k = 0; k < batch; k++) {
            const bool is_same = order_of_lists(plan->tests[i].stress, plan->tests[k].stress,
                                                model->stress_count) == 0;
            count += is_same;
            is_first &= !(is_same && k < i);
        }
        if (is_first) {
            const Expectation expected = information_expected(&planner->supposition.truth,
                                                              &plan->unknowns, &plan->tests[i], 1);
            json_t *test = append_object(tests);
            put_stresses(put_object(test, "conditions"), &plan->tests[i], model);
            put_count(test, "count", count);
            put_number(test, "failure_chance", fmin(expected.failures, 1));
            put_number(test, "expected_cycles", expected.cycles);
        }
    }
}

static void put_error(json_t *object, const ConditionsPlan *plan, size_t axis, double factor)
{
    const size_t size = unknowns_count(&plan->unknowns);
    double weights[MAX_PARAMETERS] = {0};
    weights[axis] = factor;
    put_number(object, "before", sqrt(information_variance(&plan->before, weights, size)));
    put_number(object, "after", sqrt(information_variance(&plan->after, weights, size)));
}

static void put_errors(json_t *errors, const ConditionsPlan *plan, const Planner *planner)
{
    const Unknowns *unknowns = &plan->unknowns;
    put_error(put_object(errors, "location"), plan, 0, 1);
    for (size_t i = 0; i < unknowns->stress_count; i++) {
        const char *name = life_coefficient_name(&planner->problem->model, unknowns->stresses[i]);
        put_error(put_object(errors, name), plan, 1 + i, 1);
    }
    if (unknowns->has_scale) {
        put_error(put_object(errors, "scale"), plan, 1 + unknowns->stress_count,
                  planner->supposition.truth.life.scale);
    }
}

bool put_conditions(json_t *data, const Planner *planner)
{
    const Problem *problem = planner->problem;
    const ConditionsRequest *request = &planner->plan->conditions;
    const ConditionsPlan plan =
        d_optimal_plan(problem, request, &planner->supposition, planner->arena);
    const size_t size = unknowns_count(&plan.unknowns);

    json_t *next = put_object(data, "next");
    put_count(next, "specimen", sample_size(&problem->sample) + 1);
    put_stresses(next, &plan.tests[0], &problem->model);
    put_count(data, "batch", request->batch);
    put_number(data, "runout", problem->protocol.runout);
    json_t *ranges = put_object(data, "ranges");
    for (size_t j = 0; j < problem->model.stress_count; j++) {
        json_t *range = put_object(ranges, problem->model.stresses[j].name);
        put_number(range, "low", request->ranges[j].low);
        put_number(range, "high", request->ranges[j].high);
    }
    put_tests(put_array(data, "tests"), &plan, planner);
    put_errors(put_object(data, "standard_errors"), &plan, planner);
    json_t *determinant = put_object(data, "log_determinant");
    put_number(determinant, "before", information_log_determinant(&plan.before, size));
    put_number(determinant, "after", information_log_determinant(&plan.after, size));
    return true;
}
