#include "estimators/life/workings.h"

#include <math.h>

#include "estimators/life/kept_posterior.h"
#include "estimators/life/levels.h"
#include "estimators/life/plots.h"
#include "estimators/life/survival_function.h"

enum {
    MOST_TERMS = 50,
};

void life_record_law(Record *record, LifeModel *model, const LifeLaw *law)
{
    const double life = model->problem->target.cycles;
    record_text(record, "distribution", distribution_names[law->distribution]);
    record_number(record, "workings.score", life_law_score(law, life));
    record_number(record, "hazard", life_law_hazard(law, life));
    record_number(record, "mean_residual_life", life_law_mean_residual_life(law, life));
    if (problem_is_life(model->problem) && isfinite(law->location)) {
        const LawSurvival survival = survival_of_law(law, survival_plotted_lives(model, law));
        survival_record_curve(record, &survival.function);
    }
}

/* Each specimen's share of the log-likelihood, so that an auditor can add them up. */
static void record_terms(Record *record, LifeModel *model, const LifeLaw *law)
{
    const size_t count = model->problem->sample.specimen_count;
    if (count > MOST_TERMS) {
        return;
    }
    RECORD_SERIES(record, "workings.terms", "number", "failed", "count", "exposure", "score",
                  "log_jacobian", "log_likelihood");
    const Observation *observations = life_model_observe(model, law);
    for (size_t i = 0; i < count; i++) {
        const Observation *seen = &observations[i];
        RECORD_CELLS(record, (double)(i + 1), seen->censoring == CENSORING_RIGHT ? 0 : 1,
                     seen->weight, life_law_life(law, seen->response),
                     (seen->response - law->location) / law->scale,
                     seen->censoring == CENSORING_NONE ? seen->log_jacobian : (double)NAN,
                     likelihood_log(model->family, seen, 1, law->location, law->scale));
    }
}

static void record_conditions(Record *record, const LifeInference *inference, LifeDetail detail)
{
    const LifeModel *model = inference->model;
    LifeLevels levels;
    life_levels(&levels, model, &inference->law);

    static const char *const own[] = {"count",
                                      "failure_count",
                                      "acceleration_factor",
                                      "acceleration_lower",
                                      "acceleration_upper",
                                      "median_life",
                                      NULL};
    const char *const *columns = model_stress_columns(&model->problem->model, own, record->arena);

    const double median =
        life_law_life(&inference->law, life_law_quantile_response(&inference->law, 0.5));
    record_series(record, "conditions", columns);
    for (size_t i = 0; i < levels.count; i++) {
        const LifeLevel *level = &levels.items[i];
        const Estimate factor =
            estimate_exponential(life_infer(inference, life_log_acceleration(&level->condition),
                                            model->fitted_count > 0 ? detail : DETAIL_VALUE));
        record_cells(record, level->values, model->stress_count);
        RECORD_CELLS(record, level->specimens, level->failures, factor.estimate, factor.lower,
                     factor.upper, median / factor.estimate);
    }
}

void life_record_known_conditions(Record *record, LifeModel *model, const LifeLaw *law)
{
    record_conditions(record, &(LifeInference){.model = model, .law = *law}, DETAIL_VALUE);
}

static void record_strength(Record *record, const LifeLaw *law, const Problem *problem)
{
    const size_t slope_index = life_slope_index(&problem->model);
    if (slope_index < MAX_STRESSES && law->coefficients[slope_index] > 0) {
        const Population strength = life_law_strength(law, problem);
        record_number(record, "workings.strength_location", strength.location);
        record_number(record, "workings.strength_scale", strength.scale);
    }
}

void life_note_extrapolation(Fit *fit, LifeModel *model, const LifeLaw *law)
{
    const Problem *problem = model->problem;
    const Observation *observations = life_model_observe(model, law);
    double longest = -HUGE_VAL;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        longest = fmax(longest, life_law_life(law, observations[i].response));
    }
    if (!isnan(problem->target.risk) && isfinite(longest) &&
        longest < 0.9 * problem->target.cycles) {
        REMARKS_ADD(&fit->findings, fit->arena, "target-beyond-tests",
                    remark_number("longest", longest));
    }
}

/* Under a linear law, either sign may be right. */
static void note_reversed_laws(Fit *fit, const LifeModel *model, const LifeLaw *law)
{
    for (size_t j = 0; j < model->stress_count; j++) {
        const Stress *stress = &model->stresses[j];
        if (stress->law != LAW_LINEAR && law->coefficients[j] < 0) {
            REMARKS_ADD(&fit->findings, fit->arena, "acceleration-reversed",
                        remark_text("stress", stress->name));
        }
    }
}

void life_record_workings(Fit *fit, const LifeInference *inference, Effort effort)
{
    LifeModel *model = inference->model;
    const LifeLaw *law = &inference->law;
    const Problem *problem = model->problem;
    life_record_law(&fit->record, model, law);
    if (inference->found != NULL) {
        life_record_covariance(fit, inference);
    }
    if (life_is_judged_as_strength(problem)) {
        record_strength(&fit->record, law, problem);
    }
    if (!problem_is_life(problem)) {
        return;
    }

    const bool decides = effort == EFFORT_DECIDING;
    record_conditions(&fit->record, inference, decides ? DETAIL_BOUNDS : DETAIL_VALUE);
    if (decides) {
        record_text(&fit->record, "workings.lower_bounds",
                    inference->cautious != NULL ? "widened" : "plain");
        record_terms(&fit->record, model, law);
        life_keep_posterior(fit, inference);
        life_record_plots(fit, inference);
        life_note_extrapolation(fit, model, law);
        note_reversed_laws(fit, model, law);
    }
}
