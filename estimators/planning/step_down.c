#include "estimators/planning/step_down.h"

#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/planning/information.h"
#include "estimators/planning/line_search.h"

enum {
    LOAD_DIGITS = 4,
    CYCLES_DIGITS = 3,
};

/* Of protocol.runout. */
static const double SHORTEST_FIRST_STEP = 1e-4;

/* The profile up to the stop, with its other stresses as in service. */
static size_t lay_out(Step *run, const Step *steps, size_t step_count, const Problem *problem)
{
    const Model *model = &problem->model;
    double until_stop = problem->protocol.runout;
    size_t count = 0;
    for (; count < step_count && until_stop > 0; count++) {
        run[count] = (Step){steps[count].load, fmin(steps[count].cycles, until_stop), {0}};
        for (size_t j = 0; j < model->stress_count; j++) {
            run[count].stress[j] =
                j == life_slope_index(model) ? steps[count].load : model->stresses[j].use;
        }
        until_stop -= run[count].cycles;
    }
    return count;
}

PlanWorth step_down_worth(const Step *steps, size_t step_count, const Problem *problem,
                          const StepDownRequest *request, Truths truths)
{
    const size_t load = life_slope_index(&problem->model);
    bool varies[MAX_STRESSES] = {false};
    varies[load] = true;
    const Unknowns unknowns = unknowns_of(problem, varies);
    Step run[MOST_PROFILE_STEPS];
    const size_t run_count = lay_out(run, steps, step_count, problem);

    const double specimens = (double)protocol_planned_specimens(&problem->protocol);
    const double share = 1 / (double)truths.count;
    PlanWorth worth = {0};
    double log_variance = -log(specimens);
    for (size_t i = 0; i < truths.count; i++) {
        const Truth *truth = &truths.items[i];
        const Expectation one = information_expected(truth, &unknowns, run, run_count);
        double at_nominal[MAX_PARAMETERS] = {1};
        if (unknowns.stress_count > 0) {
            at_nominal[1] = -damage_covariate(&truth->stresses[load], request->nominal);
        }
        log_variance += share * log(information_variance(&one.information, at_nominal,
                                                         unknowns_count(&unknowns)));
        worth.cycles += share * specimens * one.cycles;
        worth.first_failures += share * specimens * one.first_step_failures;
        worth.later_failures += share * specimens * (one.failures - one.first_step_failures);
    }
    worth.variance = exp(log_variance);
    return worth;
}

typedef struct {
    Knob knob;
    const Problem *problem;
    const StepDownRequest *request;
    Truths truths;
    double second_load;
} StepDownSearch;

static StepDownPlan plan_at(const StepDownSearch *search, double first_cycles)
{
    const double top = search->request->top_load;
    StepDownPlan plan = {
        .steps = {{top, first_cycles, {top}}, {search->second_load, NAN, {search->second_load}}},
    };
    plan.worth = step_down_worth(plan.steps, COUNT_OF(plan.steps), search->problem, search->request,
                                 search->truths);
    return plan;
}

/* fmax passes over the budget where there is none. */
static Merit merit_of_length(Knob *knob, double first_cycles)
{
    const StepDownSearch *search = (const StepDownSearch *)knob;
    const StepDownRequest *request = search->request;
    const PlanWorth worth = plan_at(search, first_cycles).worth;
    const double excess = fmax(0, worth.cycles / request->budget - 1) +
                          fmax(0, request->min_failures - worth.first_failures) +
                          fmax(0, request->min_failures - worth.later_failures);
    return (Merit){excess, worth.variance};
}

static Setting best_length(StepDownSearch search, double second_load)
{
    const double stop = search.problem->protocol.runout;
    search.knob = (Knob){merit_of_length, {SHORTEST_FIRST_STEP * stop, stop}, true, CYCLES_DIGITS};
    search.second_load = second_load;
    return line_search(&search.knob);
}

static Merit merit_of_load(Knob *knob, double second_load)
{
    return best_length(*(const StepDownSearch *)knob, second_load).merit;
}

StepDownPlan step_down_best(const Problem *problem, const StepDownRequest *request, Truths truths)
{
    StepDownSearch search = {
        .knob = {merit_of_load, request->second_load, false, LOAD_DIGITS},
        .problem = problem,
        .request = request,
        .truths = truths,
    };
    search.second_load = line_search(&search.knob).value;
    const Setting length = best_length(search, search.second_load);
    StepDownPlan plan = plan_at(&search, length.value);
    plan.is_feasible = length.merit.excess == 0 && isfinite(length.merit.loss);
    return plan;
}
