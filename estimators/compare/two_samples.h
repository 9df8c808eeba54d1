/* Whether two complete normal samples differ by more than chance.
 *
 * B. L. Welch, Biometrika 34 (1947), and the variance-ratio test. Both are two-sided. */
#pragma once

#include "estimators/core/sample.h"

typedef enum {
    CHANGE_TEST_NONE, /* the samples cannot tell */
    CHANGE_TEST_WELCH,
    CHANGE_TEST_F,
    CHANGE_TEST_LIKELIHOOD_RATIO,
    CHANGE_TEST_LOG_RANK,
    CHANGE_TEST_COUNT,
} ChangeTestMethod;

extern const char *const change_test_names[CHANGE_TEST_COUNT];

typedef struct {
    ChangeTestMethod method;
    double before; /* the parameter's estimate in each sample */
    double after;
    double statistic;
    double degrees;             /* of freedom */
    double denominator_degrees; /* NAN but for an F statistic */
    double p_value;
} ChangeTest;

typedef struct {
    ChangeTest mean;
    ChangeTest scatter;
} ChangeTests;

ChangeTest change_test_none(void);

ChangeTest welch_test(Summary before, Summary after);

/* The statistic is the later variance over the earlier. */
ChangeTest variance_ratio_test(Summary before, Summary after);
