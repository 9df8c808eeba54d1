/* Kaplan and Meier (1958), with Greenwood's variance: Meeker and Escobar (1998), chapter 3. */
#include "estimators/life/survival.h"

#include <math.h>
#include <stdlib.h>

#include "estimators/core/span.h"

/* Not through logarithms where they can be spared, so that whole cycles stay whole. */
static double exposure_until(const StressHistory *history, const LifeLaw *law, ExposureEnd end)
{
    const Specimen *specimen = history->specimen;
    if (specimen->step_count > 1) {
        return exp(damage_log_exposure(history, law->coefficients, end));
    }
    const double cycles = end == UNTIL_END ? specimen->steps[0].cycles : specimen->cycles_from;
    return cycles * exp(damage_log_rate(history, law->coefficients));
}

Lifetimes lifetimes_in_service(const LifeModel *model, const LifeLaw *law, Arena *arena)
{
    const Sample *sample = &model->problem->sample;
    Lifetime *items = ARENA_NEW(arena, Lifetime, sample->specimen_count);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const double end = exposure_until(&model->histories[i], law, UNTIL_END);
        items[i] = (Lifetime){end, end, (double)specimen->count};
        if (specimen->outcome == OUTCOME_RUNOUT) {
            items[i].to = HUGE_VAL;
        } else if (specimen_is_interval(specimen)) {
            items[i].from = exposure_until(&model->histories[i], law, UNTIL_LAST_SEEN_WHOLE);
        }
    }
    return (Lifetimes){items, sample->specimen_count};
}

/* By start and then by end, which puts a failure before a run-out of the same life. */
static int compare_lifetimes(const void *first, const void *second)
{
    const Lifetime *one = first;
    const Lifetime *other = second;
    return order_of_lists((double[]){one->from, one->to}, (double[]){other->from, other->to}, 2);
}

static const Lifetime *sorted(Lifetimes lifetimes, Arena *arena)
{
    Lifetime *items = ARENA_NEW(arena, Lifetime, lifetimes.count);
    for (size_t i = 0; i < lifetimes.count; i++) {
        items[i] = lifetimes.items[i];
    }
    qsort(items, lifetimes.count, sizeof *items, compare_lifetimes);
    return items;
}

bool lifetimes_are_aligned(Lifetimes lifetimes, Arena *arena)
{
    const Lifetime *items = sorted(lifetimes, arena);
    const Lifetime *last = NULL;
    for (size_t i = 0; i < lifetimes.count; i++) {
        if (isinf(items[i].to) || (last != NULL && compare_lifetimes(last, &items[i]) == 0)) {
            continue;
        }
        const bool is_known = items[i].from == items[i].to;
        if (last != NULL && (items[i].from < last->to || (is_known && items[i].to == last->to))) {
            return false;
        }
        last = &items[i];
    }
    return true;
}

static double total_weight(Lifetimes lifetimes)
{
    double total = 0;
    for (size_t i = 0; i < lifetimes.count; i++) {
        total += lifetimes.items[i].weight;
    }
    return total;
}

/* Takes the failures that start at `*next` and the run-outs inside their interval. */
static SurvivalStep take_interval(const Lifetime *items, size_t count, size_t *next)
{
    SurvivalStep step = {.from = items[*next].from, .to = items[*next].to};
    for (; *next < count; ++*next) {
        const Lifetime *item = &items[*next];
        if (item->to == step.to) {
            step.failures += item->weight;
        } else if (item->from == step.from && step.from < step.to) {
            step.at_risk -= item->weight; /* taken off at the inspection that opens the interval */
        } else if (item->from < step.to) {
            step.withdrawn += item->weight;
        } else {
            break;
        }
    }
    return step;
}

SurvivalCurve survival_product_limit(Lifetimes lifetimes, Arena *arena)
{
    const Lifetime *items = sorted(lifetimes, arena);
    SurvivalCurve curve = {.has_converged = true};
    SurvivalStep last = {.survival = 1};
    double remaining = total_weight(lifetimes);
    for (size_t next = 0; next < lifetimes.count;) {
        if (isinf(items[next].to)) {
            curve.last_seen = items[next].from;
            remaining -= items[next++].weight;
            continue;
        }
        SurvivalStep step = take_interval(items, lifetimes.count, &next);
        step.at_risk += remaining;
        remaining = step.at_risk - step.failures - step.withdrawn;

        const double exposed = step.at_risk - step.withdrawn / 2;
        step.survival = last.survival * (1 - step.failures / exposed);
        step.variance = last.variance + step.failures / (exposed * (exposed - step.failures));
        ARENA_APPEND(arena, curve.steps, curve.count, step);
        curve.last_seen = step.to;
        last = step;
    }
    return curve;
}

static bool has_withdrawals(const SurvivalCurve *curve)
{
    for (size_t i = 0; i < curve->count; i++) {
        if (curve->steps[i].withdrawn > 0) {
            return true;
        }
    }
    return false;
}

SurvivalCurve survival_curve(Lifetimes lifetimes, Arena *arena)
{
    if (lifetimes_are_aligned(lifetimes, arena)) {
        const SurvivalCurve curve = survival_product_limit(lifetimes, arena);
        if (!has_withdrawals(&curve)) {
            return curve;
        }
    }
    return survival_turnbull(lifetimes, arena);
}
