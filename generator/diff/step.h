/* All that changed from one dossier to another. */
#pragma once

#include "estimators/compare/attribution.h"
#include "estimators/compare/changes.h"
#include "generator/diff/settings.h"
#include "generator/diff/specimens.h"

typedef enum {
    TESTED_NOTHING, /* no result is new */
    TESTED_ALL,     /* the old results against the new, which are of other parts */
    TESTED_ADDED,   /* the old results against those added since */
    TESTED_COUNT,
} TestedResults;

typedef struct {
    const Phase *old;
    const Phase *new;
    SpecimenChanges specimens;
    SettingChanges settings;
    Mix changed;
    bool is_comparable; /* both are strength campaigns, or both life; else the rest is unknown */
    Attribution attribution;
    TestedResults tested;
    ChangeTest failures; /* only where the means cannot be tested */
    ChangeTests tests;
    bool shows_loss;
} DiffStep;

DiffStep step_between(Arena *arena, const Phase *old, const Phase *new);

/* A new object, as docs/diff.md describes it. The profiles are those of the two dossiers. */
json_t *step_to_json(const DiffStep *step, const json_t *old_profile, const json_t *new_profile);
