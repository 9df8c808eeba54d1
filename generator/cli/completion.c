/* qualify completion: templates/completion.bash, followed by the table of commands in Bash. */
#include <string.h>

#include "generator/cli/arguments.h"
#include "generator/support/embedded.h"

#define SHELL_NAME "bash"

static const char *offer_for(ValueKind kind)
{
    if (kind == VALUE_FILE) {
        return "'<file>'";
    }
    return kind == VALUE_FOLDER ? "'<folder>'" : "''";
}

static void print_options(const Command *command)
{
    fputs("        options='", stdout);
    for (size_t i = 0; i < command_option_count(command); i++) {
        printf(" --%s", command->options[i]->name);
    }
    fputs("'\n        values=(", stdout);
    for (size_t i = 0; i < command_option_count(command); i++) {
        const Option *option = command->options[i];
        if (option->kind == VALUE_NONE) {
            continue;
        }
        printf(" [--%s]=%s", option->name, offer_for(option->kind));
        if (option->letter != 0) {
            printf(" [-%c]=%s", option->letter, offer_for(option->kind));
        }
    }
    puts(" )");
}

static void print_operands(const Command *command)
{
    size_t printed = 0;
    fputs("        operands=(", stdout);
    if (command->choice != NULL) {
        fputs(" '", stdout);
        for (size_t i = 0; command->choice(i) != NULL; i++) {
            printf(" %s", command->choice(i));
        }
        putchar('\'');
        printed++;
    }

    const char *path = offer_for(command->paths_are_folders ? VALUE_FOLDER : VALUE_FILE);
    if (command->most_operands == ANY_NUMBER) {
        printf(" %s ...", path);
    } else {
        for (; printed < command->most_operands; printed++) {
            printf(" %s", path);
        }
    }
    puts(" )");
}

static void print_description(void)
{
    fputs("_qualify_describe() {\n"
          "    case $1 in\n"
          "    '')\n"
          "        options=--version\n"
          "        operands=('",
          stdout);
    for (size_t i = 0; commands[i] != NULL; i++) {
        printf(" %s", commands[i]->name);
    }
    puts("')\n        ;;");

    for (size_t i = 0; commands[i] != NULL; i++) {
        printf("    %s", commands[i]->name);
        if (commands[i]->alias != NULL) {
            printf(" | %s", commands[i]->alias);
        }
        puts(")");
        print_options(commands[i]);
        print_operands(commands[i]);
        puts("        ;;");
    }
    puts("    esac\n}");
}

static ExitStatus run_completion(const Invocation *invocation)
{
    if (strcmp(invocation->operands[0], SHELL_NAME) != 0) {
        return REFUSE(invocation, "there is no completion for '%s'; name " SHELL_NAME,
                      invocation->operands[0]);
    }
    fputs(embedded_find("completion.bash")->text, stdout);
    print_description();
    return STATUS_DONE;
}

static const char *shell_choice(size_t index)
{
    return index == 0 ? SHELL_NAME : NULL;
}

const Command completion_command = {
    .name = "completion",
    .operands = "SHELL",
    .fewest_operands = 1,
    .most_operands = 1,
    .choice = shell_choice,
    .summary = "Print the script for Tab completion",
    .description = "Prints a script with which the shell completes commands, options and "
                   "protocols. SHELL is bash. An installation already includes it.",
    .examples = (const char *const[]){"source <(qualify completion bash)", NULL},
    .run = run_completion,
};
