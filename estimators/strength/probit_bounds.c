/* A bound is the furthest value that the likelihood-ratio test does not reject. The critical root
 * of that test is not the normal quantile: a short staircase with fine steps understates the
 * scatter, and at 1.28 it passes 30 % of borderline parts where 10 % are allowed. So the root is
 * raised until the bootstrap's p-value at the bound is 1 − confidence (test inversion: Carpenter,
 * JRSS B 61, 1999). It is never lowered, so the bounds contain the estimate. */
#include "estimators/strength/probit_bounds.h"

#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"
#include "estimators/core/span.h"

enum {
    /* Campaigns beyond the critical root. The level is then right to a tenth of itself. */
    TAIL_CAMPAIGNS = 100,
    /* Beyond these the normal quantile is as near as that. */
    MOST_STAIRCASE_PARTS = 1000,
    MOST_CALIBRATED_LEVELS = 200,
    SCAN_INTERVALS = 8,
    SCAN_HALVINGS = 9,
};

/* At a higher confidence the root is raised by as much as at this one. */
static const double HIGHEST_CALIBRATED = 0.99;

/* Of the p-value's normal score: about the bootstrap's own standard error. */
static const double SCORE_TOLERANCE = 0.05;

/* In scales. A far finer staircase is a random walk, which a real one often resembles enough to
 * leave even its mean without a bound. For the mean alone, it is replayed with this step. */
static const double FINEST_CENTRAL_STEP = 0.25;

/* Keeps a region from being a single point at a confidence of 50 %. */
static const double LEAST_ROOT = 0.01;

/* Of a maximum: so far below SCORE_TOLERANCE that it moves no bound. */
static const double TOLERANCE = 1e-9;

/* The lines whose likelihood root is at most a given one, and a property to push across them. */
typedef struct {
    const ProbitInference *inference;
    const StrengthProperty *property;
    Side side;
    double lowest; /* log-likelihood */
} ProbitRegion;

typedef struct {
    Equation equation;
    const ProbitRegion *region;
    ProbitLine origin;
} EdgeEquation;

typedef struct {
    Equation equation;
    ProbitRegion region;
    double confidence;
    double nominal_root;
    double nominal_residual; /* NAN until it is known */
} RootEquation;

static double quantile_of(const StrengthProperty *property, const Population *strength)
{
    return population_quantile(strength, property->probability);
}

StrengthProperty strength_quantile(double probability)
{
    return (StrengthProperty){
        .of = quantile_of, .probability = probability, .is_central = probability == 0.5};
}

ProbitInference probit_inference_new(const Problem *problem, const Sample *trials, Arena *arena)
{
    ProbitModel *model = ARENA_NEW(arena, ProbitModel, 1);
    *model = probit_model_new(&problem->model, trials, arena);
    ProbitInference inference = {
        .design = probit_design_of(model, &problem->protocol, trials, arena),
        .confidence = problem->target.confidence,
        .summit = probit_first_guess(model),
    };
    inference.highest = probit_maximise(&inference.summit, model, TOLERANCE);
    return inference;
}

static double property_at(const ProbitRegion *region, ProbitLine line)
{
    const Population strength = probit_population(region->inference->design.model, line);
    return region->property->of(region->property, &strength);
}

static double height_along(const Equation *equation, double distance)
{
    const EdgeEquation *edge = (const EdgeEquation *)equation;
    const ProbitModel *model = edge->region->inference->design.model;
    const ProbitLine line = probit_moved(edge->origin, probit_towards_stronger(model), distance);
    return probit_log_likelihood(model, line) - edge->region->lowest;
}

/* The region's weakest or strongest line with the scatter of this one; NAN if it has no end. */
static ProbitLine edge_from(const ProbitRegion *region, ProbitLine inside)
{
    const EdgeEquation edge = {{height_along}, region, inside};
    if (!(height_along(&edge.equation, 0) > 0)) {
        return inside;
    }
    const ProbitLine stronger = probit_towards_stronger(region->inference->design.model);
    const bool would_flatten = region->side == SIDE_UPPER && stronger.steepness < 0;
    const double limit = would_flatten ? inside.steepness : region->side * 10 * STEEPEST_PROBIT;
    return probit_moved(inside, stronger, root_towards(&edge.equation, 0, 0.5, limit, 1e-6));
}

static double likeliest_at(ProbitLine *line, const ProbitRegion *region, double log_steepness)
{
    const ProbitLine summit = region->inference->summit;
    const double steepness = exp(log_steepness);
    *line = (ProbitLine){summit.intercept * steepness / summit.steepness, steepness};
    return probit_maximise_along(line, region->inference->design.model, (ProbitLine){1, 0},
                                 TOLERANCE);
}

static double height_at_steepness(const Equation *equation, double log_steepness)
{
    const ProbitRegion *region = ((const EdgeEquation *)equation)->region;
    ProbitLine line;
    return likeliest_at(&line, region, log_steepness) - region->lowest;
}

static double log_steepness_towards(const ProbitRegion *region, double end)
{
    const EdgeEquation edge = {.equation = {height_at_steepness}, .region = region};
    const double start = log(region->inference->summit.steepness);
    const double found = root_towards(&edge.equation, start, 0.5, log(end), 1e-6);
    return isnan(found) ? log(end) : found;
}

typedef struct {
    double log_steepness;
    ProbitLine line;
    double reach; /* the property, signed so that more is further */
} Extreme;

static void try_steepness(Extreme *extreme, const ProbitRegion *region, double log_steepness)
{
    ProbitLine line;
    likeliest_at(&line, region, log_steepness);
    line = edge_from(region, line);
    const double reach = region->side * property_at(region, line);
    if (reach > extreme->reach) {
        *extreme = (Extreme){log_steepness, line, reach};
    }
}

/* The line of the region at which the property is furthest; NAN if the region has no end there. */
static ProbitLine extreme_line(const ProbitRegion *region)
{
    if (!isnan(region->inference->design.model->known_cv)) {
        return edge_from(region, region->inference->summit);
    }
    const Span span = {log_steepness_towards(region, FLATTEST_PROBIT),
                       log_steepness_towards(region, STEEPEST_PROBIT)};
    Extreme extreme = {NAN, {NAN, NAN}, -HUGE_VAL};
    for (int i = 0; i <= SCAN_INTERVALS; i++) {
        try_steepness(&extreme, region, span_at(span, (double)i / SCAN_INTERVALS));
    }
    double stride = (span.high - span.low) / SCAN_INTERVALS;
    for (int i = 0; i < SCAN_HALVINGS && !isnan(extreme.log_steepness); i++) {
        const double middle = extreme.log_steepness;
        stride /= 2;
        try_steepness(&extreme, region, fmax(middle - stride, span.low));
        if (extreme.log_steepness == middle) {
            try_steepness(&extreme, region, fmin(middle + stride, span.high));
        }
    }
    return extreme.line;
}

static ProbitLine extreme_at_root(ProbitRegion region, double root)
{
    region.lowest = region.inference->highest - root * root / 2;
    return extreme_line(&region);
}

/* Across the property's contour at a bound, towards the estimate. */
static ProbitLine inward_normal(const ProbitRegion *region, ProbitLine line)
{
    const ProbitModel *model = region->inference->design.model;
    if (!isnan(model->known_cv)) {
        return probit_moved((ProbitLine){0, 0}, probit_towards_stronger(model), -region->side);
    }
    const double step = 1e-4;
    const double here = property_at(region, line);
    const double shifted = property_at(region, probit_moved(line, (ProbitLine){1, 0}, step));
    const double turned = property_at(region, probit_moved(line, (ProbitLine){0, 1}, step));
    const double length = region->side * hypot(shifted - here, turned - here);
    return (ProbitLine){(here - shifted) / length, (here - turned) / length};
}

static bool is_flattest(const ProbitRegion *region, ProbitLine line)
{
    return isnan(region->inference->design.model->known_cv) &&
           line.steepness < FLATTEST_PROBIT * (1 + TOLERANCE);
}

static bool is_bound(const ProbitRegion *region, ProbitLine line)
{
    return isfinite(line.intercept) &&
           !(region->property->is_unbounded && is_flattest(region, line));
}

/* Zero where there is nothing to calibrate: no bound, or a property at the end of its range. */
static double root_residual(const Equation *equation, double root)
{
    const RootEquation *wanted = (const RootEquation *)equation;
    if (root == wanted->nominal_root && !isnan(wanted->nominal_residual)) {
        return wanted->nominal_residual;
    }
    const ProbitRegion *region = &wanted->region;
    const ProbitLine line = extreme_at_root(*region, root);
    const ProbitHypothesis hypothesis = {line, inward_normal(region, line)};
    if (!is_bound(region, line) || isnan(hypothesis.normal.intercept)) {
        return 0;
    }
    const size_t campaigns = (size_t)round(TAIL_CAMPAIGNS / (1 - wanted->confidence));
    ProbitDesign design = region->inference->design;
    if (region->property->is_central && design.step * line.steepness < FINEST_CENTRAL_STEP) {
        design.step = FINEST_CENTRAL_STEP / line.steepness;
    }
    const double p_value = probit_p_value(&design, &hypothesis, root, campaigns);
    return -normal_quantile(p_value) - normal_quantile(wanted->confidence);
}

static bool is_large(const ProbitDesign *design)
{
    return isnan(design->step) ? design->model->level_count > MOST_CALIBRATED_LEVELS
                               : design->parts > MOST_STAIRCASE_PARTS;
}

/* How far the critical root lies above the normal quantile. */
static double root_excess(const ProbitRegion *region)
{
    if (is_large(&region->inference->design)) {
        return 0;
    }
    const double confidence = fmin(region->inference->confidence, HIGHEST_CALIBRATED);
    const double nominal = fmax(normal_quantile(confidence), LEAST_ROOT);
    RootEquation wanted = {{root_residual}, *region, confidence, nominal, NAN};
    wanted.nominal_residual = root_residual(&wanted.equation, nominal);
    if (wanted.nominal_residual >= 0) {
        return 0;
    }
    return fabs(root_nearly_straight(&wanted.equation, nominal, 1, SCORE_TOLERANCE) - nominal);
}

ProbitBound probit_bound(const ProbitInference *inference, const StrengthProperty *property,
                         Side side)
{
    const ProbitRegion region = {inference, property, side, NAN};
    const double root =
        fmax(normal_quantile(inference->confidence), LEAST_ROOT) + root_excess(&region);
    if (isnan(root)) {
        return (ProbitBound){NAN, NAN};
    }
    const ProbitLine line = extreme_at_root(region, root);
    return (ProbitBound){is_bound(&region, line) ? property_at(&region, line) : (double)NAN, root};
}
