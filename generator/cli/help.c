#include "generator/cli/help.h"

#include "generator/cli/arguments.h"
#include "generator/cli/manual_page.h"
#include "generator/cli/terminal.h"

enum {
    COMMAND_COLUMN = 14,
    OPTION_COLUMN = 24,
};

static const Option help_option = {.name = "help", .letter = 'h', .help = "show this help"};
static const Option man_option = {.name = "man", .help = "print the whole manual page, as roff"};

static void print_entry(FILE *stream, const char *term, const char *meaning, int column)
{
    const int used = fprintf(stream, "  %s", term);
    if (used + 2 > column) {
        fprintf(stream, "\n%*s", column, "");
    } else {
        fprintf(stream, "%*s", column - used, "");
    }
    terminal_wrap(stream, meaning, (size_t)column);
}

void help_print_overview(FILE *stream)
{
    fputs("qualify turns a fatigue-test campaign into a signed qualification dossier.\n"
          "\n"
          "Usage: qualify COMMAND [ARGUMENTS]\n"
          "\n"
          "Commands:\n",
          stream);
    for (size_t i = 0; commands[i] != NULL; i++) {
        print_entry(stream, commands[i]->name, commands[i]->summary, COMMAND_COLUMN);
    }
    fputs("\n"
          "To begin:\n"
          "  qualify init locati-plus arm\n"
          "\n"
          "'qualify COMMAND --help' describes a command; 'qualify --version' gives the\n"
          "version. Exit status: 0 done, 1 a negative answer, 2 an error, 3 inconclusive\n"
          "under --gate.\n",
          stream);
}

const char *help_option_synopsis(Arena *arena, const Option *option)
{
    if (option->kind == VALUE_NONE) {
        return arena_format(arena, "--%s", option->name);
    }
    return arena_format(arena, "--%s %s", option->name, option_value_name(option));
}

const char *help_option_meaning(Arena *arena, const Option *option)
{
    if (option->fallback == NULL) {
        return option->help;
    }
    return arena_format(arena, "%s (default: %s)", option->help, option->fallback);
}

const char *help_usage(Arena *arena, const Command *command)
{
    const char *usage = arena_format(arena, "qualify %s", command->name);
    if (command->operands != NULL) {
        usage = arena_format(arena, "%s %s", usage, command->operands);
    }
    bool has_optional = false;
    for (size_t i = 0; i < command_option_count(command); i++) {
        const Option *option = command->options[i];
        if (option->required) {
            usage = arena_format(arena, "%s %s", usage, help_option_synopsis(arena, option));
        } else {
            has_optional = true;
        }
    }
    return has_optional ? arena_format(arena, "%s [OPTIONS]", usage) : usage;
}

static void print_option(const Option *option, Arena *arena)
{
    const char *letter = option->letter != 0 ? arena_format(arena, "-%c,", option->letter) : "   ";
    print_entry(stdout, arena_format(arena, "%s %s", letter, help_option_synopsis(arena, option)),
                help_option_meaning(arena, option), OPTION_COLUMN);
}

void help_print_command(const Command *command, Arena *arena)
{
    printf("Usage: %s\n\n", help_usage(arena, command));
    terminal_wrap(stdout, command->description, 0);

    puts("\nOptions:");
    for (size_t i = 0; i < command_option_count(command); i++) {
        print_option(command->options[i], arena);
    }
    print_option(&help_option, arena);

    if (command->examples != NULL) {
        puts("\nExamples:");
        for (const char *const *example = command->examples; *example != NULL; example++) {
            printf("  %s\n", *example);
        }
    }
}

static ExitStatus run_help(const Invocation *invocation)
{
    if (invocation_has(invocation, &man_option)) {
        manual_page_print(invocation->arena);
        return STATUS_DONE;
    }
    if (invocation->operand_count == 0) {
        help_print_overview(stdout);
        return STATUS_DONE;
    }
    const Command *command =
        arguments_find_command(invocation->operands[0], invocation->diagnostics);
    if (command == NULL) {
        return STATUS_ERROR;
    }
    help_print_command(command, invocation->arena);
    return STATUS_DONE;
}

static const char *command_choice(size_t index)
{
    return commands[index] != NULL ? commands[index]->name : NULL;
}

const Command help_command = {
    .name = "help",
    .alias = "--help",
    .operands = "[COMMAND]",
    .most_operands = 1,
    .choice = command_choice,
    .summary = "Describe a command",
    .description = "Lists the commands, or describes one of them.",
    .options = (const Option *const[]){&man_option, NULL},
    .run = run_help,
};
