#include "generator/diff/profile.h"

#include <math.h>
#include <string.h>

#include "estimators/life/law.h"
#include "estimators/verdict/criteria.h"
#include "generator/results/names.h"
#include "generator/support/json.h"
#include "generator/support/json_put.h"

enum {
    CURVE_STEPS = 60,
    LONGEST_LABEL = 32, /* bytes; it must fit a legend and a column */
};

static json_t *scaled(const json_t *object, const char *path, double factor)
{
    return json_number_or_null(json_number_at(object, path) * factor);
}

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
        json_object_set_new(criterion, figures[i],
                            scaled(stated, figures[i], factor_of(phase, name)));
    }
    const char *status = json_text_at(stated, "status");
    put_flag(criterion, "binding", json_flag_at(stated, "binding"));
    put_text(criterion, "status", status != NULL ? status : "undecided");
    return criterion;
}

/* A dossier's own curve, in the comparison's unit. */
static json_t *density_curve(const Phase *phase, const char *path)
{
    const json_t *stated = json_at(phase->results, path);
    json_t *curve = json_array();
    FOR_EACH_ITEM (point, stated) {
        json_array_append_new(
            curve, json_pack("{so so}", "load", scaled(point, "load", phase->factors.load),
                             "density", scaled(point, "density", 1 / phase->factors.load)));
    }
    return curve;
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
    for (Distribution distribution = 0; distribution < DISTRIBUTION_COUNT; distribution++) {
        if (json_text_is(fit, "distribution", distribution_names[distribution])) {
            law.distribution = distribution;
        }
    }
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

/* A dossier's plotting positions or quantiles, with their lives in the comparison's unit. */
static json_t *life_rows(const Phase *phase, const char *path)
{
    static const char *const lives[] = {"cycles", "lower", "upper"};
    const json_t *stated = json_at(phase->results, path);
    json_t *rows = json_array();
    FOR_EACH_ITEM (own, stated) {
        json_t *row = append_object(rows);
        put_number(row, "probability", json_number_at(own, "probability"));
        for (size_t k = 0; k < COUNT_OF(lives); k++) {
            if (json_at(own, lives[k]) != NULL) {
                json_object_set_new(row, lives[k], scaled(own, lives[k], phase->factors.life));
            }
        }
    }
    return rows;
}

static json_t *failure_strengths(const Phase *phase)
{
    const json_t *stated = json_at(phase->results, "probability_plot");
    json_t *points = json_array();
    FOR_EACH_ITEM (point, stated) {
        if (json_is_false(json_at(point, "runout"))) {
            json_object_set_new(append_object(points), "load",
                                scaled(point, "load", phase->factors.load));
        }
    }
    return points;
}

static json_t *curves_of(const Phase *phase)
{
    if (problem_is_life(&phase->problem)) {
        return json_pack("{so so so}", "life", life_curve(phase), "points",
                         life_rows(phase, "decision.fit.points"), "bounds",
                         life_rows(phase, "decision.fit.quantiles"));
    }
    return json_pack("{so so so}", "strength",
                     density_curve(phase, "stress_strength.curves.strength"), "service",
                     density_curve(phase, "stress_strength.curves.service"), "points",
                     failure_strengths(phase));
}

static void copy_text(json_t *profile, const char *name, const Phase *phase, const char *path)
{
    put_text(profile, name, json_text_at(phase->results, path));
}

json_t *profile_of(const Phase *phase)
{
    const Problem *problem = &phase->problem;
    json_t *profile = json_object();
    copy_text(profile, "component", phase, "component.name");
    copy_text(profile, "phase", phase, "component.phase");
    copy_text(profile, "number", phase, "report.number");
    copy_text(profile, "date", phase, "provenance.date");
    copy_text(profile, "load_unit", phase, "units.load");
    copy_text(profile, "verdict", phase, "verdict");
    copy_text(profile, "estimator", phase, "decision.estimator");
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

    json_t *criteria = json_object();
    for (CriterionName name = 0; name < CRITERION_COUNT; name++) {
        json_object_set_new(criteria, criterion_names[name], criterion_of(phase, name));
    }
    json_object_set_new(profile, "criteria", criteria);
    json_object_set_new(profile, "curves", curves_of(phase));
    return profile;
}

static bool tell_apart(const char *const *labels, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (labels[i] == NULL || *labels[i] == '\0' || strlen(labels[i]) > LONGEST_LABEL) {
            return false;
        }
        for (size_t j = 0; j < i; j++) {
            if (strcmp(labels[i], labels[j]) == 0) {
                return false;
            }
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
