/* The strength likelihood in the parameters on which the campaign has priors: mean or ln A, then
 * sd or cv unless the cv is known, then the slope unless it is stated with no prior. */
#pragma once

#include "estimators/bayes/inference.h"
#include "estimators/strength/likelihood.h"

typedef enum {
    SCATTER_BY_SD,
    SCATTER_BY_CV,
    SCATTER_KNOWN,
} ScatterParameter;

typedef struct {
    Density density;
    StrengthLikelihood likelihood;
    bool is_by_log_a;
    ScatterParameter scatter;
    bool varies_slope;
    double usual_slope; /* stated, or the prior's mean */
    double most_mean;
    /* From one point to the next, mostly the mean alone changes. */
    struct {
        double log_slope;
        double slope;
        double log_cv;
        Population unit; /* with that cv, or the known one, and a mean of 1 */
    } last;
} BayesModel;

BayesModel bayes_model_new(const Problem *problem, const Sample *sample, Arena *arena);
Inference bayes_model_inference(BayesModel *model, const Priors *priors);

Population bayes_model_population(BayesModel *model, const double *point);
double bayes_model_slope(BayesModel *model, const double *point);

size_t bayes_model_failures_needed(const BayesModel *model, const Inference *inference);
