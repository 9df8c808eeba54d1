/* The headers and outcome words that laboratories use, in English, French and German. */
#pragma once

#include "generator/input/results/reading.h"
#include "generator/input/table/grid.h"
#include "generator/input/table/unit.h"

typedef enum {
    ROLE_SPECIMEN,
    ROLE_LOAD,
    ROLE_CYCLES,
    ROLE_OUTCOME,
    ROLE_START,
    ROLE_COUNT,
    ROLE_CYCLES_FROM,
    ROLE_TEMPERATURE,
    ROLE_GROUP,
    ROLE_NOTE,
    ROLE_EXCLUDED,
    ROLE_MODE,
    ROLE_NOMINAL_LOAD, /* only beside a load: alone, such a column is the load */
    ROLE_NONE,
} Role;

extern const char *const role_names[ROLE_NONE];

/* ROLE_NONE if it is not among role_names. */
Role vocabulary_role_named(const char *name);

typedef enum {
    CERTAINTY_NONE,
    CERTAINTY_WEAK, /* "N", "Level", "Time": a better column wins */
    CERTAINTY_USUAL,
} Certainty;

typedef struct {
    Role role;
    Certainty certainty;
    LoadMeasure measure; /* MEASURE_COUNT if the header names none */
    bool is_cumulative;
    bool is_total; /* of a specimen so far, or only of its step */
    bool is_nominal_load;
    bool may_be_count;       /* "Parts" may say how many */
    bool may_be_step_number; /* and "Level" which step */
    bool is_frequency;       /* of a rig, or of a result */
} HeaderMeaning;

/* `name` is a Heading's. */
HeaderMeaning vocabulary_header(const char *name);

/* The words of a name that mean nothing in a header of this role, and are not in the list of those
 * `known` besides; "" if there are none. */
const char *vocabulary_strange_words(Arena *arena, const char *name, Role role, const char *known);

/* What a column is read as, for its header to be held to. */
typedef struct {
    Role role;
    const char *known; /* a list of words beside the role's */
    const char *unit;  /* that is expected, or NULL */
    bool knows_name;   /* so only the unit and any legend are in doubt */
} HeaderUse;

/* All the words above a column that this use does not explain, folded; "" if there are none. */
const char *header_words_strange(const Table *table, size_t column, const HeaderUse *use);

/* A header for one end of an interval of life. */
typedef struct {
    Role role;     /* ROLE_CYCLES_FROM, ROLE_CYCLES or ROLE_NONE */
    bool is_plain; /* "Lower" is, but "Start" may also be a counter's reading */
} IntervalEnd;

IntervalEnd vocabulary_interval_end(Arena *arena, const char *name);

/* The outcome that a header such as "Failed?" asks about, else STATE_UNKNOWN. */
State vocabulary_asked_outcome(const char *name);

/* STATE_UNKNOWN also for codes and letters that depend on their column. */
State vocabulary_outcome(const char *word);

/* "Right", "Left", "Interval" and "Exact", which are outcomes only in a column of outcomes. */
State vocabulary_censoring(const char *word);
Timing vocabulary_timing(const char *word);

/* Whether a folded note, such as "run out, stopped early", speaks of survival. */
bool vocabulary_mentions_runout(const char *note);

bool vocabulary_is_yes(const char *word);
bool vocabulary_is_no(const char *word);

/* Whether a Heading's name hints that its numbers were scaled or transformed: "log n". */
bool vocabulary_hints_at_scale(const char *name);

/* A title or a footnote that says that numbers are scaled, as "cycles in thousands"; or NULL. */
const SkippedRow *vocabulary_find_announced_scale(const Table *table);

/* Whether a cell says "as above". */
bool vocabulary_is_ditto(const char *text);

/* What stands for the missing end of an interval: "*", "Inf". */
bool vocabulary_is_open_end(const char *text);

/* Blank, or what programs write for a missing value: "NA", "NaN". */
bool vocabulary_is_absent(const char *text);
