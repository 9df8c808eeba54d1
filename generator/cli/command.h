/* A command, described as data: the parser, --help, the manual page and shell completion all read
 * the same description. To add one, define a Command in a file of its own and list it in
 * commands.c. */
#pragma once

#include <stdint.h>

#include "generator/support/diagnostics.h"

typedef enum {
    STATUS_DONE = 0,
    STATUS_NEGATIVE = 1, /* --gate on not-qualified or a regression; a failed verification */
    STATUS_ERROR = 2,    /* bad usage, bad input or an I/O error */
    STATUS_INCONCLUSIVE = 3,
    /* These pass only from a task to its command, which gives one of the above for them. */
    STATUS_EVALUATED,
    STATUS_PASSED_ON_DEFAULT,
    EXIT_STATUS_COUNT,
} ExitStatus;

typedef enum {
    VALUE_NONE, /* a flag */
    VALUE_TEXT,
    VALUE_FILE,
    VALUE_FOLDER,
    VALUE_COUNT, /* a whole number from 1 up, which the parser checks */
} ValueKind;

typedef struct {
    const char *name; /* "output" for --output */
    char letter;      /* 'o' for -o, or 0 */
    ValueKind kind;
    const char *value_name; /* "URL"; a file, folder or count has a usual one */
    const char *help;       /* a phrase without a full stop */
    const char *fallback;   /* the value when the option is not given */
    bool required;
    bool repeats; /* it may be given several times; a command has at most one such option */
} Option;

typedef struct Invocation Invocation;

#define ANY_NUMBER SIZE_MAX

typedef struct {
    const char *name;
    const char *alias;
    const char *operands; /* "CAMPAIGN..." */
    size_t fewest_operands;
    size_t most_operands;

    /* For completion. `choice` gives the words that the first operand may be, then NULL; any other
     * operand is a path. */
    const char *(*choice)(size_t index);
    bool paths_are_folders;

    const char *summary;          /* one line without a full stop */
    const char *description;      /* paragraphs, which --help wraps */
    const Option *const *options; /* up to a NULL; --help is implied */
    const char *const *examples;  /* whole command lines, up to a NULL */

    /* Afterwards the diagnostics are printed and standard output is checked, so a command may
     * simply printf. */
    ExitStatus (*run)(const Invocation *invocation);
} Command;

struct Invocation {
    const Command *command;
    const char **operands; /* as many as the command allows */
    size_t operand_count;
    const char **values;   /* in the order of the command's options */
    const char **repeated; /* every value of the option that repeats */
    size_t repeated_count;
    Arena *arena;
    Diagnostics *diagnostics;
};

/* What is wrong with the command line. REFUSE is also STATUS_ERROR, for a command to return. */
#define invocation_error(invocation, ...)                                                          \
    diagnostics_error((invocation)->diagnostics, (Location){0}, __VA_ARGS__)
#define REFUSE(invocation, ...) (invocation_error(invocation, __VA_ARGS__), STATUS_ERROR)

const char *option_value_name(const Option *option);

/* From the command line, else the fallback, else NULL. */
const char *invocation_value(const Invocation *invocation, const Option *option);
bool invocation_has(const Invocation *invocation, const Option *option);

/* Of a VALUE_COUNT option. */
size_t invocation_count(const Invocation *invocation, const Option *option, size_t otherwise);

/* An error is worse than a negative answer, which is worse than an inconclusive one. */
ExitStatus exit_status_worst(ExitStatus first, ExitStatus second);

/* Up to a NULL, in the order in which --help lists them. */
extern const Command *const commands[];
