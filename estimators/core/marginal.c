/* The log density is a cubic through the four nearest nodes, which is exact for a normal one. */
#include "estimators/core/marginal.h"

#include <math.h>
#include <stdbool.h>

#include "estimators/core/interpolation.h"
#include "estimators/core/lanes.h"
#include "estimators/core/span.h"

enum {
    SLICES_PER_CELL = 4,
    MOST_SLICES = MARGINAL_MOST_NODES * SLICES_PER_CELL + LANES,
};

/* A slice of a cell. Across it, from t = 0 to 1, the density is about a quadratic in t times
 * an exponential, which integrates in closed form and stays positive in the steepest tail. */
typedef struct {
    double start[MOST_SLICES];
    double width[MOST_SLICES];
    double rise[MOST_SLICES];   /* of the log density across it */
    double bulge[MOST_SLICES];  /* of the log density above its chord, at the middle */
    double block[MOST_SLICES];  /* the density at its start, times its width */
    double growth[MOST_SLICES]; /* exp(rise) */
    double mass[MOST_SLICES];
    size_t count;
} Slices;

static inline Polynomial cell_cubic(const Marginal *marginal, size_t cell)
{
    const size_t start = stencil_start(cell, 4, marginal->count);
    return polynomial_through(&marginal->x[start], &marginal->log_density[start], 4);
}

/* In a negligible cell beside a precipice the cubic may swing wildly; it is held near the ends. */
static inline double cell_ceiling(const Marginal *marginal, size_t cell)
{
    return larger(marginal->log_density[cell], marginal->log_density[cell + 1]) + 1;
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
    return smaller(cell_ceiling(marginal, cell), polynomial_at(&cubic, x));
}

static inline double held_within(double value, double reach)
{
    return smaller(larger(value, -reach), reach);
}

/* The mass up to the fraction t of a slice, in blocks, given exp(rise · t). */
static inline double partial_mass(double rise, double bulge, double t, double growth)
{
    const double plain = fabs(rise) < 1e-3 ? t * (1 + rise * t / 2) : (growth - 1) / rise;
    const double mean_t = t * (0.5 + held_within(rise * t * (1.0 / 12), 0.3));
    const double mean_bulge = 4 * bulge * (mean_t * (1 - mean_t) - t * t * (1.0 / 12));
    return plain * (1 + mean_bulge * (1 + 0.6 * mean_bulge));
}

/* Leaves the log density at each start, less the peak, in place of the block. */
static inline void slice_cell(Slices *slices, const Marginal *marginal, size_t cell, double peak)
{
    static const double places[SLICES_PER_CELL] = {0, 1, 2, 3};
    const Polynomial cubic = cell_cubic(marginal, cell);
    const double ceiling = cell_ceiling(marginal, cell);
    const double origin = marginal->x[cell];
    const double width = (marginal->x[cell + 1] - origin) / SLICES_PER_CELL;
    const double lowest = peak - 600;
    const size_t first = slices->count;
#pragma omp simd simdlen(SLICES_PER_CELL)
    for (size_t i = 0; i < SLICES_PER_CELL; i++) {
        const double start = origin + places[i] * width;
        const double left = larger(smaller(ceiling, polynomial_at(&cubic, start)), lowest);
        const double middle = smaller(ceiling, polynomial_at(&cubic, start + width / 2));
        const double right = larger(smaller(ceiling, polynomial_at(&cubic, start + width)), lowest);
        slices->start[first + i] = start;
        slices->width[first + i] = width;
        slices->rise[first + i] = right - left;
        slices->bulge[first + i] = held_within(middle - (left + right) / 2, 0.5);
        slices->block[first + i] = left - peak;
    }
    slices->count += SLICES_PER_CELL;
}

/* Gives the total mass, relative to the peak. */
static inline double weigh_slices(Slices *slices)
{
    for (size_t i = slices->count; i < slices->count + SLICES_PER_CELL; i++) {
        slices->width[i] = slices->rise[i] = slices->bulge[i] = slices->block[i] = 0;
    }
    const size_t padded = lanes_for(slices->count);
#pragma omp simd
    for (size_t i = 0; i < padded; i++) {
        slices->block[i] = lane_exp(slices->block[i]) * slices->width[i];
        slices->growth[i] = lane_exp(slices->rise[i]);
        slices->mass[i] = slices->block[i] *
                          partial_mass(slices->rise[i], slices->bulge[i], 1, slices->growth[i]);
    }
    double total = 0;
    for (size_t i = 0; i < slices->count; i++) {
        total += slices->mass[i];
    }
    return total;
}

/* Inverts the exponential alone, then corrects for the bulge with one Newton step. */
static inline double point_of_mass(const Slices *slices, size_t i, double mass)
{
    const double rise = slices->rise[i];
    const double share = smaller(mass / slices->mass[i], 1);
    const double growth = 1 + share * (slices->growth[i] - 1);
    const double t = fabs(rise) < 1e-3 ? share : lane_log(growth) / rise;

    const double miss = mass / slices->block[i] - partial_mass(rise, slices->bulge[i], t, growth);
    return slices->start[i] + slices->width[i] * smaller(larger(t + miss / growth, 0), 1);
}

VECTORISED double marginal_integrate(double *quantiles, const Marginal *marginal,
                                     const double *probabilities, size_t count)
{
    double peak = -HUGE_VAL;
    for (size_t i = 0; i < marginal->count; i++) {
        peak = larger(marginal->log_density[i], peak);
    }

    Slices slices;
    slices.count = 0;
    for (size_t cell = 0; cell + 1 < marginal->count; cell++) {
        if (larger(marginal->log_density[cell], marginal->log_density[cell + 1]) >= peak - 30) {
            slice_cell(&slices, marginal, cell, peak);
        }
    }
    const double total = weigh_slices(&slices);

    size_t slice = 0;
    double before = 0;
    for (size_t first = 0; first < count && slices.count > 0; first += LANES) {
        size_t holders[LANES];
        double masses[LANES];
        for (size_t i = 0; i < LANES; i++) {
            const double wanted = probabilities[first + i < count ? first + i : count - 1] * total;
            while (slice + 1 < slices.count && before + slices.mass[slice] < wanted) {
                before += slices.mass[slice++];
            }
            holders[i] = slice;
            masses[i] = wanted - before;
        }
        double points[LANES];
#pragma omp simd simdlen(LANES)
        for (size_t i = 0; i < LANES; i++) {
            points[i] = point_of_mass(&slices, holders[i], masses[i]);
        }
        for (size_t i = 0; i < LANES && first + i < count; i++) {
            quantiles[first + i] = points[i];
        }
    }
    return peak + log(total);
}
