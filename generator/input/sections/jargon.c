#include "generator/input/sections/jargon.h"

#include <glib.h>

#include "generator/input/text/words.h"

#define NO_PROTOCOL PROTOCOL_TYPE_COUNT

typedef struct {
    const char *words; /* as words_among takes them */
    ProtocolType protocol;
    const char *advice; /* NULL: the protocol says it all */
} JargonTerm;

static const JargonTerm terms[] = {
    {"sn|sncurve|sntest|wohler|woehler|wohlercurve|wohlerlinie|wohlerkurve|wohlerversuch|"
     "courbedewohler|stresslife|finitelife|pearlstring|perlenschnur|horizont|zeitfestigkeit",
     PROTOCOL_CONSTANT_AMPLITUDE, NULL},
    {"fatiguelimit|endurancelimit|upanddown|updown|dixon|dixonmood|bruceton|probit|escalier|"
     "limitedendurance|limitedefatigue|treppenstufe|treppenstufen|treppenstufenverfahren|"
     "dauerfestigkeit",
     PROTOCOL_STAIRCASE, NULL},
    {"prot|loadincrease|laststeigerung|laststeigerungsversuch", PROTOCOL_LOCATI, NULL},
    {"life|lifedata|durability|endurance|lebensdauer|dureedevie", PROTOCOL_LIFE_TEST, NULL},
    {"alt|accelerated|arrhenius|inversepower", PROTOCOL_ACCELERATED_LIFE, NULL},
    {"weibull|weibullanalysis", PROTOCOL_LIFE_TEST,
     "set 'protocol.type' to life-test, and 'model.distribution' to weibull"},
    {"beta|β|weibullslope|weibullshape|weibullmodulus|weibayes|formparameter", PROTOCOL_LIFE_TEST,
     "set 'model.shape', in a life-test, if the Weibull shape is known; otherwise it is fitted"},
    {"eta|η|characteristiclife", PROTOCOL_LIFE_TEST,
     "set nothing: a life-test's Weibull fit gives the characteristic life"},
    {"successrun|bogey|zerofailure|testtopass", PROTOCOL_LIFE_TEST,
     "set 'protocol.type' to life-test, and give 'target.reliability' and 'target.confidence'"},
    {"b10|l10|blife|b10life", PROTOCOL_LIFE_TEST,
     "set 'target.b10', or b1, b5 and so on, to the life that is asked for"},
    {"fat|fatclass|weld|weldclass|iiw|detailcategory|kerbfall", PROTOCOL_CONSTANT_AMPLITUDE,
     "set 'target.fat' to the class, in a constant-amplitude test"},
    {"basquin|exponent|basquinexponent|neigung|pente", PROTOCOL_CONSTANT_AMPLITUDE,
     "set 'model.slope' to the b of N S^b = A"},
    {"cl|confidencelevel|confiance|aussagewahrscheinlichkeit", NO_PROTOCOL,
     "set 'target.confidence'"},
    {"fiabilite|zuverlassigkeit|uberlebenswahrscheinlichkeit", NO_PROTOCOL,
     "set 'target.reliability'"},
    {"suspension|suspensions|censoring|cutoff|grenzlastspielzahl", NO_PROTOCOL,
     "set 'protocol.runout' to the life at which a test is stopped"},
};

static const JargonTerm *find_term(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(terms); i++) {
        if (words_among(word, terms[i].words)) {
            return &terms[i];
        }
    }
    return NULL;
}

/* "R90C90", "R95/C50", "P90 C90" or "R99.9". Gives NULL for any other word. */
static const char *reliability_advice(Arena *arena, const char *word)
{
    char **parts = g_regex_split_simple(
        "^[RP] ?(\\d\\d(?:[.,]\\d+)?) ?%?(?:[ /_-]*C ?(\\d\\d) ?%?)?$", word, G_REGEX_CASELESS, 0);
    const size_t count = g_strv_length(parts); /* the groups, between two empty ends */
    const char *advice = NULL;
    if (count > 2) {
        advice =
            arena_format(arena, "write 'target: {reliability: %s %%%s}'", parts[1],
                         count > 3 ? arena_format(arena, ", confidence: %s %%", parts[2]) : "");
    }
    g_strfreev(parts);
    return advice;
}

ProtocolType jargon_protocol(const char *word)
{
    Arena *scratch = arena_new();
    const bool is_reliability = reliability_advice(scratch, word) != NULL;
    arena_free(scratch);
    const JargonTerm *term = find_term(word);
    if (term != NULL) {
        return term->protocol;
    }
    return is_reliability ? PROTOCOL_LIFE_TEST : NO_PROTOCOL;
}

const char *jargon_advice(Arena *arena, const char *word)
{
    const JargonTerm *term = find_term(word);
    const char *advice = term != NULL ? term->advice : reliability_advice(arena, word);
    if (term != NULL && advice == NULL) {
        advice = arena_format(arena, "set 'protocol.type' to %s", protocol_names[term->protocol]);
    }
    return advice != NULL ? arena_format(arena, "for '%s', %s", words_excerpt(arena, word), advice)
                          : NULL;
}
