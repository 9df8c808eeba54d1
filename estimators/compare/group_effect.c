#include "estimators/compare/group_effect.h"

#include <math.h>

#include <gsl/gsl_cdf.h>

enum {
    RESPONSE = MAX_STRESSES, /* its place after the covariates */
    VARIABLES,
};

/* A sum of squares that has shrunk by this much is rounding error. */
static const double VANISHED = 1e-10;

/* Sums of squares and products about the mean, by Welford's updates. */
typedef struct {
    double weight;
    double means[VARIABLES];
    double products[VARIABLES][VARIABLES];
} GroupScatter;

static void scatter_add(GroupScatter *scatter, const GroupedCase *added)
{
    double gaps[VARIABLES];
    const double share = added->weight / (scatter->weight + added->weight);
    for (size_t i = 0; i < VARIABLES; i++) {
        gaps[i] = (i == RESPONSE ? added->response : added->covariates[i]) - scatter->means[i];
        scatter->means[i] += share * gaps[i];
    }
    for (size_t i = 0; i < VARIABLES; i++) {
        for (size_t j = 0; j < VARIABLES; j++) {
            scatter->products[i][j] += scatter->weight * share * gaps[i] * gaps[j];
        }
    }
    scatter->weight += added->weight;
}

static void scatter_pool(GroupScatter *pooled, const GroupScatter *group)
{
    for (size_t i = 0; i < VARIABLES; i++) {
        for (size_t j = 0; j < VARIABLES; j++) {
            pooled->products[i][j] += group->products[i][j];
        }
    }
}

typedef struct {
    double sum_of_squares;
    size_t slopes; /* that could be fitted */
} Remainder;

/* What is left of the response when the covariates are swept out, one after the other. */
static Remainder regress(GroupScatter scatter, const GroupScatter *total)
{
    Remainder remainder = {0};
    for (size_t swept = 0; swept < RESPONSE; swept++) {
        const double pivot = scatter.products[swept][swept];
        if (!(pivot > VANISHED * total->products[swept][swept])) {
            continue;
        }
        remainder.slopes++;
        for (size_t i = swept + 1; i < VARIABLES; i++) {
            for (size_t j = swept + 1; j < VARIABLES; j++) {
                scatter.products[i][j] -=
                    scatter.products[i][swept] * scatter.products[swept][j] / pivot;
            }
        }
    }
    remainder.sum_of_squares = scatter.products[RESPONSE][RESPONSE];
    return remainder;
}

double group_effect_p_value(const GroupedCase *cases, size_t count, bool is_continuous)
{
    GroupScatter total = {0};
    GroupScatter groups[MOST_COMPARED_GROUPS] = {0};
    for (size_t i = 0; i < count; i++) {
        scatter_add(&total, &cases[i]);
        scatter_add(&groups[cases[i].group], &cases[i]);
    }
    GroupScatter within = {0};
    double group_count = 0;
    for (size_t i = 0; i < MOST_COMPARED_GROUPS; i++) {
        scatter_pool(&within, &groups[i]);
        group_count += groups[i].weight > 0;
    }

    const Remainder together = regress(total, &total);
    const Remainder apart = regress(within, &total);
    const double degrees = total.weight - group_count - (double)apart.slopes;
    const double least = VANISHED * total.products[RESPONSE][RESPONSE];
    if (group_count < 2 || degrees < 1 || apart.slopes < together.slopes ||
        !(together.sum_of_squares > least)) {
        return NAN;
    }
    const double explained = fmax(together.sum_of_squares - apart.sum_of_squares, 0);
    if (!is_continuous || !(apart.sum_of_squares > least)) {
        const double score = (degrees + group_count - 1) * explained / together.sum_of_squares;
        return gsl_cdf_chisq_Q(score, group_count - 1);
    }
    const double ratio = explained / (group_count - 1) / (apart.sum_of_squares / degrees);
    return gsl_cdf_fdist_Q(ratio, group_count - 1, degrees);
}
