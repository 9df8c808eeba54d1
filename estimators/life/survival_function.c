#include "estimators/life/survival_function.h"

#include <math.h>

#include "estimators/core/root.h"

enum {
    CURVE_POINTS = 33,
};

/* In ln life: how far from the results a quantile is sought, and how closely. Bounds are good to
 * about four digits, and each costs a search. */
static const double FARTHEST = 40;
static const double ESTIMATE_TOLERANCE = 1e-10;
static const double BOUND_TOLERANCE = 1e-4;

/* In ln life. A central difference then gives the hazard to seven digits, up to a shape of 100. */
static const double DIFFERENCE_STEP = 1e-5;

typedef struct {
    Equation equation;
    const SurvivalFunction *function;
    double probability;
    Side side; /* of the bound on that probability */
} LifeQuantileEquation;

Span survival_plotted_lives(LifeModel *model, const LifeLaw *law)
{
    const Observation *observations = life_model_observe(model, law);
    Span lives = span_including((Span){NAN, NAN}, model->problem->target.cycles);
    for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
        const double life = life_law_life(law, observations[i].response);
        const bool is_early_runout =
            observations[i].censoring == CENSORING_RIGHT && life < lives.high;
        lives = is_early_runout || !(life > 0) ? lives : span_including(lives, life);
    }
    const double margin = fmax(pow(lives.high / lives.low, 0.15), 1.5);
    return (Span){lives.low / margin, lives.high * margin};
}

static double law_log_survival(const SurvivalFunction *function, double life)
{
    const LifeLaw *law = ((const LawSurvival *)function)->law;
    return family_log_survival(family_of(law->distribution), life_law_score(law, life));
}

LawSurvival survival_of_law(const LifeLaw *law, Span lives)
{
    return (LawSurvival){{law_log_survival, NULL, lives}, law};
}

static double share_failed(const SurvivalFunction *function, double life)
{
    return -expm1(function->log_value(function, life));
}

static double estimate_residual(const Equation *equation, double log_life)
{
    const LifeQuantileEquation *wanted = (const LifeQuantileEquation *)equation;
    return share_failed(wanted->function, exp(log_life)) - wanted->probability;
}

static double bound_residual(const Equation *equation, double log_life)
{
    const LifeQuantileEquation *wanted = (const LifeQuantileEquation *)equation;
    return wanted->function->bound(wanted->function, exp(log_life), wanted->side) -
           wanted->probability;
}

static double solve(const LifeQuantileEquation *wanted, double tolerance)
{
    const Equation *equation = &wanted->equation;
    const double start = log(span_at_ratio(wanted->function->lives, 0.5));
    const double limit = start - copysign(FARTHEST, equation->residual(equation, start));
    const double log_life = root_towards(equation, start, 0.5, limit, tolerance);
    const bool is_never_reached =
        isnan(log_life) && equation->residual(equation, start + FARTHEST) < 0;
    return is_never_reached ? HUGE_VAL : exp(log_life);
}

static Estimate life_at(const SurvivalFunction *function, double probability)
{
    LifeQuantileEquation wanted = {{estimate_residual}, function, probability, SIDE_UPPER};
    Estimate life = estimate_of(solve(&wanted, ESTIMATE_TOLERANCE));
    if (function->bound != NULL) {
        wanted.equation.residual = bound_residual;
        life.lower = solve(&wanted, BOUND_TOLERANCE);
        wanted.side = SIDE_LOWER;
        life.upper = solve(&wanted, BOUND_TOLERANCE);
    }
    return life;
}

void survival_add_lives(Fit *fit, const SurvivalFunction *function, double risk)
{
    fit_add_parameter(fit, "median_life", life_at(function, 0.5));
    fit_add_parameter(fit, "b10", life_at(function, 0.1));
    for (size_t row = 0; row < COUNT_OF(fit->reached) && function->bound != NULL; row++) {
        const double share = survival_failed_share(row, risk);
        fit->reached[row] = isnan(share) ? fit->reached[row] : life_at(function, share);
    }
}

double survival_hazard(const SurvivalFunction *function, double life)
{
    const double step = DIFFERENCE_STEP * life;
    return (function->log_value(function, life - step) -
            function->log_value(function, life + step)) /
           (2 * step);
}

void survival_record_curve(Record *record, const SurvivalFunction *function)
{
    static const char *const plain[] = {"cycles", "probability", "hazard", NULL};
    static const char *const bounded[] = {"cycles", "probability", "hazard",
                                          "lower",  "upper",       NULL};
    record_series(record, "life_curve", function->bound != NULL ? bounded : plain);
    for (size_t row = 0; row < CURVE_POINTS; row++) {
        const double life = span_at_ratio(function->lives, (double)row / (CURVE_POINTS - 1));
        RECORD_CELLS(record, life, share_failed(function, life), survival_hazard(function, life));
        if (function->bound != NULL) {
            RECORD_CELLS(record, function->bound(function, life, SIDE_LOWER),
                         function->bound(function, life, SIDE_UPPER));
        }
    }
}
