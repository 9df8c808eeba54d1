#include "generator/cli/command.h"

#include <stdlib.h>

const char *option_value_name(const Option *option)
{
    static const char *const usual[] = {
        [VALUE_FILE] = "FILE", [VALUE_FOLDER] = "DIR", [VALUE_COUNT] = "N"};
    return option->value_name != NULL ? option->value_name : usual[option->kind];
}

const char *invocation_value(const Invocation *invocation, const Option *option)
{
    const Option *const *options = invocation->command->options;
    for (size_t i = 0; options != NULL && options[i] != NULL; i++) {
        if (options[i] == option) {
            return invocation->values[i];
        }
    }
    return NULL;
}

bool invocation_has(const Invocation *invocation, const Option *option)
{
    return invocation_value(invocation, option) != NULL;
}

size_t invocation_count(const Invocation *invocation, const Option *option, size_t otherwise)
{
    const char *value = invocation_value(invocation, option);
    return value != NULL ? strtoul(value, NULL, 10) : otherwise;
}

ExitStatus exit_status_worst(ExitStatus first, ExitStatus second)
{
    static const int gravity[EXIT_STATUS_COUNT] = {
        [STATUS_DONE] = 0,
        [STATUS_INCONCLUSIVE] = 1,
        [STATUS_NEGATIVE] = 2,
        [STATUS_ERROR] = 3,
    };
    return gravity[first] >= gravity[second] ? first : second;
}
