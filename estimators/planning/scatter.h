/* How the estimates of one quantity fell about its true value, over many simulated campaigns. */
#pragma once

#include <stddef.h>

enum {
    SCATTER_QUANTILE_COUNT = 5,
};

typedef struct {
    size_t count; /* of finite values; the rest is NAN without any */
    double mean;
    double sd;
    double bias;
    double rmse;
    double quantiles[SCATTER_QUANTILE_COUNT]; /* a box plot's whisker, box and whisker */
} Scatter;

/* Overwrites the values. */
Scatter scatter_of(double *values, size_t count, double truth);
