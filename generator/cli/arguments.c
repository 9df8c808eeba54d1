#include "generator/cli/arguments.h"

#include <string.h>

#include <glib.h>

#include "generator/support/spelling.h"

enum {
    LARGEST_COUNT = 1000000000,
};

static const Location command_line = {0};

typedef struct {
    char *const *items;
    size_t count;
    size_t next;
} Words;

bool arguments_are_quotable(char *const *words, size_t count, Diagnostics *diagnostics)
{
    for (size_t i = 0; i < count; i++) {
        if (strstr(words[i], "-----BEGIN") != NULL) {
            return FAIL(diagnostics, command_line,
                        "the command line holds the text of a key or certificate; give a "
                        "path, or put the text in QUALIFY_KEY or QUALIFY_CERT");
        }
    }
    return true;
}

const Command *arguments_find_command(const char *name, Diagnostics *diagnostics)
{
    const char **names = NULL;
    size_t count = 0;
    for (; commands[count] != NULL; count++) {
        const Command *command = commands[count];
        if (strcmp(name, command->name) == 0 || g_strcmp0(name, command->alias) == 0) {
            return command;
        }
        names = ARENA_GROW(diagnostics->arena, const char *, names, count);
        names[count] = command->name;
    }

    const char *nearest = spelling_nearest(name, names, count);
    if (g_str_has_suffix(name, ".yaml") || g_str_has_suffix(name, ".yml")) {
        diagnostics_error(diagnostics, command_line,
                          "a command must come first; did you mean 'qualify build %s'?", name);
    } else if (nearest != NULL) {
        diagnostics_error(diagnostics, command_line, "unknown command '%s'; did you mean '%s'?",
                          name, nearest);
    } else {
        diagnostics_error(diagnostics, command_line,
                          "unknown command '%s'; 'qualify --help' lists them", name);
    }
    return NULL;
}

size_t command_option_count(const Command *command)
{
    size_t count = 0;
    while (command->options != NULL && command->options[count] != NULL) {
        count++;
    }
    return count;
}

static void report_unknown_option(const Invocation *invocation, const char *spelled)
{
    const Command *command = invocation->command;
    const size_t count = command_option_count(command);
    const char **names = ARENA_NEW(invocation->arena, const char *, count + 1);
    for (size_t i = 0; i < count; i++) {
        names[i] = command->options[i]->name;
    }
    names[count] = "help";

    const char *nearest = spelling_nearest(spelled + strspn(spelled, "-"), names, count + 1);
    if (nearest != NULL) {
        invocation_error(invocation, "unknown option '%s'; did you mean '--%s'?", spelled, nearest);
    } else {
        invocation_error(invocation, "unknown option '%s'; 'qualify %s --help' lists them", spelled,
                         command->name);
    }
}

/* Whether the word names this option, and then any value that the word itself carries. */
static bool matches(const char **attached, const Option *option, const char *word)
{
    const size_t length = strlen(option->name);
    if (word[1] == '-' && strncmp(word + 2, option->name, length) == 0) {
        const char *rest = word + 2 + length;
        *attached = *rest == '=' ? rest + 1 : NULL;
        return *rest == '=' || *rest == '\0';
    }
    *attached = word[2] != '\0' ? word + 2 : NULL;
    return word[1] == option->letter;
}

/* "-output" and "-json" are slips of the long option, not "-o utput" and "-j son". */
static bool lacks_a_dash(const Command *command, const char *word)
{
    for (size_t i = 0; i < command_option_count(command); i++) {
        if (strcmp(word + 1, command->options[i]->name) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0';
}

static const char *take_value(const Invocation *invocation, const Option *option,
                              const char *attached, Words *words)
{
    if (option->kind == VALUE_NONE) {
        if (attached != NULL) {
            invocation_error(invocation, "--%s takes no value; leave out '%s'", option->name,
                             attached);
        }
        return "";
    }

    const char *value = attached;
    if (value == NULL && words->next < words->count && !is_option(words->items[words->next])) {
        value = words->items[words->next++];
    }
    if (value == NULL || *value == '\0') {
        invocation_error(invocation, "--%s lacks its value; write --%s %s", option->name,
                         option->name, option_value_name(option));
        return "";
    }
    if (option->kind == VALUE_COUNT &&
        !g_ascii_string_to_unsigned(value, 10, 1, LARGEST_COUNT, NULL, NULL)) {
        invocation_error(invocation, "--%s cannot be '%s'; give a whole number from 1 up",
                         option->name, value);
    }
    return value;
}

static void parse_option(Invocation *invocation, const char *word, Words *words)
{
    const Command *command = invocation->command;
    const size_t count = lacks_a_dash(command, word) ? 0 : command_option_count(command);
    for (size_t i = 0; i < count; i++) {
        const Option *option = command->options[i];
        const char *attached = NULL;
        if (!matches(&attached, option, word)) {
            continue;
        }
        if (invocation->values[i] != NULL && option->kind != VALUE_NONE && !option->repeats) {
            invocation_error(invocation, "--%s is given twice; keep one", option->name);
        }
        invocation->values[i] = take_value(invocation, option, attached, words);
        if (option->repeats) {
            ARENA_APPEND(invocation->arena, invocation->repeated, invocation->repeated_count,
                         invocation->values[i]);
        }
        return;
    }
    /* Without its value, which might be a secret. */
    report_unknown_option(invocation, arena_copy(invocation->arena, word, strcspn(word, "=")));
}

static void complete_options(Invocation *invocation)
{
    const Command *command = invocation->command;
    for (size_t i = 0; i < command_option_count(command); i++) {
        const Option *option = command->options[i];
        if (invocation->values[i] == NULL) {
            invocation->values[i] = option->fallback;
        }
        if (invocation->values[i] == NULL && option->required) {
            invocation_error(invocation, "'%s' needs --%s %s; see 'qualify %s --help'",
                             command->name, option->name, option_value_name(option), command->name);
        }
    }
}

static void check_operands(const Invocation *invocation)
{
    const Command *command = invocation->command;
    if (invocation->operand_count < command->fewest_operands) {
        invocation_error(invocation, "'%s' needs %s; see 'qualify %s --help'", command->name,
                         command->operands, command->name);
    } else if (invocation->operand_count > command->most_operands) {
        invocation_error(invocation, "'%s' has no use for '%s'; see 'qualify %s --help'",
                         command->name, invocation->operands[command->most_operands],
                         command->name);
    }
}

static bool asks_for_help(char *const *words, size_t count)
{
    for (size_t i = 0; i < count && strcmp(words[i], "--") != 0; i++) {
        if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            return true;
        }
    }
    return false;
}

ArgumentsState arguments_parse(Invocation *invocation, char *const *words, size_t count)
{
    if (asks_for_help(words, count)) {
        return ARGUMENTS_ASK_FOR_HELP;
    }
    Arena *arena = invocation->arena;
    invocation->operands = ARENA_NEW(arena, const char *, count);
    invocation->values = ARENA_NEW(arena, const char *, command_option_count(invocation->command));

    Words line = {.items = words, .count = count};
    bool options_ended = false;
    while (line.next < count) {
        const char *word = words[line.next++];
        if (options_ended || !is_option(word)) {
            invocation->operands[invocation->operand_count++] = word;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            parse_option(invocation, word, &line);
        }
    }

    /* After a mistyped option, its value would pass for an operand too many. */
    if (invocation->diagnostics->error_count == 0) {
        check_operands(invocation);
        complete_options(invocation);
    }
    return invocation->diagnostics->error_count == 0 ? ARGUMENTS_READY : ARGUMENTS_WRONG;
}
