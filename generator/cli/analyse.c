#include "generator/cli/options.h"
#include "generator/dossier/assessment.h"
#include "generator/support/json.h"

static ExitStatus run_analyse(const Invocation *invocation)
{
    const AssessmentRequest request = {
        .campaign_path = invocation->operands[0],
        .results_path = invocation_value(invocation, &results_option),
    };
    Assessment assessment;
    if (!assessment_run(&assessment, request, invocation->diagnostics)) {
        return STATUS_ERROR;
    }
    fputs(json_to_bytes(invocation->arena, assessment.results).data, stdout);
    json_decref(assessment.results);
    return STATUS_DONE;
}

const Command analyse_command = {
    .name = "analyse",
    .alias = "analyze",
    .operands = "CAMPAIGN",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Print a campaign's results as JSON",
    .description =
        "Prints the results.json of a campaign file: every estimate, the criteria and "
        "the verdict. A table of results in its place gives an evaluation. Writes no file.",
    .options = (const Option *const[]){&results_option, &confine_option, NULL},
    .examples =
        (const char *const[]){
            "qualify analyse arm.yaml",
            "qualify analyse arm.yaml --results rig-2.xlsx",
            NULL,
        },
    .run = run_analyse,
};
