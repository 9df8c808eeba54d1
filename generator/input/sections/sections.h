/* A reader for each top-level key of a campaign. Each takes its own field, reports every error in
 * it, and may rely on the sections that are declared before it here. */
#pragma once

#include "estimators/core/estimator.h"
#include "generator/input/sections/keys.h"

/* The campaigns that are being read, from the earliest phase back to the one asked for. */
typedef struct PhaseChain {
    const char *path;
    const struct PhaseChain *later;
} PhaseChain;

typedef struct {
    const char *symbol;
    Location at;
} NotedUnit;

typedef struct {
    Campaign *campaign;
    Problem *problem; /* the campaign's */
    Field root;
    CampaignAnalyser *analyse;
    const PhaseChain *chain;
    bool has_type;       /* if not, what depends on the kind of campaign goes unchecked */
    bool has_bad_layout; /* an error has been reported that would make the table misread */
    bool is_draft; /* a study or a plan: it needs no component, and a risk only for verdicts */
    const char **defaults;
    size_t default_count;
    NotedUnit *load_units; /* of the service's files */
    size_t load_unit_count;
} CampaignReader;

/* campaign_read, for a campaign that the `later` ones take their priors from. */
bool campaign_read_phase(Campaign *campaign, Arena *arena, CampaignRequest request,
                         const PhaseChain *later, Diagnostics *diagnostics);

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

/* One for each goal of a plan, up to a NULL. */
extern const KeyMap *const plan_keys[];

/* keys_check; then gives each plain key its value or its default, and refuses each key that is for
 * the other kind of campaign. */
bool reader_read_keys(CampaignReader *reader, Field section, const KeyMap *map);

/* A key of another section. */
Field reader_field(const CampaignReader *reader, const char *section, const char *key);

/* If the field is absent, records that its default bears on the verdict. */
void reader_note_default(CampaignReader *reader, Field field);

/* Keeps a header's unit, if it has one, to be checked once the results have shown theirs. */
void reader_note_load_unit(CampaignReader *reader, const char *symbol, Location at);

/* Both are false while the protocol's type is unknown. */
bool reader_is_life(const CampaignReader *reader);
bool reader_is_strength(const CampaignReader *reader);

/* Positive numbers that the campaign's own unit may follow. */
NumberRule reader_load_rule(const CampaignReader *reader);
NumberRule reader_life_rule(const CampaignReader *reader);

/* The values that a stress may take under its law. */
NumberRule reader_stress_rule(StressLaw law);

bool reader_estimator(const Estimator **estimator, Field field);
bool reader_file_reference(FileReference *reference, Field field);

/* The texts of a list, or a single one; `count` is 0 if there are none. */
const char *const *reader_texts(size_t *count, Field field);

/* A distribution among `allowed`. */
bool reader_distribution(Distribution *distribution, Field field, const Distribution *allowed,
                         size_t allowed_count);
