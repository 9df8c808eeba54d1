/* Prints the table of pass rates in docs/modes.md. The argument is the number of campaigns. */
#include <stdio.h>
#include <stdlib.h>

#include <gsl/gsl_errno.h>

#include "tests/support/split_trials.h"

#define WEIBULL DISTRIBUTION_WEIBULL

/* How many times the true risk a good part is allowed. */
static const double GOOD = 5;

static const SplitTrial TRIALS[] = {
    {"Shapes 0.7 and 4, equal risks of 5 %, 30 parts",
     30,
     3,
     {{0.7, 0.05}, {4, 0.05}},
     0,
     WEIBULL,
     MODES_COMPETING},
    {"Shapes 1 and 4, risks of 9 and 1 %, 30 parts",
     30,
     3,
     {{1, 0.09}, {4, 0.01}},
     0,
     WEIBULL,
     MODES_COMPETING},
    {"The same, pooled", 30, 3, {{1, 0.09}, {4, 0.01}}, 0, WEIBULL, MODES_POOLED},
    {"Shapes 1 and 4, risks of 1 and 9 %, 30 parts",
     30,
     3,
     {{1, 0.01}, {4, 0.09}},
     0,
     WEIBULL,
     MODES_COMPETING},
    {"Shapes 2 and 3, equal risks of 0.5 %, 12 parts",
     12,
     99,
     {{2, 0.005}, {3, 0.005}},
     0,
     WEIBULL,
     MODES_COMPETING},
    {"Shapes 1.5 and 5, risks of 1 and 0.001 %, 40 parts",
     40,
     99,
     {{1.5, 0.01}, {5, 1e-5}},
     0,
     WEIBULL,
     MODES_COMPETING},
    {"The same, pooled", 40, 99, {{1.5, 0.01}, {5, 1e-5}}, 0, WEIBULL, MODES_POOLED},
    {"The same, taken as lognormal",
     40,
     99,
     {{1.5, 0.01}, {5, 1e-5}},
     0,
     DISTRIBUTION_LOGNORMAL,
     MODES_COMPETING},
    {"Shapes 1 and 5, risks of 1 and 0.1 %, 20 parts",
     20,
     99,
     {{1, 0.01}, {5, 0.001}},
     0,
     WEIBULL,
     MODES_COMPETING},
    {"30 % can fail, risk 1 %, 40 parts", 40, 20, {{2, 0.01}}, 0.3, WEIBULL, MODES_POOLED},
    {"30 % can fail, risk 0.01 %, 40 parts", 40, 200, {{2, 1e-4}}, 0.3, WEIBULL, MODES_POOLED},
    {"10 % can fail, risk 9 %, 200 parts", 200, 3, {{1, 0.09}}, 0.1, WEIBULL, MODES_POOLED},
    {"10 % can fail, risk 9 %, 200 parts stopped at half the life",
     200,
     0.5,
     {{1, 0.09}},
     0.1,
     WEIBULL,
     MODES_POOLED},
    {"3 % can fail, risk 1 %, 1,000 parts", 1000, 10, {{0.7, 0.01}}, 0.03, WEIBULL, MODES_POOLED},
};

int main(int count, char **arguments)
{
    const size_t campaigns = count > 1 ? strtoul(arguments[1], NULL, 10) : 1000;
    gsl_set_error_handler_off();
    TrialRates borderline[COUNT_OF(TRIALS)];
    TrialRates good[COUNT_OF(TRIALS)];
#pragma omp parallel for schedule(dynamic)
    for (size_t i = 0; i < COUNT_OF(TRIALS); i++) {
        borderline[i] = split_trial_rates(&TRIALS[i], 1, campaigns, i + 1);
        good[i] = split_trial_rates(&TRIALS[i], GOOD, campaigns / 4, i + 1);
    }

    puts("| Truth | Borderline passes | Borderline refused | Good passes | Good refused |");
    puts("|---|--:|--:|--:|--:|");
    for (size_t i = 0; i < COUNT_OF(TRIALS); i++) {
        printf("| %s | %.1f | %.1f | %.0f | %.1f |\n", TRIALS[i].name,
               100 * borderline[i].qualified, 100 * borderline[i].rejected, 100 * good[i].qualified,
               100 * good[i].rejected);
    }
    return 0;
}
