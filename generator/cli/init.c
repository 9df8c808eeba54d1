/* qualify init: a campaign to start from. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <glib.h>

#include "generator/cli/bare_table.h"
#include "generator/cli/starter.h"
#include "generator/input/sections/jargon.h"
#include "generator/input/yaml/field.h"
#include "generator/support/new_files.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

static const Option from_option = {
    .name = "from",
    .kind = VALUE_FILE,
    .value_name = "TABLE",
    .help = "write the campaign for this table of results",
};

/* Takes the same spellings as a campaign does, and the words that engineers have for each test. */
static bool read_protocol(ProtocolType *type, const char *operand, Diagnostics *diagnostics)
{
    const YamlNode word = {.kind = YAML_KIND_SCALAR,
                           .text = text_printable(diagnostics->arena, operand)};
    *type = jargon_protocol(word.text);
    if (*type != PROTOCOL_TYPE_COUNT) {
        return true;
    }
    Field field = field_root(&word, diagnostics->arena, diagnostics);
    field.name = "PROTOCOL";
    size_t chosen = PROTOCOL_TYPE_COUNT;
    const bool is_known = field_choice(&chosen, field, protocol_names, PROTOCOL_TYPE_COUNT);
    *type = (ProtocolType)chosen;
    return is_known;
}

/* `folder` is NULL for the working one, which the paths shown then leave out. */
static NewFile starter_file(Arena *arena, const char *folder, const char *name, const char *text)
{
    const char *path = folder != NULL ? path_join(arena, folder, name) : name;
    return (NewFile){path, {text, strlen(text)}, DEFFILEMODE};
}

static bool write_starter(const char *folder, const NewFile *files, size_t count,
                          Diagnostics *diagnostics)
{
    const WriteFailure failure = new_files_write(folder != NULL ? folder : ".", files, count);
    if (failure.error == EEXIST) {
        diagnostics_error(diagnostics, (Location){0},
                          "'%s' already exists, and is never overwritten; name another folder",
                          failure.path);
    } else if (failure.error != 0) {
        diagnostics_error(diagnostics, (Location){0}, "cannot write '%s' (%s); name another folder",
                          failure.path, strerror(failure.error));
    }
    return failure.error == 0;
}

static void print_next_step(Arena *arena, const char *advice, const char *campaign)
{
    const char *shown = text_printable(arena, campaign);
    const char *quote = strchr(shown, ' ') == NULL ? "" : "\"";
    printf("%s, then run:\n\n  qualify build %s%s%s\n", advice, quote, shown, quote);
}

static void print_meaning(Arena *arena, const char *operand, ProtocolType type)
{
    const char *word = text_printable(arena, operand);
    const char *advice = jargon_advice(arena, word);
    if (advice != NULL) {
        printf("The protocol is %s: %s.\n", protocol_names[type], advice);
    }
}

static bool start_afresh(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    Diagnostics *diagnostics = invocation->diagnostics;
    ProtocolType type = PROTOCOL_STAIRCASE;
    if (invocation->operand_count == 0 || recognition_is_table(invocation->operands[0], arena)) {
        return FAIL(diagnostics, (Location){0},
                    "init needs a PROTOCOL, or --from and a table; see 'qualify help init'");
    }
    if (!read_protocol(&type, invocation->operands[0], diagnostics)) {
        return false;
    }
    const char *folder = invocation->operand_count > 1 ? invocation->operands[1] : NULL;
    const NewFile files[] = {
        starter_file(arena, folder, "campaign.yaml", starter_campaign(arena, type)),
        starter_file(arena, folder, "results.csv", starter_table(arena, type)),
    };
    if (!write_starter(folder, files, COUNT_OF(files), diagnostics)) {
        return false;
    }
    print_meaning(arena, invocation->operands[0], type);
    printf("Wrote %s and %s.\n", text_printable(arena, files[0].path),
           text_printable(arena, files[1].path));
    print_next_step(arena, "Put your own part and target in the first, add results to the second",
                    files[0].path);
    return true;
}

/* With a last slash, and without links, as far as it exists. */
static const char *real_folder(Arena *arena, const char *folder)
{
    char *real = realpath(folder, NULL);
    const char *found = real != NULL ? arena_format(arena, "%s", real) : NULL;
    free(real);
    if (found == NULL) {
        const char *whole = text_adopt(arena, g_canonicalize_filename(folder, NULL));
        found = arena_format(arena, "%s%s", real_folder(arena, path_parent(arena, whole)),
                             path_tail(whole));
    }
    return g_str_has_suffix(found, "/") ? found : arena_format(arena, "%s/", found);
}

/* The way from a folder to a file, so that the two can be moved together. */
static const char *path_from(Arena *arena, const char *folder, const char *file)
{
    const char *from = real_folder(arena, folder);
    const char *to = real_folder(arena, path_parent(arena, file));
    size_t shared = 0;
    for (size_t i = 0; from[i] != '\0' && from[i] == to[i]; i++) {
        shared = from[i] == '/' ? i + 1 : shared;
    }
    const char *up = "";
    for (const char *slash = strchr(from + shared, '/'); slash != NULL;
         slash = strchr(slash + 1, '/')) {
        up = arena_format(arena, "../%s", up);
    }
    return arena_format(arena, "%s%s%s", up, to + shared, path_tail(file));
}

/* A lone operand is the folder, unless it is a protocol's own name. */
static bool read_operands(RecognitionRequest *request, const char **folder,
                          const Invocation *invocation)
{
    const size_t count = invocation->operand_count;
    bool has_protocol = count == 2;
    for (size_t type = 0; type < PROTOCOL_TYPE_COUNT && count == 1; type++) {
        has_protocol = has_protocol || strcmp(invocation->operands[0], protocol_names[type]) == 0;
    }
    *folder = count > (has_protocol ? 1 : 0) ? invocation->operands[count - 1] : NULL;
    return !has_protocol ||
           read_protocol(&request->type, invocation->operands[0], invocation->diagnostics);
}

static bool start_from_table(const Invocation *invocation, const char *path)
{
    Arena *arena = invocation->arena;
    RecognitionRequest request = {.path = path, .type = PROTOCOL_TYPE_COUNT};
    const char *folder = NULL;
    Bytes content;
    if (!read_operands(&request, &folder, invocation) ||
        !bare_table_layout(&request.layout, invocation) ||
        !file_read(&content, arena, path, MAX_TABLE_BYTES, (Location){0},
                   invocation->diagnostics)) {
        return false;
    }

    /* What keeps the table from being read is what the campaign has to answer. */
    Diagnostics questions = {.arena = arena};
    Recognition recognition;
    const bool is_read = recognition_run(&recognition, &request, &questions);
    const StarterTable table = {
        .path = path_from(arena, folder != NULL ? folder : ".", path),
        .keys = bare_table_keys(invocation),
        .recognition = &recognition,
        .errors = &questions,
        .findings = bare_table_findings(&recognition.findings, &recognition.results,
                                        invocation->diagnostics),
    };
    const NewFile file =
        starter_file(arena, folder, "campaign.yaml", starter_campaign_for(arena, &table));
    if (!write_starter(folder, &file, 1, invocation->diagnostics)) {
        return false;
    }
    printf("Wrote %s, with the protocol %s.\n", text_printable(arena, file.path),
           protocol_names[recognition.protocol.type]);
    print_next_step(arena,
                    is_read ? "Answer the questions in it"
                            : "The table cannot be read yet. Answer the questions under 'results'",
                    file.path);
    return true;
}

static ExitStatus run_init(const Invocation *invocation)
{
    const char *table = invocation_value(invocation, &from_option);
    if (table == NULL && *bare_table_keys(invocation) != '\0') {
        return REFUSE(invocation,
                      "--sheet, --range and --first-row describe a table; give it with --from");
    }
    const bool is_done =
        table != NULL ? start_from_table(invocation, table) : start_afresh(invocation);
    return is_done ? STATUS_DONE : STATUS_ERROR;
}

static const char *protocol_choice(size_t index)
{
    return index < PROTOCOL_TYPE_COUNT ? protocol_names[index] : NULL;
}

const Command init_command = {
    .name = "init",
    .operands = "[PROTOCOL] [DIR]",
    .fewest_operands = 0,
    .most_operands = 2,
    .choice = protocol_choice,
    .paths_are_folders = true,
    .summary = "Write a campaign to start from",
    .description =
        "Writes a commented campaign.yaml and an empty results.csv, which build as they "
        "are, into DIR or else the working folder. It never overwrites a file.\n\n"
        "PROTOCOL is staircase, locati, locati-plus, locati-anchored, staircase-locati, "
        "step-stress or "
        "constant-amplitude to qualify a strength, and life-test or accelerated-life to "
        "qualify a life. Words such as sn, wohler, weibull and R90C90 lead to one of them.\n\n"
        "With --from, it writes only the campaign, for a table that you have. The protocol is "
        "recognised from the table unless you give one, and what the table cannot say is asked in "
        "comments.",
    .options = (const Option *const[]){&from_option, &sheet_option, &range_option,
                                       &first_row_option, NULL},
    .examples = (const char *const[]){"qualify init locati-plus control-arm",
                                      "qualify init --from tests.xlsx", NULL},
    .run = run_init,
};
