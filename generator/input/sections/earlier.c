/* priors.from: an earlier phase's deciding estimate, with its standard error, becomes the prior. */
#include "generator/input/sections/sections.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/fingerprints.h"
#include "generator/input/table/unit.h"
#include "generator/support/json.h"

enum {
    RESULTS_FORMAT = 1,
};

typedef struct {
    PriorName centre;
    PriorName scatter;
    PriorName rivals[2]; /* other ways to state those two */
    bool scatter_is_known;
} Inheritance;

static Inheritance inheritance_of(const Problem *problem)
{
    const Model *model = &problem->model;
    if (problem_is_life(problem)) {
        const bool is_known = !isnan(model_known_shape(model));
        return (Inheritance){PRIOR_LOCATION, PRIOR_SCALE, {PRIOR_LOCATION, PRIOR_SHAPE}, is_known};
    }
    return (Inheritance){PRIOR_MEAN, PRIOR_SD, {PRIOR_LOG_A, PRIOR_CV}, !isnan(model->cv)};
}

static void refuse_stated_priors(const CampaignReader *reader, Inheritance inheritance)
{
    for (PriorName name = 0; name < PRIOR_NAME_COUNT; name++) {
        const bool is_inherited = name == inheritance.centre || name == inheritance.scatter ||
                                  name == inheritance.rivals[0] || name == inheritance.rivals[1];
        if (is_inherited && reader->problem->priors.of[name].source != PRIOR_ABSENT) {
            field_refuse(reader_field(reader, "priors", prior_names[name]),
                         "cannot go with 'priors.from', which gives that prior; keep one of them");
        }
    }
}

static bool is_life_phase(const json_t *earlier)
{
    return json_text_is(earlier, "protocol.type", protocol_names[PROTOCOL_LIFE_TEST]) ||
           json_text_is(earlier, "protocol.type", protocol_names[PROTOCOL_ACCELERATED_LIFE]);
}

static bool has_same_text(const json_t *earlier, const char *key, const char *own, Field from)
{
    const char *theirs = json_text_at(earlier, key);
    if (g_strcmp0(theirs, own) == 0 ||
        (g_str_has_prefix(key, "units.") && unit_ratio(theirs, own) == 1)) {
        return true;
    }
    return FIELD_FAIL(
        from, "names a phase whose '%s' is %s, where here it is %s; make the two agree", key,
        theirs == NULL ? "not stated" : theirs, own == NULL ? "not stated" : own);
}

static bool has_same_number(const char *what, double theirs, double own, Field from)
{
    if (fabs(theirs - own) <= 1e-9 * fabs(own)) {
        return true;
    }
    return FIELD_FAIL(
        from,
        "names a phase whose estimate holds at a %s of %g, where here it is %g; make the two "
        "agree",
        what, theirs, own);
}

/* The location of a life is that at the use conditions. */
static bool has_same_use(const json_t *earlier, const Model *model, Field from)
{
    const json_t *stresses = json_at(earlier, "model.stresses");
    bool is_same = true;
    for (size_t k = 0; k < model->stress_count; k++) {
        const Stress *own = &model->stresses[k];
        double theirs =
            strcmp(own->name, "load") == 0 ? json_number_at(earlier, "target.fn") : (double)NAN;
        FOR_EACH_ITEM (stress, stresses) {
            if (json_text_is(stress, "name", own->name)) {
                theirs = json_number_at(stress, "use");
            }
        }
        is_same &= isnan(theirs) || has_same_number(own->name, theirs, own->use, from);
    }
    return is_same;
}

static bool is_comparable(const json_t *earlier, const Campaign *campaign, Field from)
{
    const Problem *problem = &campaign->problem;
    if (json_number_at(earlier, "format") != RESULTS_FORMAT ||
        json_at(earlier, "decision") == NULL) {
        return FIELD_FAIL(from,
                          "names no results.json of format %d; name one that this version wrote",
                          RESULTS_FORMAT);
    }
    if (json_at(earlier, "cases") != NULL) {
        return FIELD_FAIL(from,
                          "names a component with several cases; name the campaign file of one");
    }
    if (is_life_phase(earlier) != problem_is_life(problem)) {
        return FIELD_FAIL(from,
                          "names a %s campaign, which this is not; name a phase of the same kind",
                          is_life_phase(earlier) ? "life" : "strength");
    }

    bool is_same = has_same_text(earlier, "units.load", campaign->units.load, from);
    is_same &= has_same_text(earlier, "units.life", campaign->units.life, from);
    is_same &= has_same_text(earlier, "units.measure", measure_names[problem->measure], from);
    if (problem_is_life(problem)) {
        is_same &= has_same_text(earlier, "model.distribution",
                                 distribution_names[problem->model.distribution], from);
        is_same &= has_same_use(earlier, &problem->model, from);
    } else {
        is_same &= has_same_number("life", json_number_at(earlier, "target.cycles"),
                                   problem->target.cycles, from);
    }
    return is_same;
}

static bool take_prior(Priors *priors, PriorName name, const json_t *fit)
{
    const json_t *parameter = json_object_get(json_at(fit, "parameters"), prior_names[name]);
    const double estimate = json_number_at(parameter, "estimate");
    const double error = json_number_at(parameter, "se");
    const bool is_usable =
        error > 0 && (name == PRIOR_LOCATION ? isfinite(estimate) : estimate > 0);
    if (is_usable) {
        priors->of[name] = (Prior){PRIOR_FROM_EARLIER_PHASE, estimate, error, NAN, NAN};
    }
    return is_usable;
}

/* A scatter that the earlier phase took as known was not measured, and gives no prior. */
static bool take_priors(Problem *problem, const json_t *earlier, Field from)
{
    const Inheritance inheritance = inheritance_of(problem);
    const char *estimator = json_text_at(earlier, "decision.estimator");
    const json_t *fit = json_object_get(json_at(earlier, "estimators"), estimator);
    if (!json_text_is(fit, "status", "ok") ||
        !take_prior(&problem->priors, inheritance.centre, fit)) {
        return FIELD_FAIL(
            from,
            "names a phase whose deciding estimator gave no %s with a standard error; test "
            "more specimens there, or state the priors",
            prior_names[inheritance.centre]);
    }
    const bool was_assumed = json_is_number(json_at(earlier, "model.cv")) ||
                             json_is_number(json_at(earlier, "model.shape"));
    if (!inheritance.scatter_is_known && !was_assumed) {
        take_prior(&problem->priors, inheritance.scatter, fit);
    }
    return true;
}

static const char *kept_text(Arena *arena, const json_t *earlier, const char *key)
{
    const char *text = json_text_at(earlier, key);
    return text == NULL ? NULL : arena_copy(arena, text, strlen(text));
}

static void adopt(Campaign *campaign, const EarlierSource *source, const json_t *earlier,
                  Field from)
{
    Arena *arena = from.arena;
    if (!is_comparable(earlier, campaign, from)) {
        return;
    }
    const Texts fingerprints = fingerprints_of_phase(arena, earlier);
    const char *counted_twice = fingerprints_recognise(fingerprints, arena, &campaign->results);
    if (counted_twice != NULL) {
        field_error(from,
                    "rests on the same specimens as these results, such as %s, which would count "
                    "twice; list only the new ones here, under names of their own",
                    counted_twice);
        return;
    }
    if (!take_priors(&campaign->problem, earlier, from)) {
        return;
    }

    const char *sha256 = bytes_sha256(arena, source->text);
    const DerivedFile enclosed = {"earlier-results.json", source->text, sha256};
    sources_enclose_derived(campaign->sources, &source->file, "prior", enclosed);
    campaign->earlier = (EarlierPhase){
        .path = source->public_path,
        .sha256 = sha256,
        .component = kept_text(arena, earlier, "component.name"),
        .phase = kept_text(arena, earlier, "component.phase"),
        .estimator = kept_text(arena, earlier, "decision.estimator"),
        .fingerprints = fingerprints,
    };
}

void section_read_earlier_phase(CampaignReader *reader, Field from)
{
    if (!field_is_given(from) || !reader->has_type) {
        return;
    }
    refuse_stated_priors(reader, inheritance_of(reader->problem));

    const EarlierSource *source = &reader->earlier;
    json_t *results = source->text.data != NULL
                          ? json_from_bytes(source->text, source->file.shown_path, from.diagnostics)
                          : NULL;
    if (results != NULL) {
        adopt(reader->campaign, source, results, from);
        json_decref(results);
    }
}
