#include "generator/results/names.h"

const char *const sample_kind_names[] = {
    [SAMPLE_CYCLES] = "cycles",
    [SAMPLE_PASS_FAIL] = "pass-fail",
    [SAMPLE_SUMMARY] = "summary",
};

const char *const slope_kind_names[] = {
    [SLOPE_STATED] = "stated",
    [SLOPE_RANGE] = "range",
    [SLOPE_FITTED] = "fitted",
};

const char *problem_kind_name(const Problem *problem)
{
    return campaign_traits[problem_kind(problem)].name;
}

const char *listed_outcome_name(const ListedSpecimen *listed)
{
    if (listed->excluded) {
        return "excluded";
    }
    return listed->specimen.outcome == OUTCOME_FAILURE ? "failure" : "runout";
}
