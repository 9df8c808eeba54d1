/* Filling in templates from a JSON document. */
#pragma once

#include "generator/report/language/catalogue.h"
#include "generator/report/language/datum.h"
#include "generator/report/language/numbers.h"
#include "generator/report/language/output.h"
#include "generator/report/language/wording.h"

enum {
    MAX_INCLUDE_DEPTH = 16,
    BYTES_PER_WORK = 8, /* a tag, a term and a turn of a loop each cost one unit too */
};

typedef struct {
    const char *name;
    Datum value;
} Binding;

/* A name is sought from the innermost scope outwards: in its bindings, then in its item. */
typedef struct Scope Scope;
struct Scope {
    const Scope *outer;
    const Datum *item; /* what "." means; NULL if the scope only binds names */
    const Cursor *loop;
    const Binding *bindings;
    size_t binding_count;
};

/* The charts that templates may ask for, by name and argument (or NULL). */
typedef struct {
    bool (*has)(Wording *wording, const char *name, const char *argument); /* something to show */
    bool (*has_shown)(Wording *wording, const char *name, const char *argument);
    /* The figure's paragraph, with the id figure-ID; "" if there is nothing to show. */
    const char *(*markup)(Wording *wording, const char *name, const char *argument);
} ChartSource;

/* One expansion. To the charts it is just a source of words. */
struct Wording {
    Arena *arena;
    Diagnostics *diagnostics;
    const Catalogue *parts;
    const Catalogue *phrases;
    const json_t *data;
    NumberMarks marks;
    NoBreakSigns no_break;
    ChartSource *charts; /* NULL outside a document */

    const Scope *scope;
    Output *output;
    Location location; /* of the tag at hand */
    size_t include_depth;
    size_t phrase_depth;
    size_t work; /* what is left of the budget that stops a runaway template */
    bool failed;
    json_t *temporaries; /* the lists that formats have made */
};

Wording wording_open(const Catalogue *parts, const Catalogue *phrases, const json_t *data);

/* False if anything went wrong. */
bool wording_close(Wording *wording);

/* At the tag at hand, once however often a loop comes by. Gives null, to go on with. */
Datum wording_fail(Wording *wording, const char *format, ...) __attribute__((format(printf, 2, 3)));
Datum wording_fail_unknown(Wording *wording, const char *what, const char *name,
                           const char *const *known, size_t count);

/* False once the budget is spent. */
bool wording_spend(Wording *wording, size_t work);

Datum wording_evaluate(Wording *wording, const Expression *expression);

/* How a value prints without a format. */
const char *wording_write(Wording *wording, Datum datum);

const char *wording_phrase_with(Wording *wording, const char *key, const Binding *bindings,
                                size_t count);
void wording_expand_part(Wording *wording, Output *output, const char *name);
