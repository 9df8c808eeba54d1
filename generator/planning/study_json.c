#include "generator/planning/study_json.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "estimators/life/estimators.h"
#include "generator/planning/study_groups.h"
#include "generator/results/names.h"
#include "generator/results/sections.h"
#include "generator/support/json.h"

enum {
    STUDY_FORMAT = 1,
};

static json_t *yaml_to_json(const YamlNode *node)
{
    if (node == NULL || node->kind == YAML_KIND_EMPTY) {
        return json_null();
    }
    if (node->kind == YAML_KIND_SCALAR) {
        char *end = NULL;
        const double number = g_ascii_strtod(node->text, &end);
        const bool is_number = end != node->text && *end == '\0' && isfinite(number);
        return is_number ? json_number_or_null(number) : json_text_or_null(node->text);
    }
    json_t *items = node->kind == YAML_KIND_LIST ? json_array() : json_object();
    for (size_t i = 0; i < node->count; i++) {
        json_t *item = yaml_to_json(node->entries[i].value);
        if (node->kind == YAML_KIND_LIST) {
            json_array_append_new(items, item);
        } else {
            json_object_set_new(items, node->entries[i].key->text, item);
        }
    }
    return items;
}

static void put_factors(json_t *object, const StudyCell *cell)
{
    for (size_t i = 0; i < cell->factor_count; i++) {
        const FactorValue *factor = &cell->factors[i];
        if (strcmp(factor->name, "protocol.type") == 0) {
            put_text(object, factor->name, protocol_names[cell->simulation.problem.protocol.type]);
        } else {
            json_object_set_new(object, factor->name, yaml_to_json(factor->value));
        }
    }
}

static void put_irregularities(json_t *object, const Irregularities *irregular)
{
    const struct {
        const char *name;
        double value;
    } all[] = {
        {"knee", irregular->knee},
        {"life_scale", irregular->life_scale},
        {"curvature", irregular->curvature},
        {"high_load_scatter", irregular->high_load_scatter},
        {"weak_share", irregular->weak_share},
        {"weak_ratio", irregular->weak_ratio},
    };
    for (size_t i = 0; i < COUNT_OF(all); i++) {
        if (all[i].value != 0) {
            put_number(object, all[i].name, all[i].value);
        }
    }
}

void put_truth(json_t *object, const Truth *truth, const Problem *problem, Arena *arena)
{
    const bool is_life = problem_is_life(problem);
    const Distribution distribution =
        is_life ? truth->life.distribution : truth->strength.distribution;
    put_text(object, "distribution", distribution_names[distribution]);

    Fit exact = fit_new(arena);
    const bool is_lognormal = family_of(truth->life.distribution) == FAMILY_NORMAL;
    truth_add_parameters(&exact, truth, problem, life_estimator_of(truth->life.distribution));
    for (size_t i = 0; i < exact.parameter_count; i++) {
        if (!is_lognormal || strcmp(exact.parameters[i].name, "shape") != 0) {
            put_number(object, exact.parameters[i].name, exact.parameters[i].value.estimate);
        }
    }
    put_irregularities(object, &truth->irregular);
    put_number(object, "failure_probability", normal_cdf(-truth_reliability_index(truth, problem)));
}

void put_rig(json_t *object, const Simulation *simulation)
{
    const Protocol *protocol = &simulation->problem.protocol;
    const Model *model = &simulation->problem.model;
    const bool has_rule = protocol_has_rule(protocol->type);
    const bool climbs = has_rule && protocol->type != PROTOCOL_STAIRCASE;
    put_text(object, "type", protocol_names[protocol->type]);
    put_counts(object, "specimens", protocol->looks, protocol->look_count);
    put_number(object, "start", has_rule ? protocol->start : (double)NAN);
    put_number(object, "step", has_rule ? protocol->step : (double)NAN);
    put_number(object, "step_ratio", has_rule ? protocol->step_ratio : (double)NAN);
    put_number(object, "anchor_cycles",
               protocol_has_anchors(protocol) ? protocol->anchor_cycles : (double)NAN);
    put_number(object, "step_cycles", climbs ? protocol->step_cycles : (double)NAN);
    put_number(object, "runout", protocol->runout);
    put_text(object, "record",
             simulation->problem.sample.kind == SAMPLE_PASS_FAIL ? "outcomes" : "cycles");
    put_steps(object, protocol->steps, has_rule ? 0 : protocol->step_count, &(Model){0});

    json_t *levels = put_array(object, "levels");
    for (size_t i = 0; i < simulation->levels.count; i++) {
        json_t *level = append_object(levels);
        for (size_t j = 0; j < model->stress_count; j++) {
            put_number(level, model->stresses[j].name, simulation->levels.items[i].stress[j]);
        }
    }
}

static void put_analysis(json_t *object, const Problem *problem)
{
    const Slope *slope = &problem->model.slope;
    put_text(object, "distribution", distribution_names[problem->model.distribution]);
    put_number(object, "slope_low", slope->low);
    put_number(object, "slope_high", slope->high);
    put_flag(object, "has_priors", problem_has_priors(problem));
    put_text(object, "estimator", problem->chosen_estimator);
    put_text(object, "basis", basis_names[problem->basis]);
    put_number(object, "risk", problem->target.risk);
    put_number(object, "confidence", problem->target.confidence);
}

static void put_scatter(json_t *object, const Scatter *scatter)
{
    const double *quantiles = scatter->quantiles;
    put_number(object, "mean", scatter->mean);
    put_number(object, "mean_error", scatter->sd / sqrt((double)scatter->count));
    put_number(object, "sd", scatter->sd);
    put_number(object, "p5", quantiles[0]);
    put_numbers(object, "quartiles", &quantiles[1], 3);
    put_number(object, "p95", quantiles[4]);
}

static void add_counts(json_t *object, const CodeCounts *counts)
{
    for (size_t i = 0; i < counts->count; i++) {
        const CodeCount *item = &counts->items[i];
        const json_int_t earlier = json_integer_value(json_object_get(object, item->code));
        put_count(object, item->code, (size_t)earlier + item->count);
    }
}

static void put_estimator(json_t *object, const EstimatorOutcome *outcome, size_t runs)
{
    put_flag(object, "applies", outcome->not_applicable < runs);
    put_count(object, "failed_fits", outcome->failed_fits);
    add_counts(put_object(object, "reasons"), &outcome->reasons);
    json_t *parameters = put_object(object, "parameters");
    for (size_t i = 0; i < outcome->parameter_count; i++) {
        const ParameterOutcome *parameter = &outcome->parameters[i];
        if (parameter->scatter.count == 0) {
            continue;
        }
        json_t *entry = put_object(parameters, parameter->name);
        put_number(entry, "truth", parameter->truth);
        put_count(entry, "count", parameter->scatter.count);
        put_scatter(entry, &parameter->scatter);
        put_number(entry, "bias", parameter->scatter.bias);
        put_number(entry, "rmse", parameter->scatter.rmse);
        put_number(entry, "lower_holds", parameter->lower_holds);
        put_number(entry, "upper_holds", parameter->upper_holds);
    }
}

void put_shares(json_t *object, const double *shares, size_t runs)
{
    json_t *verdicts = put_object(object, "verdicts");
    json_t *errors = put_object(object, "verdict_errors");
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        put_number(verdicts, verdict_names[verdict], shares[verdict]);
        put_number(errors, verdict_names[verdict], simulation_share_error(shares[verdict], runs));
    }
}

static void put_verdicts(json_t *object, const Simulation *simulation,
                         const SimulationOutcome *outcome)
{
    if (!simulation_has_verdicts(simulation)) {
        json_object_update_new(object,
                               json_pack("{sn sn sn}", "verdicts", "verdict_errors", "causes"));
        return;
    }
    double shares[VERDICT_COUNT];
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        shares[verdict] = (double)outcome->verdicts[verdict] / (double)simulation->runs;
    }
    put_shares(object, shares, simulation->runs);
    add_counts(put_object(object, "causes"), &outcome->causes);
}

static void put_cell(json_t *object, const StudyCell *cell, const SimulationOutcome *outcome,
                     Arena *arena)
{
    const Simulation *simulation = &cell->simulation;
    put_factors(put_object(object, "factors"), cell);
    put_text(object, "kind", problem_kind_name(&simulation->problem));
    put_truth(put_object(object, "truth"), &simulation->truths[0], &simulation->problem, arena);
    if (simulation->customers > 0) {
        put_count(json_object_get(object, "truth"), "customers", simulation->customers);
    }
    put_rig(put_object(object, "protocol"), simulation);
    put_analysis(put_object(object, "analysis"), &simulation->problem);
    put_number(object, "mean_cycles", outcome->cycles.mean);
    put_scatter(put_object(object, "cycles"), &outcome->cycles);
    put_number(object, "mean_specimens", outcome->mean_specimens);
    put_number(object, "mean_failures", outcome->mean_failures);
    put_verdicts(object, simulation, outcome);

    json_t *estimators = put_object(object, "estimators");
    for (size_t i = 0; i < simulation->estimator_count; i++) {
        put_estimator(put_object(estimators, simulation->estimators[i]->name),
                      &outcome->estimators[i], simulation->runs);
    }
}

/* The keys of one member of all the cells, in the order in which they first come. */
static json_t *names_in(const json_t *cells, const char *member)
{
    json_t *seen = json_object();
    FOR_EACH_ITEM (item, cells) {
        json_object_update_missing(seen, json_at(item, member));
    }
    json_t *names = json_array();
    FOR_EACH_MEMBER (name, value, seen) {
        json_array_append_new(names, json_string(name));
    }
    json_decref(seen);
    return names;
}

/* Why each estimator failed, over the cells where it applies. */
static void put_all_reasons(json_t *object, const Study *study, const SimulationOutcome *outcomes)
{
    for (size_t cell = 0; cell < study->cell_count; cell++) {
        const Simulation *simulation = &study->cells[cell].simulation;
        for (size_t i = 0; i < simulation->estimator_count; i++) {
            const EstimatorOutcome *outcome = &outcomes[cell].estimators[i];
            if (outcome->failed_fits == 0 || outcome->not_applicable == simulation->runs) {
                continue;
            }
            const char *name = simulation->estimators[i]->name;
            json_t *counts = json_object_get(object, name);
            add_counts(counts != NULL ? counts : put_object(object, name), &outcome->reasons);
        }
    }
}

json_t *study_json(const Study *study, const SimulationOutcome *outcomes, Arena *arena)
{
    json_t *data = json_object();
    put_count(data, "format", STUDY_FORMAT);
    put_description(data, &study->campaign);
    put_count(data, "runs", study->cells[0].simulation.runs);
    put_count(data, "seed", study->cells[0].simulation.seed);

    json_t *cells = json_array();
    for (size_t i = 0; i < study->cell_count; i++) {
        json_t *cell = append_object(cells);
        put_count(cell, "number", i + 1);
        put_cell(cell, &study->cells[i], &outcomes[i], arena);
    }
    json_object_set_new(data, "factors", names_in(cells, "factors"));
    json_object_set_new(data, "estimators", names_in(cells, "estimators"));
    put_all_reasons(put_object(data, "reasons"), study, outcomes);
    put_groups(put_object(data, "groups"), cells, study);
    json_object_set_new(data, "cells", cells);
    return data;
}
