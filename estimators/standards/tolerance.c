/* k = t′(γ; ν, z √(ν + 1)) / √(ν + 1), with t′ the noncentral t quantile, which GSL lacks. */
#include "estimators/standards/tolerance.h"

#include <math.h>
#include <stddef.h>

#include "estimators/core/family.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/root.h"

enum {
    /* The trapezoid rule in ln s converges geometrically; these resolve one degree of freedom at a
     * failed share of one in a million. */
    NODE_COUNT = 2000,
};

/* In normal scores: the χ² variable lies beyond with a chance of 10⁻¹². */
static const double REACH = 7;

typedef struct {
    Equation equation;
    double score; /* z */
    double confidence;
    double degrees;
    double lowest; /* of ln (s/σ) */
    double highest;
} FactorEquation;

/* P(mean − k s < μ − z σ) is the mean of Φ(√n (k s/σ − z)) over s. */
static double coverage_residual(const Equation *equation, double factor)
{
    const FactorEquation *sought = (const FactorEquation *)equation;
    const double root_size = sqrt(sought->degrees + 1);
    double covered = 0;
    double total = 0;
    for (size_t i = 0; i <= NODE_COUNT; i++) {
        const double log_sd =
            sought->lowest + (sought->highest - sought->lowest) * (double)i / NODE_COUNT;
        const double sd = exp(log_sd);
        const double density = exp(sought->degrees * (log_sd - (sd * sd - 1) / 2));
        covered += density * normal_cdf(root_size * (factor * sd - sought->score));
        total += density;
    }
    return covered / total - sought->confidence;
}

double tolerance_factor(double failing, double confidence, double degrees)
{
    const FactorEquation sought = {
        .equation = {coverage_residual},
        .score = -normal_quantile(failing),
        .confidence = confidence,
        .degrees = degrees,
        .lowest = log(chi_square_at_score(-REACH, degrees) / degrees) / 2,
        .highest = log(chi_square_at_score(REACH, degrees) / degrees) / 2,
    };
    return root_towards(&sought.equation, -1, 1, 1e6, 1e-10);
}
