#include "generator/cli/options.h"
#include "generator/cli/terminal.h"
#include "generator/cli/terminal_markdown.h"
#include "generator/dossier/earlier_phases.h"
#include "generator/planning/plan_json.h"
#include "generator/report/report.h"
#include "generator/support/json.h"

typedef struct {
    Workforce workforce;
    size_t runs;
} Progress;

static void show_progress(Workforce *workforce, size_t done)
{
    terminal_show_progress("Trying a number of specimens", done,
                           ((const Progress *)workforce)->runs);
}

static bool print_words(const Invocation *invocation, const Campaign *campaign, const json_t *data)
{
    Templates *templates =
        report_load_built_in(invocation->arena, report_starting_language(campaign->report.language),
                             invocation->diagnostics);
    Bytes markdown;
    if (templates == NULL || !report_markdown(&markdown, templates, "plan", data)) {
        return false;
    }
    terminal_markdown_print(invocation->arena, markdown);
    return true;
}

static ExitStatus run_plan(const Invocation *invocation)
{
    const CampaignRequest request = {
        .path = invocation->operands[0],
        .results_path = invocation_value(invocation, &results_option),
        .is_draft = true,
    };
    Campaign campaign;
    if (!earlier_phases_read_campaign(&campaign, request, invocation->diagnostics)) {
        return STATUS_ERROR;
    }
    Progress progress = {{invocation_jobs(invocation), show_progress},
                         campaign.plan->sample_size.runs};
    json_t *data = plan_json(&campaign, &progress.workforce, invocation->diagnostics);
    terminal_clear_progress();
    if (data == NULL) {
        return STATUS_ERROR;
    }

    bool is_printed = true;
    if (invocation_has(invocation, &json_option)) {
        fputs(json_to_bytes(invocation->arena, data).data, stdout);
    } else {
        is_printed = print_words(invocation, &campaign, data);
    }
    json_decref(data);
    return is_printed ? STATUS_DONE : STATUS_ERROR;
}

const Command plan_command = {
    .name = "plan",
    .operands = "CAMPAIGN",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Choose the next test, or a whole test plan",
    .description =
        "Gives the level at which the protocol's rule starts the next specimen. A 'plan' key in "
        "the campaign asks for more, by its 'goal':\n\n"
        "protocol: the protocol that qualifies the part at the least cost, and its test plan.\n\n"
        "step-down: the two-level plan that estimates best within a budget of cycles.\n\n"
        "d-optimal: the load and temperature of the next test or batch that tell the most.\n\n"
        "demonstration: the parts or time that show the target with few or no failures.\n\n"
        "sample-size: the specimens that give a stated chance of qualifying.\n\n"
        "A plan rests on 'plan.guess', or else on the results and priors. It writes no file.",
    .options = (const Option *const[]){&json_option, &results_option, &jobs_option, NULL},
    .examples =
        (const char *const[]){
            "qualify plan arm.yaml",
            "qualify plan specs/plans/step-down.yaml --json",
            NULL,
        },
    .run = run_plan,
};
