/* A reader for each top-level key of a campaign. Each takes its own field, reports every error in
 * it, and may rely on the sections that are declared before it here. */
#pragma once

#include "estimators/core/estimator.h"
#include "generator/input/keys/reader.h"

/* Comes first. False if priors.from names a campaign that has yet to be analysed, which it lists.
 */
bool section_find_earlier_phase(CampaignReader *reader, EarlierCampaigns *campaigns);

/* Reads the campaign that `root` holds. Its sources must be set. */
void section_read_campaign(Campaign *campaign, Field root, CampaignRequest request);

/* All of a component: it takes the place of the readers below. */
void section_read_cases(CampaignReader *reader, CampaignRequest request);

void section_read_units(CampaignReader *reader, Field units);
void section_read_protocol(CampaignReader *reader, Field protocol);
void section_read_component(CampaignReader *reader, Field component);
void section_read_model(CampaignReader *reader, Field model);
void section_read_target(CampaignReader *reader, Field target);
void section_read_results(CampaignReader *reader, Field results);
void section_read_priors(CampaignReader *reader, Field priors);
void section_read_decision(CampaignReader *reader, Field decision);
void section_read_standards(CampaignReader *reader, Field standards);
void section_read_calculation(CampaignReader *reader, Field calculation);
void section_read_report(CampaignReader *reader, Field report);
void section_read_plan(CampaignReader *reader, Field field);

/* Parts of those sections. */
void section_read_requirement(CampaignReader *reader, Field target);
void section_read_service(CampaignReader *reader, Field service);
void section_read_stresses(CampaignReader *reader, Field stresses);
void section_read_conditions(CampaignReader *reader, Field conditions);
void section_read_earlier_phase(CampaignReader *reader, Field from);

/* What can be settled only once the results are read. */
void section_settle_requirement(CampaignReader *reader, Field target);
void section_settle_protocol(CampaignReader *reader, Field protocol);
void section_settle_stresses(CampaignReader *reader);
void section_settle_service(CampaignReader *reader, Field service);
void section_settle_target(CampaignReader *reader, Field target);

/* False, with an error, for a format that is later than this program's. */
bool section_has_known_format(Field format);

extern const NumberRule reliability_rule;

extern const KeyMap campaign_keys, component_keys, units_keys, protocol_keys, model_keys,
    results_keys, summary_keys, priors_keys, target_keys, service_keys, decision_keys,
    calculation_keys, report_keys;

/* One for each goal of a plan, up to a NULL. */
extern const KeyMap *const plan_keys[];

/* The section that has this key: "" for the document itself, NULL for none. */
const char *section_of_key(const char *name);

/* The values that a stress may take under its law. */
NumberRule reader_stress_rule(StressLaw law);

bool reader_estimator(const Estimator **estimator, Field field);
