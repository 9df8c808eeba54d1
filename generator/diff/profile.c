#include "generator/diff/profile.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "estimators/life/law.h"
#include "estimators/verdict/criteria.h"
#include "generator/results/names.h"
#include "generator/support/json.h"
#include "generator/support/json_put.h"
#include "generator/support/text.h"

enum {
    CURVE_STEPS = 60,
    LONGEST_LABEL = 32, /* bytes; it must fit a legend and a column */
};

static double factor_of(const Phase *phase, CriterionName name)
{
    if (name == CRITERION_FAILURE_PROBABILITY) {
        return 1;
    }
    if (problem_is_life(&phase->problem)) {
        return name == CRITERION_MEAN ? phase->factors.life : 1;
    }
    return phase->factors.load;
}

static json_t *criterion_of(const Phase *phase, CriterionName name)
{
    static const char *const figures[] = {"estimate", "lower", "upper", "compared", "limit"};
    const json_t *stated =
        json_at(json_at(phase->results, "decision.criteria"), criterion_names[name]);
    json_t *criterion = json_object();
    for (size_t i = 0; i < COUNT_OF(figures); i++) {
        put_number(criterion, figures[i],
                   json_number_at(stated, figures[i]) * factor_of(phase, name));
    }
    const char *status = json_text_at(stated, "status");
    put_flag(criterion, "binding", json_flag_at(stated, "binding"));
    put_text(criterion, "status", status != NULL ? status : "undecided");
    return criterion;
}

/* A location that is NAN if the deciding estimator fits no distribution. */
static LifeLaw life_law_of(const Phase *phase)
{
    const json_t *fit = json_at(phase->results, "decision.fit");
    const double threshold = json_number_at(fit, "parameters.threshold.estimate");
    LifeLaw law = {
        .distribution = phase->problem.model.distribution,
        .location = json_number_at(fit, "parameters.location.estimate"),
        .scale = json_number_at(fit, "parameters.scale.estimate"),
        .threshold = isnan(threshold) ? 0 : threshold,
    };
    const size_t own =
        text_place(json_text_at(fit, "distribution"), distribution_names, DISTRIBUTION_COUNT);
    law.distribution = own < DISTRIBUTION_COUNT ? (Distribution)own : law.distribution;
    return law;
}

static json_t *life_curve(const Phase *phase)
{
    const LifeLaw law = life_law_of(phase);
    const double lowest = fmin(phase->problem.target.risk / 2, 0.01);
    const double highest = 0.99;
    json_t *curve = json_array();
    for (int i = 0; isfinite(law.location + law.scale) && i <= CURVE_STEPS; i++) {
        const double probability = lowest * pow(highest / lowest, (double)i / CURVE_STEPS);
        const double life = life_law_life(&law, life_law_quantile_response(&law, probability));
        json_t *point = append_object(curve);
        put_number(point, "cycles", life * phase->factors.life);
        put_number(point, "probability", probability);
    }
    return curve;
}

/* Rows of the dossier's own, but for run-outs, with those columns in the comparison's units. */
static json_t *converted(const Phase *phase, const char *path, const char *const *columns)
{
    static const char *const lives[] = {"cycles", "lower", "upper", NULL};
    json_t *rows = json_array();
    FOR_EACH_ITEM (own, json_at(phase->results, path)) {
        json_t *row = json_flag_at(own, "runout") ? NULL : append_object(rows);
        FOR_EACH_MEMBER (name, value, own) {
            double factor = g_strv_contains(lives, name) ? phase->factors.life : 1;
            factor = strcmp(name, "load") == 0 ? phase->factors.load : factor;
            factor = strcmp(name, "density") == 0 ? 1 / phase->factors.load : factor;
            if (g_strv_contains(columns, name)) {
                put_number(row, name, json_number_or_nan(value) * factor);
            }
        }
    }
    return rows;
}

static json_t *curves_of(const Phase *phase)
{
    static const char *const shares[] = {"probability", "cycles", "lower", "upper", NULL};
    static const char *const loads[] = {"load", "density", NULL};
    if (problem_is_life(&phase->problem)) {
        return json_pack("{so so so}", "life", life_curve(phase), "points",
                         converted(phase, "decision.fit.points", shares), "bounds",
                         converted(phase, "decision.fit.quantiles", shares));
    }
    return json_pack("{so so so}", "strength",
                     converted(phase, "stress_strength.curves.strength", loads), "service",
                     converted(phase, "stress_strength.curves.service", loads), "points",
                     converted(phase, "probability_plot", loads));
}

json_t *profile_of(const Phase *phase)
{
    const Problem *problem = &phase->problem;
    json_t *profile = json_object();
    static const char *const copied[][2] = {
        {"component", "component.name"},     {"phase", "component.phase"},
        {"number", "report.number"},         {"date", "provenance.date"},
        {"load_unit", "units.load"},         {"verdict", "verdict"},
        {"estimator", "decision.estimator"},
    };
    for (size_t i = 0; i < COUNT_OF(copied); i++) {
        put_text(profile, copied[i][0], json_text_at(phase->results, copied[i][1]));
    }
    put_flag(profile, "interim", json_flag_at(phase->results, "decision.interim"));
    put_text(profile, "kind", problem_kind_name(problem));
    put_text(profile, "distribution", distribution_names[problem->model.distribution]);
    put_count(profile, "specimen_count", sample_size(&problem->sample));
    put_number(profile, "stated_fn", json_number_at(phase->results, "service.fn"));
    put_number(profile, "fn", service_reference_load(&problem->target));
    put_number(profile, "cycles", problem->target.cycles);
    put_number(profile, "risk", problem->target.risk);
    put_number(profile, "confidence", problem->target.confidence);
    put_number(profile, "reliability_index", phase_reliability_index(phase));
    put_number(profile, "required_index", required_index(problem->target.risk));

    json_t *criteria = put_object(profile, "criteria");
    for (CriterionName name = 0; name < CRITERION_COUNT; name++) {
        json_object_set_new(criteria, criterion_names[name], criterion_of(phase, name));
    }
    json_object_set_new(profile, "curves", curves_of(phase));
    return profile;
}

static bool tell_apart(const char *const *labels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (labels[i] == NULL || *labels[i] == '\0' || strlen(labels[i]) > LONGEST_LABEL ||
            text_is_among(labels[i], labels, i)) {
            return false;
        }
    }
    return true;
}

const char **profile_labels(Arena *arena, json_t *const *results, const char *const *file_names,
                            size_t count)
{
    /* NULL stands for the file's name. */
    static const char *const paths[] = {"component.phase", "report.number", "component.reference",
                                        "component.name", NULL};
    const char **labels = ARENA_NEW(arena, const char *, count);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        for (size_t j = 0; j < count; j++) {
            labels[j] = paths[i] != NULL ? json_text_at(results[j], paths[i]) : file_names[j];
        }
        if (tell_apart(labels, count)) {
            return labels;
        }
    }
    return ARENA_NEW(arena, const char *, count);
}
