#include "estimators/planning/line_search.h"

#include <math.h>

#include "estimators/core/span.h"

enum {
    FIRST_INTERVALS = 16,
    REFINEMENTS = 5,
    REFINEMENT_FACTOR = 4,
};

bool merit_is_better(Merit merit, Merit other)
{
    return merit.excess != other.excess ? merit.excess < other.excess : merit.loss < other.loss;
}

double round_to_digits(double value, int digits)
{
    if (value == 0) {
        return 0;
    }
    const double exponent = floor(log10(fabs(value))) + 1 - digits;
    const double power = pow(10, fabs(exponent));
    return exponent >= 0 ? round(value / power) * power : round(value * power) / power;
}

double knob_setting(const Knob *knob, double share)
{
    const Span span = knob->span;
    if (share <= 0 || share >= 1) {
        return share <= 0 ? span.low : span.high;
    }
    const double value = knob->is_logarithmic ? span_at_ratio(span, share) : span_at(span, share);
    return clamp(round_to_digits(value, knob->digits), span.low, span.high);
}

typedef struct {
    Setting setting;
    double share;
} Best;

static void try_share(Best *best, Knob *knob, double share)
{
    const double value = knob_setting(knob, share);
    if (value == best->setting.value) {
        return;
    }
    const Merit merit = knob->merit(knob, value);
    if (merit_is_better(merit, best->setting.merit)) {
        *best = (Best){{value, merit}, share};
    }
}

Setting line_search(Knob *knob)
{
    Best best = {{knob->span.low, knob->merit(knob, knob->span.low)}, 0};
    double spacing = 1.0 / FIRST_INTERVALS;
    for (int i = 1; i <= FIRST_INTERVALS; i++) {
        try_share(&best, knob, i * spacing);
    }
    for (int refinement = 0; refinement < REFINEMENTS; refinement++) {
        const double centre = best.share;
        spacing /= REFINEMENT_FACTOR;
        for (int i = 1 - REFINEMENT_FACTOR; i < REFINEMENT_FACTOR; i++) {
            try_share(&best, knob, centre + i * spacing);
        }
    }
    return best.setting;
}
