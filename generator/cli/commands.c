#include "generator/cli/command.h"

extern const Command init_command;
extern const Command inspect_command;
extern const Command build_command;
extern const Command analyse_command;
extern const Command diff_command;
extern const Command plan_command;
extern const Command simulate_command;
extern const Command keygen_command;
extern const Command verify_command;
extern const Command approve_command;
extern const Command templates_command;
extern const Command completion_command;
extern const Command help_command;

const Command *const commands[] = {
    &init_command,      &inspect_command,
    &build_command,     &analyse_command,
    &diff_command,      &plan_command,
    &simulate_command,  &keygen_command,
    &verify_command,    &approve_command,
    &templates_command, &completion_command,
    &help_command,      NULL,
};
