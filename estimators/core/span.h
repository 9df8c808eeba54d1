/* A closed range of real numbers. */
#pragma once

#include <math.h>

#include "estimators/core/sample.h"

typedef struct {
    double low;
    double high; /* may equal low */
} Span;

/* fmax and fmin are calls to the library, which inner loops feel. These are one instruction, and
 * give their second argument if either is NAN. */
static inline double larger(double one, double other)
{
    return one > other ? one : other;
}

static inline double smaller(double one, double other)
{
    return one < other ? one : other;
}

/* NAN gives `low`, so test for it first wherever it must stay unknown. */
static inline double clamp(double value, double low, double high)
{
    const double raised = isnan(low) ? value : larger(value, low);
    return isnan(high) ? raised : smaller(raised, high);
}

/* By their first difference: −1, 0 or 1, as qsort wants it. */
static inline int order_of_lists(const double *one, const double *other, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (one[i] != other[i]) {
            return one[i] < other[i] ? -1 : 1;
        }
    }
    return 0;
}

/* An end that is NAN gives way, so (Span){NAN, NAN} is the empty span. */
Span span_including(Span span, double value);

/* That share of the way from low to high, in equal differences or in equal ratios. */
double span_at(Span span, double share);
double span_at_ratio(Span span, double share);

/* Of one column of Step.stress, over every step; empty without a specimen. */
Span span_of_stress(const Sample *sample, size_t stress);
