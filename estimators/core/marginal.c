/* The log density is a cubic through the four nearest nodes, which is exact for a normal one. */
#include "estimators/core/marginal.h"

#include <math.h>
#include <stdbool.h>

#include "estimators/core/interpolation.h"
#include "estimators/core/span.h"

enum {
    SLICES_PER_CELL = 4,
};

/* A slice of a cell. Across it, from t = 0 to 1, the density is about a quadratic in t times
 * an exponential, which integrates in closed form and stays positive in the steepest tail. */
typedef struct {
    double start;
    double width;
    double density; /* at its start */
    double rise;    /* of the log density across it */
    double growth;  /* exp(rise) */
    double bulge;   /* of the log density above its chord, at the middle */
    double mass;
} Slice;

static inline Polynomial cell_cubic(const Marginal *marginal, size_t cell)
{
    const size_t start = stencil_start(cell, 4, marginal->count);
    return polynomial_through(&marginal->x[start], &marginal->log_density[start], 4);
}

/* In a negligible cell beside a precipice the cubic may swing wildly; it is held near the ends. */
static inline double held_value(const Marginal *marginal, size_t cell, const Polynomial *cubic,
                                double x)
{
    const double left = marginal->log_density[cell];
    const double right = marginal->log_density[cell + 1];
    return smaller(larger(left, right) + 1, polynomial_at(cubic, x));
}

size_t marginal_cell(const Marginal *marginal, double x)
{
    size_t cell = 0;
    while (cell + 2 < marginal->count && marginal->x[cell + 1] < x) {
        cell++;
    }
    return cell;
}

double marginal_log_density(const Marginal *marginal, double x)
{
    if (!(x >= marginal->x[0] && x <= marginal->x[marginal->count - 1])) {
        return -HUGE_VAL;
    }
    const size_t cell = marginal_cell(marginal, x);
    const Polynomial cubic = cell_cubic(marginal, cell);
    return held_value(marginal, cell, &cubic, x);
}

/* The mass up to the fraction t of a slice, given the density's growth exp(rise · t) to there. */
static inline double partial_mass(const Slice *slice, double t, double growth)
{
    const double rise = slice->rise;
    const bool is_level = fabs(rise) < 1e-3;
    const double plain = is_level ? t * (1 + rise * t / 2) : (growth - 1) / rise;
    const double mean_t = t * (0.5 + clamp(rise * t * (1.0 / 12), -0.3, 0.3));
    const double mean_bulge = 4 * slice->bulge * (mean_t * (1 - mean_t) - t * t * (1.0 / 12));
    return slice->density * slice->width * plain * (1 + mean_bulge * (1 + 0.6 * mean_bulge));
}

static size_t slice_cell(Slice *slices, const Marginal *marginal, size_t cell, double peak)
{
    const double *log_density = &marginal->log_density[cell];
    if (larger(log_density[0], log_density[1]) < peak - 30) {
        return 0;
    }

    const Polynomial cubic = cell_cubic(marginal, cell);
    const double width = (marginal->x[cell + 1] - marginal->x[cell]) / SLICES_PER_CELL;
    const double lowest = peak - 600;
    double left = larger(log_density[0], lowest);
    double density = exp(left - peak);
    for (size_t i = 0; i < SLICES_PER_CELL; i++) {
        const double start = marginal->x[cell] + (double)i * width;
        const double middle = held_value(marginal, cell, &cubic, start + width / 2);
        const double right = larger(held_value(marginal, cell, &cubic, start + width), lowest);
        const double bulge = clamp(middle - (left + right) / 2, -0.5, 0.5);
        const double growth = exp(right - left);

        slices[i] = (Slice){start, width, density, right - left, growth, bulge, 0};
        slices[i].mass = partial_mass(&slices[i], 1, growth);
        left = right;
        density *= growth;
    }
    return SLICES_PER_CELL;
}

/* Inverts the exponential alone, then corrects for the bulge with one Newton step. */
static double point_of_mass(const Slice *slice, double mass)
{
    const double share = smaller(mass / slice->mass, 1);
    const bool is_level = fabs(slice->rise) < 1e-3;
    const double growth = 1 + share * (slice->growth - 1);
    const double t = is_level ? share : log(growth) / slice->rise;

    const double slope = slice->density * slice->width * growth;
    const double corrected = t + (mass - partial_mass(slice, t, growth)) / slope;
    return slice->start + slice->width * clamp(corrected, 0, 1);
}

double marginal_integrate(double *quantiles, const Marginal *marginal, const double *probabilities,
                          size_t count)
{
    double peak = -HUGE_VAL;
    for (size_t i = 0; i < marginal->count; i++) {
        peak = larger(marginal->log_density[i], peak);
    }

    Slice slices[MARGINAL_MOST_NODES * SLICES_PER_CELL];
    size_t slice_count = 0;
    for (size_t cell = 0; cell + 1 < marginal->count; cell++) {
        slice_count += slice_cell(&slices[slice_count], marginal, cell, peak);
    }
    double total = 0;
    for (size_t i = 0; i < slice_count; i++) {
        total += slices[i].mass;
    }

    size_t slice = 0;
    double before = 0;
    for (size_t i = 0; i < count && slice_count > 0; i++) {
        const double wanted = probabilities[i] * total;
        while (slice + 1 < slice_count && before + slices[slice].mass < wanted) {
            before += slices[slice++].mass;
        }
        quantiles[i] = point_of_mass(&slices[slice], wanted - before);
    }
    return peak + log(total);
}
