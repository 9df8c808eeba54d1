/* What the words in cells mean: outcomes, answers, and the ways to write nothing. */
#include <string.h>

#include <glib.h>

#include "generator/input/results/vocabulary.h"
#include "generator/input/text/words.h"

static const char *const outcome_words[STATE_UNKNOWN] = {
    [STATE_BLANK] = "",
    [STATE_FAILURE] = "failure|failures|failed|fail|f|x|broken|broke|break|fracture|fractured|"
                      "crack|cracked|ruptured|rupture|rompu|rompue|casse|cassee|fissure|fissuree|"
                      "defaillance|defaillant|defaillante|echec|bruch|b|gebrochen|ausfall|"
                      "ausgefallen|versagen|versagt|riss|anriss|defekt|nio|nichtinordnung|nok|ko|"
                      "notok|nichtbestanden|nonconforme|leftcensored|intervalcensored|uncensored|"
                      "censureagauche|censureeagauche|linkszensiert|intervallzensiert",
    [STATE_RUNOUT] =
        "runout|runouts|ro|censored|rightcensored|suspended|suspension|s|o|survived|"
        "survival|survivor|unbroken|unfailed|intact|intacte|nofailure|nonfailure|"
        "notfailed|notbroken|nofracture|nobreak|nocrack|dnf|pass|passed|ok|nonrompu|"
        "nonrompue|nonrupture|sansrupture|pasderupture|noncasse|noncassee|nr|censure|"
        "censuree|suspendu|suspendue|survie|survivant|survivante|durchlaufer|"
        "durchlaeufer|durchlauf|dl|d|keinbruch|ohnebruch|nichtgebrochen|keinausfall|"
        "uberlebt|ueberlebt|zensiert|intakt|bestanden|io|inordnung|didnotfail|uncracked|"
        "sansfissure|nonfissure|nonfissuree|tenue|conforme|ras|durchl|keinriss|ohneriss|keinanriss|"
        "ohneanriss|keinversagen|ohneversagen|censureadroite|censureeadroite|rechtszensiert",
    [STATE_EXCLUDED] = "excluded|exclude|invalid|void|discarded|exclu|exclue|invalide|nonvalide|"
                       "ecarte|ecartee|ungultig|ungueltig|ausgeschlossen|verworfen",
    [STATE_RUNNING] = "running|stillrunning|ongoing|inprogress|ontest|encours|lauft|laeuft|"
                      "lauftnoch|laufend",
};

State vocabulary_outcome(const char *word)
{
    Label label;
    label_read(&label, word);
    for (State state = STATE_FAILURE; state < STATE_UNKNOWN; state++) {
        if (label_spells(&label, label_all(&label), outcome_words[state])) {
            return state;
        }
    }
    if (strcmp(word, "×") == 0 || strcmp(word, "✗") == 0) {
        return STATE_FAILURE;
    }
    return strcmp(word, "○") == 0 || strcmp(word, "→") == 0 ? STATE_RUNOUT : STATE_UNKNOWN;
}

State vocabulary_asked_outcome(const char *name)
{
    Label label;
    label_read(&label, name);
    WordSet answers =
        label_find(&label, "is|has|flag|indicator|0|1|y|n|o|j|oui|ja|nein|true|false");
    answers |= label_find_runs(&label, "yesno|ouinon");
    const WordSet asked = label_all(&label) & ~answers;
    /* "Nr" and "F" are other columns' names, but "OK (y/n)" is a question. */
    const bool is_short = strlen(name) <= 2 || label_spells(&label, asked, "f|x|b|s|o|d");
    for (State state = STATE_FAILURE; state <= STATE_RUNOUT && !is_short; state++) {
        if (label_spells(&label, asked, outcome_words[state])) {
            return state;
        }
    }
    return STATE_UNKNOWN;
}

State vocabulary_censoring(const char *word)
{
    if (words_among(word, "right|droite|adroite|rechts")) {
        return STATE_RUNOUT;
    }
    const bool is_failure =
        vocabulary_timing(word) != TIMING_AT || words_among(word, "exact|exacte|exakt");
    return is_failure ? STATE_FAILURE : STATE_UNKNOWN;
}

Timing vocabulary_timing(const char *word)
{
    if (words_among(word, "left|leftcensored|gauche|agauche|censureagauche|censureeagauche|links|"
                          "linkszensiert")) {
        return TIMING_BEFORE;
    }
    return words_among(word, "interval|intervalcensored|intervalle|intervall|intervallzensiert")
               ? TIMING_BETWEEN
               : TIMING_AT;
}

bool vocabulary_mentions_runout(const char *note)
{
    static const char *const signs[] = {
        "runout",         "run out", "no fail", "not fail",   "not broken", "unbroken",
        "surviv",         "suspend", "stopped", "censor",     "non romp",   "sans rupture",
        "pas de rupture", "arret",   "durchl",  "kein bruch", "ohne bruch", "abgebrochen"};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (strstr(note, signs[i]) != NULL) {
            return true;
        }
    }
    return false;
}

bool vocabulary_is_yes(const char *word)
{
    return words_among(word, "yes|y|true|t|oui|vrai|v|ja|j|wahr|w");
}

bool vocabulary_is_no(const char *word)
{
    return words_among(word, "no|n|false|non|faux|nein|falsch");
}

bool vocabulary_is_ditto(const char *text)
{
    static const char *const marks[] = {"\"", "''", "〃", "„", "“", "”", "-\"-"};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        if (strcmp(text, marks[i]) == 0) {
            return true;
        }
    }
    return strchr("iIdD", *text) != NULL && words_among(text, "idem|ditto|dito|dto");
}

bool vocabulary_is_open_end(const char *text)
{
    return strcmp(text, "*") == 0 || strcmp(text, ".") == 0 || strcmp(text, "∞") == 0 ||
           (!g_ascii_isdigit(*text) && words_among(text, "inf|infinity"));
}

bool vocabulary_is_absent(const char *text)
{
    return text_is_blank(text) || (g_ascii_isalpha(*text) && words_among(text, "na|nan|null"));
}
