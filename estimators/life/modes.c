/* Meeker and Escobar (1998), section 15.4. Cumulative hazards add. The upper bound of their sum
 * adds the modes' margins in quadrature (Zou and Donner, Statistics in Medicine 27, 2008); the
 * lower one adds lower bounds that all hold together (Šidák). docs/life.md gives the measured
 * coverage. */
#include "estimators/life/modes.h"

#include <math.h>
#include <string.h>

#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/life/kept_posterior.h"

/* A part that an inspection found broken in another mode counts until it was last seen whole. False
 * if it never was. */
static bool make_runout(Specimen *specimen, Arena *arena)
{
    if (specimen_is_interval(specimen)) {
        specimen_end_at(specimen, specimen->cycles_from, arena);
    }
    specimen->outcome = OUTCOME_RUNOUT;
    return specimen->step_count > 0;
}

Problem mode_problem(const Problem *problem, size_t mode, Arena *arena)
{
    Problem single = *problem;
    Specimen *specimens = ARENA_NEW(arena, Specimen, problem->sample.specimen_count);
    size_t count = 0;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        Specimen *specimen = &specimens[count];
        *specimen = problem->sample.specimens[i];
        const bool is_other = specimen->outcome == OUTCOME_FAILURE && specimen->mode != mode;
        count += !is_other || make_runout(specimen, arena) ? 1 : 0;
    }
    single.sample.specimens = specimens;
    single.sample.specimen_count = count;
    single.sample.mode_count = 0;
    single.model.modes = MODES_POOLED;
    single.chosen_estimator = NULL;
    return single;
}

static void fit_mode(ModeFit *mode, Effort effort, Arena *arena)
{
    mode->estimator = campaign_model_estimator(&mode->problem);
    if (effort == EFFORT_DECIDING && mode->estimator->obstacle(&mode->problem).code == NULL) {
        /* estimator_run would not keep the posterior of a large sample. */
        mode->fit = fit_new(arena);
        mode->fit.estimator = mode->estimator;
        mode->estimator->fit(&mode->fit, &mode->problem, effort);
    } else {
        mode->fit = estimator_run(mode->estimator, &mode->problem, effort, arena);
    }
    mode->is_modelled = mode->fit.status == FIT_OK;
    if (!mode->is_modelled) {
        mode->problem.basis = BASIS_BOUNDS;
        mode->estimator = &success_run_estimator;
        mode->fit = estimator_run(mode->estimator, &mode->problem, effort, arena);
    }
}

const ModeFit *modes_fit(const Problem *problem, Effort effort, Arena *arena)
{
    ModeFit *modes = ARENA_NEW(arena, ModeFit, problem->sample.mode_count);
    for (size_t i = 0; i < problem->sample.mode_count; i++) {
        modes[i].problem = mode_problem(problem, i, arena);
        fit_mode(&modes[i], effort, arena);
    }
    return modes;
}

/* Of cumulative hazards. */
typedef struct {
    double estimate;
    double squared_margins;
} HazardSum;

static void hazard_add(HazardSum *sum, double estimate, double upper)
{
    sum->estimate += estimate;
    sum->squared_margins += upper < HUGE_VAL ? pow(fmax(upper - estimate, 0), 2) : HUGE_VAL;
}

static double hazard_upper_probability(HazardSum sum)
{
    return isinf(sum.squared_margins) ? 1 : -expm1(-sum.estimate - sqrt(sum.squared_margins));
}

static Estimate cumulative_hazard(const Fit *fit)
{
    const Estimate probability = fit_failure_probability(fit);
    return (Estimate){-log1p(-probability.estimate), NAN, -log1p(-probability.lower),
                      -log1p(-probability.upper)};
}

Estimate modes_probability(const ModeFit *modes, size_t count, size_t left_out)
{
    HazardSum sum = {0};
    for (size_t i = 0; i < count; i++) {
        const Estimate hazard = cumulative_hazard(&modes[i].fit);
        if (i != left_out) {
            hazard_add(&sum, hazard.estimate, hazard.upper);
        }
    }
    return (Estimate){-expm1(-sum.estimate), NAN, NAN, hazard_upper_probability(sum)};
}

/* Under a load that differs between parts the modes strike the same ones, so only the largest
 * counts for sure. */
static double least_probability(const ModeFit *modes, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const double hazard = fmax(cumulative_hazard(&modes[i].fit).lower, 0);
        sum = life_service_scatters(&modes[i].problem) ? fmax(sum, hazard) : sum + hazard;
    }
    return -expm1(-sum);
}

static LifeLaw law_of(const ModeFit *mode)
{
    return life_law_of_fit(&mode->fit, &mode->problem.model, mode->problem.model.distribution);
}

static double hazard_at(const ModeFit *mode, double life)
{
    const LifeLaw law = law_of(mode);
    return -family_log_survival(family_of(law.distribution), life_law_score(&law, life));
}

static double log_survival_at(const SurvivalFunction *function, double life)
{
    const ModesSurvival *survival = (const ModesSurvival *)function;
    double sum = 0;
    for (size_t i = 0; i < survival->count; i++) {
        sum -= i != survival->left_out ? hazard_at(&survival->modes[i], life) : 0;
    }
    return sum;
}

static double hazard_bound_at(const ModeFit *mode, double life, Side side)
{
    const Family family = family_of(mode->problem.model.distribution);
    return -family_log_survival(family, life_kept_score_bound(&mode->fit, life, side));
}

static double probability_bound(const SurvivalFunction *function, double life, Side side)
{
    const ModesSurvival *survival = (const ModesSurvival *)function;
    HazardSum sum = {0};
    double least = 0;
    for (size_t i = 0; i < survival->count; i++) {
        if (side == SIDE_UPPER) {
            const ModeFit *mode = &survival->modes[i];
            hazard_add(&sum, hazard_at(mode, life), hazard_bound_at(mode, life, side));
        } else {
            least += fmax(hazard_bound_at(&survival->for_lower_bounds[i], life, side), 0);
        }
    }
    return side == SIDE_UPPER ? hazard_upper_probability(sum) : -expm1(-least);
}

bool modes_survival(ModesSurvival *survival, const ModeFit *modes, size_t count, size_t left_out,
                    Arena *arena)
{
    Span lives = {NAN, NAN};
    for (size_t i = 0; i < count; i++) {
        if (i == left_out) {
            continue;
        }
        if (!modes[i].is_modelled || !problem_is_life(&modes[i].problem)) {
            return false;
        }
        const LifeLaw law = law_of(&modes[i]);
        LifeModel model = life_model_new(&modes[i].problem, law.distribution, arena);
        const Span own = survival_plotted_lives(&model, &law);
        lives = span_including(span_including(lives, own.low), own.high);
    }
    *survival = (ModesSurvival){{log_survival_at, NULL, lives}, modes, NULL, count, left_out};
    return lives.low < lives.high;
}

static void note_unmodelled(Fit *fit, const Problem *problem, const ModeFit *modes)
{
    for (size_t i = 0; i < problem->sample.mode_count; i++) {
        const char *code = fit_has_bounds(&modes[i].fit) ? "mode-counted" : "mode-unbounded";
        if (!modes[i].is_modelled && remarks_find(&fit->findings, code) == NULL) {
            remarks_add(&fit->findings, fit->arena, (Remark){.code = code});
        }
    }
}

typedef struct {
    KeptPosterior kept;
    const ModeFit *modes;
    const ModeFit *for_lower_bounds;
} KeptModes;

typedef struct {
    KeptIndex kept;
    const ModeFit *modes;
} KeptModeIndices;

/* At which the modes' lower bounds on their chances all hold together. */
static double joint_confidence(const Problem *problem)
{
    return pow(problem->target.confidence, 1 / (double)problem->sample.mode_count);
}

/* A posterior gives that bound with the other, which spares a second fit. */
static bool has_joint_bound(const ModeFit *mode)
{
    return mode->is_modelled && mode->problem.target.upper_confidence > 0 &&
           strcmp(mode->fit.bounds_method, "profile-likelihood") != 0;
}

static Estimate index_under(const KeptIndex *kept, const Problem *varied, Effort effort,
                            Arena *arena)
{
    const size_t count = varied->sample.mode_count;
    ModeFit *modes = ARENA_NEW(arena, ModeFit, count);
    for (size_t i = 0; i < count; i++) {
        modes[i] = ((const KeptModeIndices *)kept)->modes[i];
        Problem *problem = &modes[i].problem;
        problem->target = varied->target;
        problem->target.upper_confidence = joint_confidence(varied);
        Estimate index = estimator_index_again(&modes[i].fit, problem, effort, arena);
        if (!has_joint_bound(&modes[i])) {
            problem->target.confidence = joint_confidence(varied);
            index.upper = estimator_index_again(&modes[i].fit, problem, effort, arena).upper;
        }
        modes[i].fit.reliability_index = index;
    }
    Estimate probability = modes_probability(modes, count, count);
    probability.lower = least_probability(modes, count);
    Fit fit = fit_new(arena);
    fit_set_failure_probability(&fit, probability);
    return fit.reliability_index;
}

static ModeFit mode_without(const ModeFit *mode, size_t specimen, double joint, Arena *arena)
{
    KeptPosterior *kept = mode->fit.kept;
    ModeFit rest = *mode;
    rest.fit = fit_copy(&mode->fit, arena);
    if (kept == NULL || !kept->leave_out(&rest.fit, kept, &mode->problem, specimen)) {
        rest.problem.sample = sample_without(&mode->problem.sample, specimen, arena);
        rest.problem.target.upper_confidence = joint;
        fit_mode(&rest, EFFORT_BOUNDS, arena);
    }
    return rest;
}

/* With inspections, a mode's rows need not be the campaign's. */
static bool leave_out(Fit *copy, KeptPosterior *kept, const Problem *problem, size_t specimen)
{
    const KeptModes *all = (const KeptModes *)kept;
    const size_t count = problem->sample.mode_count;
    if (sample_has_intervals(&problem->sample)) {
        return false;
    }
    ModeFit *plain = ARENA_NEW(copy->arena, ModeFit, count);
    ModeFit *joint = ARENA_NEW(copy->arena, ModeFit, count);
    for (size_t i = 0; i < count; i++) {
        plain[i] = mode_without(&all->modes[i], specimen, joint_confidence(problem), copy->arena);
        joint[i] = has_joint_bound(&plain[i])
                       ? plain[i]
                       : mode_without(&all->for_lower_bounds[i], specimen, 0, copy->arena);
    }
    Estimate probability = modes_probability(plain, count, count);
    probability.lower = least_probability(joint, count);
    fit_set_failure_probability(copy, probability);
    return true;
}

static void fit_competing(Fit *fit, const Problem *problem, Effort effort)
{
    const size_t count = problem->sample.mode_count;
    const bool has_band = effort == EFFORT_DECIDING;
    const Effort of_each = effort == EFFORT_FULL ? EFFORT_BOUNDS : effort;
    const ModeFit *modes = modes_fit(problem, of_each, fit->arena);
    const ModeFit *for_lower_bounds = modes;
    Estimate probability = modes_probability(modes, count, count);
    if (effort == EFFORT_ESTIMATES) {
        probability.upper = NAN;
    } else {
        Problem stricter = *problem;
        stricter.target.confidence = joint_confidence(problem);
        for_lower_bounds = modes_fit(&stricter, of_each, fit->arena);
        probability.lower = least_probability(for_lower_bounds, count);
        fit->bounds_method = "combined-modes";
        KeptModeIndices *kept = ARENA_NEW(fit->arena, KeptModeIndices, 1);
        *kept = (KeptModeIndices){{index_under, NULL}, modes};
        fit->kept_index = &kept->kept;
    }
    if (!isnan(problem->target.cycles)) {
        fit_set_failure_probability(fit, probability);
    }
    life_add_stated_slope(fit, &problem->model);
    if (effort == EFFORT_DECIDING) {
        KeptModes *kept = ARENA_NEW(fit->arena, KeptModes, 1);
        *kept = (KeptModes){{leave_out}, modes, for_lower_bounds};
        fit->kept = &kept->kept;
        note_unmodelled(fit, problem, modes);
    }

    ModesSurvival survival;
    if (effort >= EFFORT_FULL && modes_survival(&survival, modes, count, count, fit->arena)) {
        survival.function.bound = has_band ? probability_bound : NULL;
        survival.for_lower_bounds = for_lower_bounds;
        survival_add_lives(fit, &survival.function, problem->target.risk);
        survival_record_curve(&fit->record, &survival.function);
        record_number(&fit->record, "hazard",
                      survival_hazard(&survival.function, problem->target.cycles));
    }
    record_text(&fit->record, "distribution", distribution_names[problem->model.distribution]);
}

static Remark obstacle(const Problem *problem)
{
    const Remark of_life = life_service_obstacle(problem);
    if (of_life.code != NULL) {
        return of_life;
    }
    if (problem->sample.mode_count > MOST_MODES) {
        return (Remark){"too-many-modes", {remark_count("most", MOST_MODES)}};
    }
    return (Remark){.code = problem->sample.mode_count < 2 ? "needs-modes" : NULL};
}

static const Decider competing_decider = {.campaigns = CAMPAIGNS_LIFE};

const Estimator competing_modes_estimator = {
    .name = "competing-modes",
    .obstacle = obstacle,
    .fit = fit_competing,
    .decider = &competing_decider,
};
