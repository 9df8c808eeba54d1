/* How often the bounds of a life campaign miss, for a part exactly at the allowed risk. It prints
 * the table in docs/life.md. The argument is the number of campaigns of each kind. */
#include <stdio.h>
#include <stdlib.h>

#include <gsl/gsl_errno.h>

#include "tests/support/life_trials.h"

static const LifeTrial TRIALS[] = {
    {"Lognormal, 7 failures", DISTRIBUTION_LOGNORMAL, TRIAL_ONE_CONDITION, 7, 1, false, 0},
    {"Weibull, 7 failures", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 7, 1, false, 0},
    {"Weibull, 20 parts, stopped at the median", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 20, 0.5,
     false, 0},
    {"Lognormal, 20 parts, stopped at 20 %", DISTRIBUTION_LOGNORMAL, TRIAL_ONE_CONDITION, 20, 0.2,
     false, 0},
    {"Weibull, 100 parts, stopped at 5 %", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 100, 0.05,
     false, 0},
    {"Weibull, 500 parts, stopped at 1 %", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 500, 0.01,
     false, 0},
    {"Weibull, 20 parts, 6 inspections", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 20, 0.8, false,
     6},
    {"Known shape, 10 parts, stopped at 21 %", DISTRIBUTION_WEIBULL, TRIAL_ONE_CONDITION, 10, 0.21,
     true, 0},
    {"Exponential, 20 parts, stopped at the median", DISTRIBUTION_EXPONENTIAL, TRIAL_ONE_CONDITION,
     20, 0.5, false, 0},
    {"Lognormal, 12 parts, 3 loads, stopped at the median", DISTRIBUTION_LOGNORMAL,
     TRIAL_THREE_LOADS, 12, 0.5, false, 0},
    {"Weibull, 12 parts, 3 loads, stopped at the median", DISTRIBUTION_WEIBULL, TRIAL_THREE_LOADS,
     12, 0.5, false, 0},
    {"Weibull, 8 failures, load and heat", DISTRIBUTION_WEIBULL, TRIAL_LOAD_AND_HEAT, 8, 1, false,
     0},
    {"Weibull, 16 failures, 4 stresses", DISTRIBUTION_WEIBULL, TRIAL_FOUR_STRESSES, 16, 1, false,
     0},
    {"Lognormal, 12 failures, load steps", DISTRIBUTION_LOGNORMAL, TRIAL_LOAD_STEPS, 12, 1, false,
     0},
    {"Lognormal, 12 failures, heat steps", DISTRIBUTION_LOGNORMAL, TRIAL_HEAT_STEPS, 12, 1, false,
     0},
    {"Log-logistic, 7 failures", DISTRIBUTION_LOGLOGISTIC, TRIAL_ONE_CONDITION, 7, 1, false, 0},
    {"Log-logistic, 20 parts, stopped at the median", DISTRIBUTION_LOGLOGISTIC, TRIAL_ONE_CONDITION,
     20, 0.5, false, 0},
    {"Log-logistic, 12 parts, 3 loads, stopped at the median", DISTRIBUTION_LOGLOGISTIC,
     TRIAL_THREE_LOADS, 12, 0.5, false, 0},
};

int main(int count, char **arguments)
{
    const size_t campaigns = count > 1 ? strtoul(arguments[1], NULL, 10) : 1000;
    gsl_set_error_handler_off();
    TrialRates rates[COUNT_OF(TRIALS)];
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < COUNT_OF(TRIALS); i++) {
        rates[i] = life_trial_rates(&TRIALS[i], campaigns, i + 1);
    }

    puts("| Campaign | Has bounds | Qualified | Not qualified | Mean life | Scale |");
    puts("|---|--:|--:|--:|--:|--:|");
    for (size_t i = 0; i < COUNT_OF(TRIALS); i++) {
        printf("| %s | %.0f | %.1f | %.1f | %.1f | %.1f |\n", TRIALS[i].name,
               100 * rates[i].estimated, 100 * rates[i].qualified, 100 * rates[i].rejected,
               100 * rates[i].mean_life_misses, 100 * rates[i].scale_misses);
    }
    return 0;
}
