#include <malloc.h>
#include <string.h>

#include "generator/cli/batch.h"
#include "generator/cli/options.h"
#include "generator/cli/publication_report.h"
#include "generator/dossier/dossier.h"
#include "generator/dossier/index.h"
#include "generator/support/json.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .kind = VALUE_FOLDER,
    .help = "write the dossiers below this folder",
    .fallback = "out",
};

static const Option gate_option = {
    .name = "gate",
    .help = "exit with 1 if not qualified, and with 3 if inconclusive",
};

static const Option strict_option = {
    .name = "strict",
    .help = "with --gate, exit with 3 if a pass rests on a default slope or distribution",
};

typedef struct {
    const Invocation *invocation;
    const char *output;
    const char **stems; /* of the campaigns' files, which name their dossiers' folders */
    Identity *identity;
    Press *press; /* NULL in a batch, whose processes keep the processors busy */
} Build;

static bool name_folders(Build *build)
{
    const Invocation *invocation = build->invocation;
    Arena *arena = invocation->arena;
    build->stems = ARENA_NEW(arena, const char *, invocation->operand_count);
    for (size_t i = 0; i < invocation->operand_count; i++) {
        const Location location = {.file = invocation->operands[i]};
        const char *stem = build->stems[i] = path_stem(arena, location.file);
        size_t first = 0;
        while (strcmp(build->stems[first], stem) != 0) {
            first++;
        }
        if (stem[strspn(stem, "./")] == '\0') {
            diagnostics_error(invocation->diagnostics, location,
                              "this gives the dossier's folder no name; give a campaign file, "
                              "such as arm.yaml");
        } else if (first < i) {
            diagnostics_error(invocation->diagnostics, location,
                              "its dossier and that of '%s' would share the folder '%s'; rename "
                              "one of the files, or build them apart with different -o",
                              invocation->operands[first], path_join(arena, build->output, stem));
        }
    }
    return invocation->diagnostics->error_count == 0;
}

static ExitStatus gate_status(const json_t *results)
{
    if (json_text_at(results, "verdict") == NULL) {
        return STATUS_EVALUATED;
    }
    if (json_text_is(results, "verdict", "qualified")) {
        const bool has_default = json_array_size(json_at(results, "decision.defaults")) > 0;
        return has_default ? STATUS_PASSED_ON_DEFAULT : STATUS_DONE;
    }
    return json_text_is(results, "verdict", "inconclusive") ? STATUS_INCONCLUSIVE : STATUS_NEGATIVE;
}

static ExitStatus build_one(size_t index, const void *context, Diagnostics *diagnostics)
{
    const Build *build = context;
    const Invocation *invocation = build->invocation;
    const AssessmentRequest request = {
        .campaign_path = invocation->operands[index],
        .results_path = invocation_value(invocation, &results_option),
        .identity = build->identity,
        .press = build->press,
        .is_for_dossier = true,
    };
    Assessment assessment;
    if (!assessment_run(&assessment, request, diagnostics)) {
        return STATUS_ERROR;
    }

    if (invocation_has(invocation, &gate_option) &&
        gate_status(assessment.results) == STATUS_EVALUATED) {
        diagnostics_error(diagnostics, (Location){.file = request.campaign_path},
                          "--gate needs a verdict, and this campaign has no target; add one, or "
                          "build it without --gate");
        json_decref(assessment.results);
        return STATUS_ERROR;
    }

    const char *folder = path_join(diagnostics->arena, build->output, build->stems[index]);
    ExitStatus status = STATUS_ERROR;
    if (dossier_write(folder, &assessment, build->identity,
                      invocation_has(invocation, &force_option), diagnostics) &&
        publication_report(diagnostics->arena, dossier_kind_for(assessment.results),
                           assessment.templates, assessment.results, folder)) {
        publication_report_outside(diagnostics->arena, assessment.campaign.sources);
        if (invocation->operand_count > 1) {
            putchar('\n');
        }
        status = gate_status(assessment.results);
    }
    json_decref(assessment.results);
    return status;
}

static void print_tally(const ExitStatus *statuses, size_t count)
{
    static const char *const meanings[] = {
        [STATUS_DONE] = "qualified",           [STATUS_NEGATIVE] = "not-qualified",
        [STATUS_ERROR] = "could not be built", [STATUS_INCONCLUSIVE] = "inconclusive",
        [STATUS_EVALUATED] = "evaluated",
    };
    static const ExitStatus order[] = {STATUS_DONE, STATUS_INCONCLUSIVE, STATUS_NEGATIVE,
                                       STATUS_EVALUATED, STATUS_ERROR};
    printf("%zu campaigns", count);
    char separator = ':';
    for (size_t i = 0; i < COUNT_OF(order); i++) {
        size_t tally = 0;
        for (size_t j = 0; j < count; j++) {
            tally +=
                (statuses[j] == STATUS_PASSED_ON_DEFAULT ? STATUS_DONE : statuses[j]) == order[i];
        }
        if (tally > 0) {
            printf("%c %zu %s", separator, tally, meanings[order[i]]);
            separator = ',';
        }
    }
    putchar('\n');
}

/* The statuses are as --gate would have them, whether or not it is given. */
static ExitStatus conclude(const Build *build, const ExitStatus *statuses)
{
    const Invocation *invocation = build->invocation;
    Arena *arena = invocation->arena;
    const size_t count = invocation->operand_count;
    ExitStatus worst = STATUS_DONE;
    Texts failed = {ARENA_NEW(arena, const char *, count), 0};
    for (size_t i = 0; i < count; i++) {
        const bool is_too_weak =
            statuses[i] == STATUS_PASSED_ON_DEFAULT && invocation_has(invocation, &strict_option);
        worst = exit_status_worst(worst, is_too_weak ? STATUS_INCONCLUSIVE : statuses[i]);
        if (statuses[i] == STATUS_ERROR) {
            failed.items[failed.count++] = build->stems[i];
        }
    }

    if (count > 1) {
        print_tally(statuses, count);
    }
    const IndexOutcome index = failed.count < count ? index_write(build->output, failed, count > 1,
                                                                  invocation->diagnostics)
                                                    : INDEX_NOT_WRITTEN;
    if (index == INDEX_WRITTEN && count > 1) {
        printf("  %s\n", text_printable(arena, path_join(arena, build->output, INDEX_NAME)));
    }
    if (index == INDEX_FAILED || worst == STATUS_ERROR) {
        return STATUS_ERROR;
    }
    return invocation_has(invocation, &gate_option) ? worst : STATUS_DONE;
}

static ExitStatus run_build(const Invocation *invocation)
{
    if (invocation_has(invocation, &results_option) && invocation->operand_count > 1) {
        return REFUSE(invocation,
                      "--results would give every campaign the same table; build them one at "
                      "a time");
    }
    if (invocation_has(invocation, &strict_option) && !invocation_has(invocation, &gate_option)) {
        return REFUSE(invocation, "--strict changes only what --gate exits with; give both");
    }
    /* One heap for this thread and one for the press. Each of Pango's short-lived threads would
     * reserve 64 MB of addresses for its own, which counts against `ulimit -v`. */
    mallopt(M_ARENA_MAX, 2);

    Build build = {
        .invocation = invocation,
        .output = invocation_value(invocation, &output_option),
    };
    if (invocation->operand_count == 1 && invocation_jobs(invocation) > 1) {
        build.press = press_start();
    }
    ExitStatus status = STATUS_ERROR;
    if (name_folders(&build) && invocation_identity(&build.identity, invocation)) {
        const Batch batch = {
            .task = build_one,
            .context = &build,
            .names = invocation->operands,
            .count = invocation->operand_count,
            .jobs = invocation_jobs(invocation),
            .activity = "Building",
        };
        status = conclude(&build, batch_run(&batch, invocation->diagnostics));
    }
    press_free(build.press);
    identity_free(build.identity);
    return status;
}

const Command build_command = {
    .name = "build",
    .operands = "CAMPAIGN...",
    .fewest_operands = 1,
    .most_operands = ANY_NUMBER,
    .summary = "Write the dossier of each campaign",
    .description =
        "Analyses each campaign file, prints its verdict and criteria, and writes its dossier to a "
        "folder named after the file: arm.yaml gives out/arm/dossier.pdf, dossier.html, "
        "results.json and more. Without a key the dossier is an unsigned draft. A table of results "
        "in place of a campaign gives an evaluation without a verdict, under the protocol that the "
        "table shows.\n\n"
        "A dossier is replaced whole or not at all, and a file that qualify did not write is never "
        "deleted. Several campaigns are built in parallel and listed in index.html; a bad one does "
        "not stop the others.",
    .options =
        (const Option *const[]){&output_option, &key_option, &certificate_option, &timestamp_option,
                                &results_option, &gate_option, &strict_option, &force_option,
                                &jobs_option, &confine_option, NULL},
    .examples =
        (const char *const[]){
            "qualify build arm.yaml",
            "qualify build tests.xlsx",
            "qualify build arm.yaml --key keys/signer.key --cert keys/signer.crt",
            "qualify build campaigns/*.yaml -o dossiers --gate",
            NULL,
        },
    .run = run_build,
};
