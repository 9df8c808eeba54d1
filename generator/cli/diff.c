#include <string.h>

#include <glib.h>

#include "generator/cli/options.h"
#include "generator/cli/publication_report.h"
#include "generator/diff/comparison.h"
#include "generator/dossier/stored.h"
#include "generator/dossier/tree.h"
#include "generator/signing/manifest.h"
#include "generator/support/json.h"
#include "generator/support/paths.h"

static const Option output_option = {
    .name = "output",
    .letter = 'o',
    .kind = VALUE_FOLDER,
    .help = "also write the comparison as PDF and HTML, into DIR, or into DIR/diff if DIR holds "
            "other things",
};

static const Option gate_option = {
    .name = "gate",
    .help = "exit with 1 on a regression: a worse verdict or a significant loss",
};

static const Option strict_option = {
    .name = "strict",
    .help = "like --gate, and also on a loosened target or an altered or removed result",
};

static const Option language_option = {
    .name = "language",
    .kind = VALUE_TEXT,
    .value_name = "CODE",
    .help = "a built-in language, such as fr (default: that of the newest dossier)",
};

/* A folder with a manifest is a publication, which nothing may be added to. */
static const char *folder_within(Arena *arena, const char *output)
{
    Texts names;
    tree_list(&names, arena, output);
    const bool is_shared =
        names.count > 0 && !path_is_taken(path_join(arena, output, MANIFEST_NAME));
    return is_shared ? path_join(arena, output, comparison_kind.stem) : output;
}

static ExitStatus gate_status(const Invocation *invocation, const json_t *data)
{
    const bool is_strict = invocation_has(invocation, &strict_option);
    if (is_strict && (json_flag_at(data, "loosened") || json_flag_at(data, "altered"))) {
        return STATUS_NEGATIVE;
    }
    const bool is_gated = is_strict || invocation_has(invocation, &gate_option);
    return is_gated && json_flag_at(data, "regression") ? STATUS_NEGATIVE : STATUS_DONE;
}

static ExitStatus present(const Invocation *invocation, const Comparison *comparison,
                          const Identity *identity)
{
    Arena *arena = invocation->arena;
    const char *output = invocation_value(invocation, &output_option);
    const char *folder = output != NULL ? folder_within(arena, output) : NULL;
    const Publication publication = {
        .kind = comparison_kind_for(comparison->data),
        .data = comparison->data,
        .templates = comparison->templates,
        .identity = identity,
        .inputs = comparison->inputs,
    };
    return publication_present(invocation, &publication, folder)
               ? gate_status(invocation, comparison->data)
               : STATUS_ERROR;
}

/* As `build` names a dossier's folder. */
static const char *dossier_name(Arena *arena, const char *path)
{
    if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
        return path_last_name(arena, path);
    }
    const char *stem = path_stem(arena, path);
    const bool is_in_dossier = strcmp(stem, dossier_kind.stem) == 0 || strcmp(stem, "results") == 0;
    return is_in_dossier ? path_last_name(arena, path_parent(arena, path)) : stem;
}

static ExitStatus compare(const Invocation *invocation, const Identity *identity)
{
    const size_t count = invocation->operand_count;
    json_t **results = ARENA_NEW(invocation->arena, json_t *, count);
    const char **names = ARENA_NEW(invocation->arena, const char *, count);
    bool are_loaded = true;
    for (size_t i = 0; i < count; i++) {
        results[i] = stored_results_load(invocation->operands[i], invocation->diagnostics);
        are_loaded &= results[i] != NULL;
        names[i] = dossier_name(invocation->arena, invocation->operands[i]);
    }

    const ComparisonRequest request = {
        .results = results,
        .paths = invocation->operands,
        .names = names,
        .count = count,
        .language = invocation_value(invocation, &language_option),
        .identity = identity,
    };
    ExitStatus status = STATUS_ERROR;
    Comparison comparison;
    if (are_loaded && comparison_run(&comparison, &request, invocation->diagnostics)) {
        status = present(invocation, &comparison, identity);
        json_decref(comparison.data);
    }
    for (size_t i = 0; i < count; i++) {
        json_decref(results[i]);
    }
    return status;
}

static ExitStatus run_diff(const Invocation *invocation)
{
    return invocation_run_signed(invocation, &output_option, compare);
}

const Command diff_command = {
    .name = "diff",
    .operands = "OLD NEW...",
    .fewest_operands = 2,
    .most_operands = ANY_NUMBER,
    .summary = "Compare dossiers, or follow a trend over the phases",
    .description =
        "Says what changed between two dossiers, whether the change exceeds chance, and whether "
        "the results, the model or the target moved the verdict. A loosened target and an altered "
        "result come first. Three or more, oldest first, give the trend.\n\n"
        "Each may be a dossier's folder, its PDF, its results.json or a campaign file. Signatures "
        "are not checked: 'qualify verify' does that.",
    .options =
        (const Option *const[]){&output_option, &key_option, &certificate_option, &timestamp_option,
                                &json_option, &gate_option, &strict_option, &language_option,
                                &force_option, &confine_option, NULL},
    .examples =
        (const char *const[]){
            "qualify diff out/phase-2 out/phase-4",
            "qualify diff approved/dossier.pdf arm.yaml --gate",
            "qualify diff out/phase-* -o out/trend",
            NULL,
        },
    .run = run_diff,
};
