/* The parts of results.json, a file each. */
#pragma once

#include "estimators/analysis/analysis.h"
#include "generator/input/sections/sections.h"
#include "generator/results/values.h"

typedef struct {
    const Campaign *campaign;
    const Analysis *analysis;
    Texts names;
    Arena *arena;
} ResultsSource;

/* The two forms of the whole; each gives a new reference. */
json_t *results_of_analysis(const Campaign *campaign, const Analysis *analysis, Arena *arena);
json_t *results_of_component(const Campaign *component, Arena *arena);

/* Adds the map's object to `results`, with the campaign's value of each plain key, and gives it. */
json_t *put_keys(json_t *results, const KeyMap *map, const Campaign *campaign);

/* component, units, report */
void put_description(json_t *results, const Campaign *campaign);

/* protocol, model, priors, target, defaults */
void put_settings(json_t *results, const ResultsSource *source);

void put_service(json_t *results, const ResultsSource *source);

/* It may add to the findings, which must be there already. */
void put_calculation(json_t *results, const ResultsSource *source);

/* tests, summary, specimens, probability_plot */
void put_tests(json_t *results, const ResultsSource *source);

/* verdict, decision, slope_sensitivity, prior_effect, next */
void put_decision(json_t *results, const ResultsSource *source);

/* Adds `is_anchor` and `anchors` to the `next` of a dossier or a plan. */
void put_anchors(json_t *next, const Problem *problem, const AnchorProposal *proposal);
void put_criterion(json_t *object, const Criterion *criterion);
void put_criteria(json_t *parent, const Criteria *criteria);

void put_standards(json_t *results, const ResultsSource *source);
/* groups, group_comparison */
void put_group_comparison(json_t *results, const ResultsSource *source);

void put_checks(json_t *results, const ResultsSource *source);
void put_estimators(json_t *results, const ResultsSource *source);
void put_fit(json_t *object, const Fit *fit, const Texts *names);

/* It adds to `tests`, which must be there already. */
void put_modes(json_t *results, const ResultsSource *source);

void put_assumptions(json_t *results, const ResultsSource *source);

/* A list of {load, cycles}, each with its other stresses by name. */
void put_steps(json_t *object, const Step *steps, size_t count, const Model *model);
