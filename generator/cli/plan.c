#include "generator/cli/options.h"
#include "generator/cli/publication_report.h"
#include "generator/cli/terminal.h"
#include "generator/dossier/dossier.h"
#include "generator/dossier/earlier_phases.h"
#include "generator/planning/plan_json.h"
#include "generator/report/report.h"
#include "generator/results/provenance.h"
#include "generator/support/json.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .kind = VALUE_FOLDER,
    .help = "also write the plan as a PDF and HTML document, into DIR/<campaign's name>-plan",
};

static const PublicationKind plan_kind = {
    .noun = "plan",
    .stem = "plan",
    .data_name = "plan.json",
    .summary_template = "plan",
    .terminal_template = "plan",
};

static const PublicationKind component_plan_kind = {
    .noun = "plan",
    .stem = "plan",
    .data_name = "plan.json",
    .root_template = "cases-plan",
    .summary_template = "cases/plan",
    .terminal_template = "cases/plan",
};

static const PublicationKind *kind_for(const Campaign *campaign)
{
    return campaign->case_count > 0 ? &component_plan_kind : &plan_kind;
}

typedef struct {
    Workforce workforce;
    size_t runs;
} PlanProgress;

static void show_progress(Workforce *workforce, size_t done)
{
    terminal_show_progress("Trying a number of specimens", done,
                           ((const PlanProgress *)workforce)->runs);
}

static bool write_document(const Invocation *invocation, const char *folder,
                           const Campaign *campaign, Templates *templates, json_t *data)
{
    json_t *provenance = provenance_new(campaign->report.date, NULL, invocation->diagnostics);
    if (provenance == NULL) {
        return false;
    }
    provenance_add_inputs(provenance, campaign);
    json_object_set_new(data, "provenance", provenance);
    const Publication publication = {
        .kind = kind_for(campaign),
        .data = data,
        .templates = templates,
        .inputs = dossier_inputs(invocation->arena, campaign->sources),
    };
    return publication_write(folder, &publication, invocation_has(invocation, &force_option),
                             invocation->diagnostics);
}

static bool present(const Invocation *invocation, const Campaign *campaign, json_t *data)
{
    Arena *arena = invocation->arena;
    Templates *templates = report_load_built_in(
        arena, report_starting_language(campaign->report.language), invocation->diagnostics);
    const char *output = invocation_value(invocation, &output_option);
    const char *name = arena_format(arena, "%s-plan", path_stem(arena, invocation->operands[0]));
    const char *folder = output != NULL ? path_join(arena, output, name) : NULL;
    if (templates == NULL ||
        (folder != NULL && !write_document(invocation, folder, campaign, templates, data))) {
        return false;
    }
    if (invocation_has(invocation, &json_option)) {
        fputs(json_to_bytes(arena, data).data, stdout);
        return true;
    }
    if (!publication_report(arena, kind_for(campaign), templates, data, NULL)) {
        return false;
    }
    if (folder != NULL) {
        printf("\n  %s.pdf\n", text_printable(arena, path_join(arena, folder, plan_kind.stem)));
    }
    return true;
}

static json_t *plan_one(const Invocation *invocation, const Campaign *campaign)
{
    PlanProgress progress = {{invocation_jobs(invocation), show_progress},
                             campaign->plan.sample_size.runs};
    json_t *data = plan_json(campaign, &progress.workforce, invocation->diagnostics);
    terminal_clear_progress();
    return data;
}

static json_t *plan_cases(const Invocation *invocation, const Campaign *component)
{
    json_t *plans = json_object();
    for (size_t i = 0; i < component->case_count; i++) {
        const Campaign *load_case = &component->cases[i];
        if (json_object_set_new(plans, load_case->case_name, plan_one(invocation, load_case)) !=
            0) {
            json_decref(plans);
            return NULL;
        }
    }
    return plan_json_of_component(component, plans);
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
    json_t *data = campaign.case_count > 0 ? plan_cases(invocation, &campaign)
                                           : plan_one(invocation, &campaign);
    if (data == NULL) {
        return STATUS_ERROR;
    }

    const bool is_presented = present(invocation, &campaign, data);
    json_decref(data);
    return is_presented ? STATUS_DONE : STATUS_ERROR;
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
        "A plan rests on 'plan.guess', or else on the results and priors.",
    .options = (const Option *const[]){&output_option, &json_option, &results_option, &jobs_option,
                                       &force_option, &confine_option, NULL},
    .examples =
        (const char *const[]){
            "qualify plan arm.yaml",
            "qualify plan specs/plans/protocol.yaml -o out",
            "qualify plan specs/plans/step-down.yaml --json",
            NULL,
        },
    .run = run_plan,
};
