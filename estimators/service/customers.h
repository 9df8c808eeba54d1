/* Service loads known customer by customer. */
#pragma once

#include "estimators/core/problem.h"
#include "estimators/core/remark.h"
#include "estimators/service/miner.h"

struct Customer {
    const char *name;
    double stated_load; /* where there is no spectrum */
    Spectrum spectrum;  /* of a whole life, from load signals */
    Spectrum closed;    /* the same, were their residues closed across repeats */
    double weight;      /* if the customers' weighting is not equal */
};

/* Makes weights that are shares add up to the number of equal customers who would tell as much:
 * (Σw)²/Σw² (Kish, 1965). They then serve as counts do. */
void customers_scale_shares(Customer *customers, size_t count);

/* The problem with the service load's mean and sd worked out from its customers, at the slope that
 * the verdict uses. A problem without customers comes back as it is. */
Problem customers_settle(const Problem *problem, double slope);

/* Without a stated use load, lives are given at the mean customer's. */
void customers_settle_use_load(Problem *problem);

/* The rest take a settled problem. */

/* The curve on which spectra are counted. */
MinerCurve customers_curve(const Service *service);

/* How many of the `sample_size` customers it counts for. */
double customer_weight(const Customer *customer, const Service *service);

/* The equivalent load, in the campaign's measure. NAN for a spectrum while the slope is unknown. */
double customer_load(const Customer *customer, const Problem *problem);

/* One for each customer. */
double *customers_loads(const Problem *problem, Arena *arena);

/* What casts doubt on the distribution fitted to them. */
Remarks customers_findings(const Problem *problem, Arena *arena);
