/* Integrates axis by axis, from the inside out. Each node of an outer axis holds the tabulated
 * posterior of the axes inside it. Those tables are interpolated between nodes score by score,
 * which stays accurate when the parameters are strongly correlated. */
#include "estimators/core/integrator.h"

#include <math.h>
#include <string.h>

#include "estimators/core/axis.h"
#include "estimators/core/interpolation.h"
#include "estimators/core/span.h"

/* By dimension, the doubt allowed in a cell's log density, weighed by the cell's mass. They govern
 * every bound from a posterior, which agrees with a brute-force grid to about 0.002 of its value in
 * two and three dimensions (docs/validation.md). Each further axis multiplies the cost by its
 * nodes, so it gets a rougher one. */
static const double TOLERANCES[INTEGRATOR_MOST_DIMENSIONS + 1] = {0, 2e-4, 1e-3, 4e-3, 2e-2, 5e-2};

/* An axis may stay unresolved where its density is below e⁻¹² = 6e-6 of the peak. */
static const double HARMLESS_FALL = 12;

typedef struct Integration Integration;

typedef struct {
    Axis axis;
    Integration *integration;
    size_t index;
    Arena *tables;      /* of this axis's nodes */
    size_t inner_count; /* points in each of those tables */
    Coordinate last;    /* the centre and spread last found, or a unit of 0 */
    Coordinate last_guess;
} Level;

struct Integration {
    Density *density;
    double point[MAX_PARAMETERS];
    size_t knot_count;
    double probabilities[POSTERIOR_MOST_KNOTS];
    double first_quantiles[POSTERIOR_MOST_KNOTS]; /* of the Z of a first axis in closed form */
    Level levels[INTEGRATOR_MOST_DIMENSIONS];
    double peak;            /* the highest density met */
    double unresolved_peak; /* the same, on axes that could not be resolved */
};

static double integrate_level(double *table, Level *level);

static NodeValue evaluate_innermost(Axis *axis, double x)
{
    Integration *integration = ((Level *)axis)->integration;
    integration->point[0] = x;
    const double value = integration->density->log_value(integration->density, integration->point);
    integration->peak = value > integration->peak ? value : integration->peak;
    return (NodeValue){.log_density = value};
}

static NodeValue evaluate_outer(Axis *axis, double x)
{
    Level *level = (Level *)axis;
    Integration *integration = level->integration;
    integration->point[level->index] = x;

    const size_t inner_dimension = level->index;
    double *table = ARENA_NEW(level->tables, double, level->inner_count *inner_dimension);
    InnerPosterior *posterior = ARENA_NEW(level->tables, InnerPosterior, 1);
    posterior->table = table;
    const double log_density = integrate_level(table, &integration->levels[level->index - 1]);

    const size_t centre = level->inner_count / 2;
    size_t stride = (integration->knot_count + 4) / 10; /* about one score */
    stride = stride > 0 ? stride : 1;
    for (size_t inner = 0; inner < axis->landmark_count / 2; inner++) {
        posterior->landmarks[2 * inner] = table[(centre - stride) * inner_dimension + inner];
        posterior->landmarks[2 * inner + 1] = table[(centre + stride) * inner_dimension + inner];
        stride *= integration->knot_count;
    }
    return (NodeValue){log_density, posterior};
}

static Marginal marginal_of(const Axis *axis)
{
    return (Marginal){axis->x, axis->log_density, axis->count};
}

/* The model's guess, corrected by how its last guess on this axis turned out. */
static Coordinate corrected_guess(Level *level)
{
    Integration *integration = level->integration;
    Coordinate guess =
        integration->density->axis(integration->density, level->index, integration->point);
    const Coordinate last_guess = level->last_guess;
    level->last_guess = guess;
    if (level->last.unit > 0) {
        const double widening = guess.unit / last_guess.unit;
        guess.start += (level->last.start - last_guess.start) * widening;
        guess.unit = level->last.unit * widening;
    }
    return guess;
}

/* Fills the block of the table in which this axis has the value x. */
static void tabulate_at(double *block, const Level *level, double x)
{
    const Axis *axis = &level->axis;
    const size_t inner_dimension = level->index;
    const Marginal marginal = marginal_of(axis);
    const size_t start = stencil_start(marginal_cell(&marginal, x), 4, axis->count);
    double weights[4];
    stencil_weights(weights, &axis->x[start], 4, x);

    const double *const tables[] = {axis->inner[start]->table, axis->inner[start + 1]->table,
                                    axis->inner[start + 2]->table, axis->inner[start + 3]->table};
    double *cell = block;
    for (size_t point = 0; point < level->inner_count; point++) {
        for (size_t i = point * inner_dimension; i < (point + 1) * inner_dimension; i++) {
            *cell++ = weights[0] * tables[0][i] + weights[1] * tables[1][i] +
                      weights[2] * tables[2][i] + weights[3] * tables[3][i];
        }
        *cell++ = x;
    }
}

static void remember_outcome(Level *level, const double *quantiles)
{
    const size_t knot_count = level->integration->knot_count;
    const size_t middle = knot_count / 2;
    const size_t reach = (knot_count + 3) / 6;
    const double score = posterior_knot_score(middle + reach, knot_count);
    level->last.start = quantiles[middle];
    level->last.unit = (quantiles[middle + reach] - quantiles[middle - reach]) / (2 * score);
}

/* With fewer axes, the whole integral takes under a millisecond. */
static bool has_closed_first_axis(const Density *density)
{
    return density->first_axis != NULL && density->dimension > 3;
}

static double tabulate_first_axis(double *table, Integration *integration)
{
    const FirstAxis axis =
        integration->density->first_axis(integration->density, integration->point);
    for (size_t knot = 0; knot < integration->knot_count; knot++) {
        table[knot] = axis.origin + axis.unit * integration->first_quantiles[knot];
    }
    integration->peak = larger(axis.log_mass, integration->peak);
    return axis.log_mass;
}

/* Gives the log of the mass of this axis and those inside it, and tabulates their posterior. */
static double integrate_level(double *table, Level *level)
{
    Integration *integration = level->integration;
    if (level->index == 0 && has_closed_first_axis(integration->density)) {
        return tabulate_first_axis(table, integration);
    }
    const double outer_peak = integration->peak;
    integration->peak = -HUGE_VAL;

    arena_reset(level->tables);
    const AxisStatus status = axis_place_nodes(&level->axis, corrected_guess(level));
    if (status == AXIS_UNRESOLVED) {
        integration->unresolved_peak = fmax(integration->unresolved_peak, integration->peak);
    }
    integration->peak = larger(integration->peak, outer_peak);
    level->last.unit = 0;
    if (status == AXIS_EMPTY || level->axis.count < 4) {
        return -HUGE_VAL;
    }

    const Marginal marginal = marginal_of(&level->axis);
    const size_t knot_count = integration->knot_count;
    double quantiles[POSTERIOR_MOST_KNOTS];
    const double log_mass =
        marginal_integrate(quantiles, &marginal, integration->probabilities, knot_count);
    remember_outcome(level, quantiles);

    if (level->index == 0) {
        memcpy(table, quantiles, knot_count * sizeof(double));
        return log_mass;
    }
    const size_t block_size = level->inner_count * (level->index + 1);
    for (size_t knot = 0; knot < knot_count; knot++) {
        tabulate_at(&table[knot * block_size], level, quantiles[knot]);
    }
    return log_mass;
}

static void prepare(Integration *integration, Density *density, size_t knot_count,
                    bool is_tabulated)
{
    integration->density = density;
    integration->knot_count = knot_count;
    integration->peak = -HUGE_VAL;
    integration->unresolved_peak = -HUGE_VAL;
    for (size_t knot = 0; knot < knot_count; knot++) {
        const double score = posterior_knot_score(knot, knot_count);
        integration->probabilities[knot] = normal_cdf(score);
        if (has_closed_first_axis(density)) {
            integration->first_quantiles[knot] = density->first_at_score(density, score);
        }
    }

    size_t inner_count = 1;
    for (size_t index = 0; index < density->dimension; index++) {
        Level *level = &integration->levels[index];
        level->axis.evaluate = index == 0 ? evaluate_innermost : evaluate_outer;
        level->axis.landmark_count = is_tabulated ? 2 * index : 0;
        /* Some of what a closed first axis saves is spent on the others. */
        level->axis.tolerance =
            TOLERANCES[density->dimension] / (has_closed_first_axis(density) ? 2 : 1);
        level->integration = integration;
        level->index = index;
        level->tables = arena_new();
        level->inner_count = inner_count;
        inner_count *= knot_count;
    }
}

static bool integrate(Integral *integral, Density *density, bool is_tabulated, Arena *arena)
{
    /* Three knots are enough to guess the next node's centre and spread. */
    const size_t knot_count = is_tabulated ? posterior_usual_knots(density->dimension) : 3;
    integral->posterior = posterior_new(density->dimension, knot_count, arena);

    Arena *scratch = arena_new();
    Integration *integration = ARENA_NEW(scratch, Integration, 1);
    prepare(integration, density, knot_count, is_tabulated);
    Level *outermost = &integration->levels[density->dimension - 1];
    const double log_mass = integrate_level(integral->posterior.points, outermost);

    const size_t count = outermost->axis.count;
    double *x = ARENA_NEW(arena, double, count);
    double *log_density = ARENA_NEW(arena, double, count);
    memcpy(x, outermost->axis.x, count * sizeof(double));
    memcpy(log_density, outermost->axis.log_density, count * sizeof(double));
    integral->marginal = (Marginal){x, log_density, count};

    const bool is_accurate = integration->unresolved_peak < integration->peak - HARMLESS_FALL;
    for (size_t index = 0; index < density->dimension; index++) {
        arena_free(integration->levels[index].tables);
    }
    arena_free(scratch);
    return isfinite(log_mass) && is_accurate;
}

bool integrator_run(Integral *integral, Density *density, Arena *arena)
{
    return integrate(integral, density, true, arena);
}

bool integrator_marginal(Marginal *marginal, Density *density, Arena *arena)
{
    Integral integral;
    const bool is_accurate = integrate(&integral, density, false, arena);
    *marginal = integral.marginal;
    return is_accurate;
}
