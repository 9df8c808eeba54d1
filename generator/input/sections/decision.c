#include "generator/input/sections/sections.h"

#include <math.h>
#include <string.h>

#include "estimators/catalogue.h"
#include "estimators/standards/standard.h"

static const Key rows[] = {
    {"estimator",
     "The estimator that decides. One that could never apply to the campaign is an "
     "error",
     .otherwise = "follows from the campaign"},
    {"basis", "What is compared with the limits", KEY_AT(problem.basis), KEY_WORDS(basis_names),
     .usual = "bounds", .is_assumption = true, .easier = EASIER_IF_HIGHER},
    {"standard",
     "The [standard](standards.md) whose figure is held against `target.load` or `target.fat`",
     KEY_AT(problem.deciding_standard), KEY_WORDS(standard_names), .usual = "none",
     .audience = FOR_STRENGTH, .easier = EASIER_SOMEHOW},
};
const KeyMap decision_keys = {"decision", "decision", KEY_ROWS(rows)};

bool reader_estimator(const Estimator **estimator, Field field)
{
    const size_t count = catalogue_count();
    const char **names = ARENA_NEW(field.arena, const char *, count);
    for (size_t i = 0; i < count; i++) {
        names[i] = catalogue_at(i)->name;
    }
    size_t chosen = 0;
    if (!field_choice(&chosen, field, names, count)) {
        return false;
    }
    *estimator = catalogue_at(chosen);
    return true;
}

/* What the estimator lacks that no further result can bring, or NULL. */
static const char *lasting_need(const Estimator *estimator, const Problem *problem)
{
    static const struct {
        const char *code;
        const char *need;
    } needs[] = {
        {"needs-stated-slope", "a stated 'model.slope'"},
        {"needs-specimens", "each specimen's results, not a summary"},
        {"needs-cycles", "the specimens' cycles, not only their outcomes"},
        {"needs-staircase", "a staircase"},
    };
    const char *code = estimator->obstacle(problem).code;
    for (size_t i = 0; code != NULL && i < COUNT_OF(needs); i++) {
        if (strcmp(code, needs[i].code) == 0) {
            return needs[i].need;
        }
    }
    return NULL;
}

static void check_needs(const CampaignReader *reader, const Estimator *estimator, Field field)
{
    /* Estimators may count on a problem that is whole. */
    if (field.diagnostics->error_count > 0) {
        return;
    }
    const char *need = lasting_need(estimator, reader->problem);
    if (need != NULL) {
        field_error(field, "is %s, which needs %s; choose another, or remove the key",
                    estimator->name, need);
    }
}

static void read_estimator(CampaignReader *reader, Field field)
{
    const Estimator *estimator = NULL;
    if (!reader_estimator(&estimator, field) || !reader->has_type) {
        return;
    }
    const Field priors = field_child(reader->root, "priors");
    const size_t prior_count =
        field_count(priors) - field_is_given(field_child(priors, "weighting"));
    if (!estimator_can_decide(estimator, reader->problem)) {
        field_error(field,
                    "cannot be %s, which gives no verdict on a %s campaign; choose another, or "
                    "remove the key",
                    estimator->name, campaign_traits[problem_kind(reader->problem)].name);
    } else if (estimator->uses_priors && prior_count == 0) {
        field_error(field, "is %s, but there are no priors; add 'priors', or remove the key",
                    estimator->name);
    } else {
        check_needs(reader, estimator, field);
    }
    reader->problem->chosen_estimator = estimator->name;
}

static void check_deciding_standard(const CampaignReader *reader, Field field)
{
    const Problem *problem = reader->problem;
    const Target *target = &problem->target;
    const char *name = standard_names[problem->deciding_standard];
    const double highest = standard_highest_survival(problem->deciding_standard);
    if (target->service.source != SERVICE_FIXED || isnan(target->fn) ||
        target_limits_mean_or_sd(target)) {
        field_error(field,
                    "holds the figure of %s against one load; give just 'target.load' with "
                    "its 'reliability', or 'target.fat'",
                    name);
    } else if (1 - target->risk > highest + 1e-9) {
        field_error(field,
                    "is %s, whose figure is for a survival of %.3g %%, below the %.6g %% "
                    "required; choose another, or remove the key",
                    name, 100 * highest, 100 * (1 - target->risk));
    }
}

void section_read_standards(CampaignReader *reader, Field standards)
{
    Problem *problem = reader->problem;
    if (field_is(standards, YAML_KIND_MAP)) {
        field_error(standards, "must be a list of names; write it as [iso-12107, din-50100]");
        return;
    }
    for (size_t i = 0; i < field_count(standards); i++) {
        size_t chosen = 0;
        if (field_choice(&chosen, field_at(standards, i), standard_names + 1, STANDARD_COUNT - 1)) {
            problem->standards[chosen + 1] = true;
        }
    }
    if (problem->deciding_standard != STANDARD_NONE) {
        problem->standards[problem->deciding_standard] = true;
        check_deciding_standard(reader, reader_field(reader, "decision", "standard"));
    }
}

void section_read_decision(CampaignReader *reader, Field decision)
{
    reader_read_keys(reader, decision, &decision_keys);
    read_estimator(reader, field_child(decision, "estimator"));
}
