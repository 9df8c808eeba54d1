#include "generator/cli/options.h"
#include "generator/cli/publication_report.h"
#include "generator/cli/terminal.h"
#include "generator/dossier/dossier.h"
#include "generator/dossier/earlier_phases.h"
#include "generator/planning/study_json.h"
#include "generator/results/provenance.h"
#include "generator/support/paths.h"

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .kind = VALUE_FOLDER,
    .help = "also write a PDF and HTML document with box plots, into DIR/<study's name>",
};

static const PublicationKind study_kind = {
    .noun = "study",
    .stem = "study",
    .data_name = "study.json",
    .summary_template = "study/terminal",
    .terminal_template = "study/terminal",
};

typedef struct {
    Workforce workforce;
    size_t earlier; /* runs of the cells that are done */
    size_t total;
} StudyProgress;

static void show_progress(Workforce *workforce, size_t done)
{
    const StudyProgress *progress = (const StudyProgress *)workforce;
    terminal_show_progress("Simulating", progress->earlier + done, progress->total);
}

static json_t *simulate(const Study *study, const Invocation *invocation)
{
    StudyProgress progress = {
        .workforce = {invocation_jobs(invocation), show_progress},
        .total = study->cell_count * study->cells[0].simulation.runs,
    };
    SimulationOutcome *outcomes =
        ARENA_NEW(invocation->arena, SimulationOutcome, study->cell_count);
    for (size_t i = 0; i < study->cell_count; i++) {
        const Simulation *simulation = &study->cells[i].simulation;
        outcomes[i] = simulation_run(simulation, &progress.workforce, invocation->arena);
        progress.earlier += simulation->runs;
    }
    terminal_clear_progress();
    return study_json(study, outcomes, invocation->arena);
}

static ExitStatus run_study(const Invocation *invocation, const Identity *identity)
{
    Arena *arena = invocation->arena;
    Diagnostics *diagnostics = invocation->diagnostics;
    const CampaignRequest request = {.path = invocation->operands[0]};
    Study study;
    if (!earlier_phases_read_study(&study, request, diagnostics)) {
        return STATUS_ERROR;
    }
    const ReportSettings *report = &study.campaign.report;
    Templates *templates = report_load_built_in(arena, report->language, diagnostics);
    json_t *provenance =
        templates != NULL ? provenance_new(report->date, identity, diagnostics) : NULL;
    if (provenance == NULL) {
        return STATUS_ERROR;
    }
    provenance_add_inputs(provenance, &study.campaign);

    json_t *data = simulate(&study, invocation);
    json_object_set_new(data, "provenance", provenance);
    const Publication publication = {
        .kind = &study_kind,
        .data = data,
        .templates = templates,
        .identity = identity,
        .inputs = dossier_inputs(arena, study.campaign.sources),
    };
    const char *output = invocation_value(invocation, &output_option);
    const char *folder =
        output != NULL ? path_join(arena, output, path_stem(arena, request.path)) : NULL;
    const bool is_presented = publication_present(invocation, &publication, folder);
    json_decref(data);
    return is_presented ? STATUS_DONE : STATUS_ERROR;
}

static ExitStatus run_simulate(const Invocation *invocation)
{
    return invocation_run_signed(invocation, &output_option, run_study);
}

const Command simulate_command = {
    .name = "simulate",
    .operands = "STUDY",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Compare protocols and estimators on simulated campaigns",
    .description =
        "Runs many campaigns on parts whose strength or life is known, and analyses each as "
        "'qualify build' would. Prints what they cost, how far the estimates fall from the truth "
        "and, if there is a target, how often each verdict comes.\n\n"
        "A study is a campaign file with 'truth' in place of 'results'. A list in 'truth', "
        "'protocol' or 'decision' is a factor, and every combination is simulated. The shortest "
        "has two lines: 'truth: {mean: 100, sd: 8}' and 'protocol: {type: [staircase, locati], "
        "specimens: 7}'.",
    .options = (const Option *const[]){&output_option, &json_option, &jobs_option, &key_option,
                                       &certificate_option, &timestamp_option, &force_option,
                                       &confine_option, NULL},
    .examples =
        (const char *const[]){
            "qualify simulate specs/studies/protocols.yaml -o out",
            "qualify simulate study.yaml --json --jobs 2",
            NULL,
        },
    .run = run_simulate,
};
