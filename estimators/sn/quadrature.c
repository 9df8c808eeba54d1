/* The trapezoid rule in s, where x = centre + reach · sinh s: even near the centre, and wider and
 * wider beyond, so that a cliff and a long tail cost few nodes. Each halving of the step doubles
 * the correct digits (Takahasi and Mori, 1974). On a stress-strength integral it needs 45 values
 * for twelve digits, where GSL's qagi takes 390. */
#include "estimators/sn/quadrature.h"

#include <math.h>
#include <stdbool.h>

enum {
    MOST_FIRST_NODES = 60, /* on each side */
};

static const double REACH = 6; /* in widths */
static const double FIRST_STEP = 0.17;
static const double NEGLIGIBLE_FALL = 23;
static const double AGREEMENT = 1e-5;

typedef struct {
    Quadrature *nodes;
    const Integrand *integrand;
    double log_unit; /* of the shares, until they are divided by their sum */
    double sum;
} Sum;

static void change_unit(Sum *sum, double log_unit)
{
    const double factor = exp(sum->log_unit - log_unit);
    for (size_t i = 0; i < sum->nodes->count; i++) {
        sum->nodes->shares[i] *= factor;
    }
    sum->sum *= factor;
    sum->log_unit = log_unit;
}

/* `growth` is exp s. Gives the integrand's logarithm there. */
static double add_node(Sum *sum, double growth)
{
    const Integrand *integrand = sum->integrand;
    const double x = integrand->centre + REACH * integrand->width * (growth - 1 / growth) / 2;
    const double log_value = integrand->log_value(integrand, x);
    if (log_value > sum->log_unit + NEGLIGIBLE_FALL) {
        change_unit(sum, log_value);
    }
    if (log_value != -HUGE_VAL) {
        Quadrature *nodes = sum->nodes;
        nodes->x[nodes->count] = x;
        nodes->shares[nodes->count] = exp(log_value - sum->log_unit) * (growth + 1 / growth) / 2;
        sum->sum += nodes->shares[nodes->count++];
    }
    return log_value;
}

/* Gives the number of steps to the first node that is negligible. */
static size_t walk(Sum *sum, double *peak, double step)
{
    const double factor = exp(step);
    double growth = 1;
    size_t count = 0;
    bool is_negligible = false;
    while (!is_negligible && count++ < MOST_FIRST_NODES) {
        growth *= factor;
        const double log_value = add_node(sum, growth);
        *peak = fmax(*peak, log_value);
        is_negligible = !(log_value >= *peak - NEGLIGIBLE_FALL);
    }
    return count;
}

double quadrature_run(Quadrature *nodes, const Integrand *integrand)
{
    nodes->count = 0;
    Sum sum = {nodes, integrand, -HUGE_VAL, 0};
    double step = FIRST_STEP;
    double peak = add_node(&sum, 1);
    const size_t below = walk(&sum, &peak, -step);
    size_t cells = below + walk(&sum, &peak, step);
    const double first = -(double)below * step;

    bool agrees = !(sum.sum > 0);
    for (; !agrees && 2 * cells < QUADRATURE_MOST_NODES; cells *= 2) {
        const Sum coarser = sum;
        const double factor = exp(step);
        double growth = exp(first + step / 2);
        for (size_t i = 0; i < cells; i++) {
            add_node(&sum, growth);
            growth *= factor;
        }
        step /= 2;
        agrees = sum.log_unit == coarser.log_unit &&
                 fabs(sum.sum - 2 * coarser.sum) < AGREEMENT * sum.sum;
    }

    for (size_t i = 0; i < nodes->count; i++) {
        nodes->shares[i] /= sum.sum;
    }
    return sum.log_unit + log(sum.sum * step * REACH * integrand->width);
}
