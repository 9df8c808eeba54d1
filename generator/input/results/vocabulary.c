#include "generator/input/results/vocabulary.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

enum {
    LONGEST_NAME = 256,
    LONGEST_PHRASE = 3, /* words */
};

const char *const role_names[ROLE_NONE] = {
    [ROLE_SPECIMEN] = "specimen",
    [ROLE_LOAD] = "load",
    [ROLE_CYCLES] = "cycles",
    [ROLE_OUTCOME] = "outcome",
    [ROLE_START] = "start",
    [ROLE_COUNT] = "count",
    [ROLE_CYCLES_FROM] = "cycles_from",
    [ROLE_TEMPERATURE] = "temperature",
    [ROLE_GROUP] = "group",
    [ROLE_NOTE] = "note",
    [ROLE_EXCLUDED] = "excluded",
    [ROLE_MODE] = "mode",
    [ROLE_NOMINAL_LOAD] = "nominal_load",
};

/* A header is known only if all its words are, so "Mean stress" and "Load ratio" are no loads. */
typedef struct {
    const char *usual;
    const char *weak;
} RoleWords;

static const RoleWords role_words[ROLE_NONE] = {
    [ROLE_SPECIMEN] =
        {"specimen|sample|piece|testpiece|eprouvette|echantillon|probe|proben|"
         "prufling|pruefling|prufkorper|probennummer|probennr|probenid|"
         "probenbezeichnung|pruflingsnummer|serial|sn|seriennummer|coupon|"
         "dut",
         "part|teil|bauteil|unit|item|id|no|nr|num|number|numero|nummer|name|test|"
         "essai|versuch|versuchsnr|versuchsnummer|lfd|ref|reference|repere|"
         "testno|testnr|testnumber|testid|specimens|samples|pieces|eprouvettes|parts"},
    [ROLE_LOAD] = {"load|loads|stress|force|effort|charge|contrainte|sollicitation|last|kraft|"
                   "spannung|belastung|beanspruchung|pruflast|prufkraft|nennspannung|laststufe|"
                   "lastniveau|lasthorizont|spannungshorizont|torque|couple|moment|drehmoment|"
                   "biegemoment|bendingmoment|bendingstress|pseudostress|lastamplitude|"
                   "kraftamplitude|spannungsamplitude|spannungsausschlag|ausschlagspannung|"
                   "nennspannungsamplitude|oberlast|oberspannung|oberkraft|spannungsschwingbreite|"
                   "lastschwingbreite|failureload|loadfailure|finalload|endload|failurelevel|"
                   "finallevel|failurestress|chargerupture|effortrupture|niveaurupture|"
                   "palierrupture|bruchlast|sa|fa|σa|sigmaa|smax|fmax|σmax|δσ|δs|δf",
                   "s|f|σ|sigma|level|niveau|palier|horizont|amplitude|amp|ampl|range|etendue|"
                   "schwingbreite|setpoint|consigne|sollwert|"
                   "pressure|pression|druck|voltage|volts|tension|strain|dehnung|vibration"},
    [ROLE_CYCLES] =
        {"cycles|life|lives|lifetime|fatiguelife|lifecycles|cyclesfailure|"
         "failurecycles|cyclesfracture|cyclesrupture|cyclecount|cyclescount|"
         "loadcycles|stresscycles|cyclesrun|cyclescompleted|dureevie|nbcycles|"
         "lastspielzahl|lastspielzahlen|lastspiele|lastwechsel|lastwechselzahl|"
         "lastzyklen|schwingspielzahl|schwingspiele|bruchlastspielzahl|"
         "bruchschwingspielzahl|zyklen|zyklenzahl|zyklenbruch|lastspielebruch|"
         "lebensdauer|timefailure|failuretime|hoursfailure|ttf|nf|ncycles|"
         "endurance|cyclessurvived|cyclesendtest|cyclesfailureload|cyclesfailurelevel|stateendtime",
         "n|cycle|time|temps|zeit|duration|duree|dauer|laufzeit|distance|mileage|"
         "counter|compteur|zahler|zahlerstand|cyclecounter|compteurcycles"},
    [ROLE_OUTCOME] = {"outcome|result|results|status|state|resultat|etat|statut|issue|ergebnis|"
                      "befund|zustand|verdict|event|censor|censored|censoring|cens|censure|"
                      "zensiert|zensierung|passfail",
                      ""},
    [ROLE_START] =
        {"startload|startingload|startlevel|startinglevel|firstlevel|firstload|"
         "initialload|initiallevel|startstress|initialstress|chargeinitiale|"
         "effortinitial|niveauinitial|palierinitial|premierpalier|premierniveau|"
         "niveaudepart|chargedepart|effortdepart|palierdepart|startlast|anfangslast|"
         "startniveau|startstufe|starthorizont|anfangsniveau|anfangsstufe|anfangshorizont",
         "start|depart"},
    [ROLE_COUNT] = {"count|counts|quantity|qty|quantite|effectif|anzahl|stuckzahl|probenanzahl|"
                    "probenzahl|nombre|nb|nbre|numberinstate",
                    ""},
    [ROLE_CYCLES_FROM] = {"cyclesfrom|fromcycles|cycleslower|lowercycles|lastinspection|"
                          "previousinspection|lastinspected|derniereinspection|derniercontrole|"
                          "letzteinspektion|letzteprufung|zyklenvon|timefrom|hoursfrom",
                          ""},
    [ROLE_TEMPERATURE] = {"temperature|temp|temperatur|pruftemperatur|degrees|ϑ|θ", ""},
    [ROLE_GROUP] = {"group|groupe|gruppe", "batch|lot|los|series|serie|versuchsreihe"},
    [ROLE_NOTE] = {"note|notes|comment|comments|remark|remarks|commentaire|commentaires|remarque|"
                   "remarques|observation|observations|bemerkung|bemerkungen|kommentar|anmerkung|"
                   "anmerkungen|notiz",
                   ""},
    [ROLE_EXCLUDED] = {"excluded|exclude|invalid|exclu|exclue|ungultig|ausgeschlossen", ""},
    [ROLE_MODE] = {"failuremode|failuremodes|modefailure|failuretype|typefailure|failurecause|"
                   "causefailure|failuremechanism|fracturemode|modedefaillance|moderupture|"
                   "typedefaillance|typerupture|causedefaillance|ausfallart|ausfallursache|"
                   "ausfallmodus|ausfallmechanismus|versagensart|schadensart|bruchart|fehlerart",
                   "mode"},
    [ROLE_NOMINAL_LOAD] = {"", ""},
};

static const char *const measure_words[MEASURE_COUNT] = {
    [MEASURE_AMPLITUDE] = "amplitude|amp|ampl|alternating|alternee|sa|fa|σa|lastamplitude|"
                          "kraftamplitude|spannungsamplitude|spannungsausschlag",
    [MEASURE_RANGE] =
        "range|etendue|schwingbreite|spannungsschwingbreite|lastschwingbreite|δσ|δs|δf",
    [MEASURE_MAXIMUM] =
        "max|maximum|maxi|maximale|peak|smax|fmax|σmax|oberlast|oberspannung|oberkraft",
};

/* Runs of words that name a measure other than that of their parts. */
static const char *const measure_phrases[MEASURE_COUNT] = {
    [MEASURE_AMPLITUDE] = "halfrange|semirange|singleamplitude|semiamplitude|peakamplitude|"
                          "demietendue|demiamplitude|halbeschwingbreite",
    [MEASURE_RANGE] = "doubleamplitude|twiceamplitude|2xamplitude|totalamplitude|fullamplitude|"
                      "amplitudetotale|amplitudedouble|doppelamplitude|doppelteamplitude|2sa|2fa|"
                      "2σa|pp|ptp|p2p|pkpk|pktopk|peakpeak|peaktopeak|peaktovalley|cretecrete|"
                      "creteacrete|spitzespitze|spitzezuspitze|deltas|deltaf|deltasigma",
    [MEASURE_MAXIMUM] = "",
};

static const char cumulative_words[] = "cumulative|cumulated|accumulated|cumul|cumule|cumules|"
                                       "cumulee|kumuliert|kumulierte|kumulativ";

static const char linking_words[] = "of|the|to|at|until|de|du|des|d|la|l|a|au|der|bis|zum|von";

static const char load_modifiers[] =
    "s|f|m|p|σ|sigma|applied|appliquee|applique|nominal|nominale|test|essai|level|"
    "niveau|palier|step|axial|amplitude|amp|ampl|alternating|alternee|sa|fa|σa|range|"
    "etendue|δσ|δs|δf|max|maximum|maxi|maximale|peak|smax|fmax|σmax";

static const char cycles_modifiers[] =
    "n|nf|nr|nb|nbr|nbre|no|num|number|nombre|anzahl|t|f|test|step|palier|per|par|"
    "applied|total|totaux|gesamt|cumulative|cumulated|accumulated|cumul|cumule|"
    "cumules|cumulee|kumuliert|kumulierte|kumulativ|erreichte|effectues|realises|atteints|"
    "last|final|dernier|letzte|level|niveau|stufe|pro|je";

static const char counted_things[] =
    "specimens|samples|parts|units|devices|items|pieces|eprouvettes|echantillons|proben|teile|"
    "bauteile|pruflinge|specimen|sample|part|unit";

/* Words that add nothing to the name beside them. */
static const char *const modifiers[ROLE_NONE] = {
    [ROLE_SPECIMEN] = "id|no|n|nr|num|number|numero|nummer|name|nom|ref|label|code|test",
    [ROLE_LOAD] = load_modifiers,
    [ROLE_CYCLES] = cycles_modifiers,
    [ROLE_OUTCOME] = "test|essai|indicator|flag|code|final|type",
    [ROLE_START] = "",
    [ROLE_COUNT] = counted_things,
    [ROLE_CYCLES_FROM] = "",
    [ROLE_TEMPERATURE] = "t|test|essai|oven|chamber|etuve|enceinte|ofen|kammer",
    [ROLE_GROUP] = "id|no|n|nr|number|name|test",
    [ROLE_NOTE] = "",
    [ROLE_EXCLUDED] = "",
    [ROLE_MODE] = "id|no|code|name",
    [ROLE_NOMINAL_LOAD] = "",
};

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

Role vocabulary_role_named(const char *name)
{
    Role role = ROLE_SPECIMEN;
    while (role < ROLE_NONE && strcmp(role_names[role], name) != 0) {
        role++;
    }
    return role;
}

/* Moves past a name's first word, and copies it. One too long to be known is left empty. */
static const char *take_word(char word[LONGEST_NAME], const char *name)
{
    const size_t length = strcspn(name, " ");
    g_strlcpy(word, name, length < LONGEST_NAME ? length + 1 : 1);
    return name + length + (name[length] == ' ');
}

/* Keeps a name's words that are not among `dropped`, or none if that is too long to be known. */
static void drop_words(char kept[LONGEST_NAME], const char *name, const char *dropped)
{
    *kept = '\0';
    while (*name != '\0') {
        char word[LONGEST_NAME];
        name = take_word(word, name);
        if (words_among(word, dropped)) {
            continue;
        }
        if (*word == '\0' || g_strlcat(kept, word, LONGEST_NAME) >= LONGEST_NAME) {
            *kept = '\0';
            return;
        }
        g_strlcat(kept, *name != '\0' ? " " : "", LONGEST_NAME);
    }
}

static bool has_word(const char *name, const char *words)
{
    while (*name != '\0') {
        char word[LONGEST_NAME];
        name = take_word(word, name);
        if (words_among(word, words)) {
            return true;
        }
    }
    return false;
}

/* Moves past a measure's phrase at the start of a name, and copies the measure's plain word. */
static const char *take_word_or_phrase(char word[LONGEST_NAME], const char *name)
{
    const char *end = name;
    for (size_t count = 0; count < LONGEST_PHRASE && *end != '\0'; count++) {
        end = take_word(word, end);
        if (end - name >= LONGEST_NAME) {
            break;
        }
        g_strlcpy(word, name, (size_t)(end - name) + 1);
        for (LoadMeasure measure = MEASURE_AMPLITUDE; measure < MEASURE_COUNT; measure++) {
            if (words_among(word, measure_phrases[measure])) {
                g_strlcpy(word, measure_names[measure], LONGEST_NAME);
                return end;
            }
        }
    }
    return take_word(word, name);
}

/* "load peak to peak" gives "load range". A name too long to be known gives "". */
static void simplify_measures(char plain[LONGEST_NAME], const char *name)
{
    *plain = '\0';
    while (*name != '\0') {
        char word[LONGEST_NAME];
        name = take_word_or_phrase(word, name);
        if (*word == '\0' || g_strlcat(plain, word, LONGEST_NAME) >= LONGEST_NAME) {
            *plain = '\0';
            return;
        }
        g_strlcat(plain, *name != '\0' ? " " : "", LONGEST_NAME);
    }
}

static WordKey key_without(const char *name, const char *dropped)
{
    char core[LONGEST_NAME];
    drop_words(core, name, dropped);
    return words_key(core);
}

static Role role_of(const char *name, Certainty certainty, bool drops_modifiers)
{
    const WordKey whole = key_without(name, "");
    for (Role role = ROLE_SPECIMEN; role < ROLE_NONE; role++) {
        const RoleWords *words = &role_words[role];
        const char *list = certainty == CERTAINTY_USUAL ? words->usual : words->weak;
        const WordKey key =
            drops_modifiers && *list != '\0' ? key_without(name, modifiers[role]) : whole;
        if (words_key_among(&key, list)) {
            return role;
        }
    }
    return ROLE_NONE;
}

static bool names_several(const char *name)
{
    return has_word(name, counted_things) && !has_word(name, "specimen|sample|part|unit");
}

/* "No. of parts" counts them, where "Parts no." and "N° pièces" name them. */
static bool asks_how_many(const char *name)
{
    char rest[LONGEST_NAME];
    drop_words(rest, name, counted_things);
    const bool is_asked = words_among(rest, "numberof|noof") ||
                          (words_among(rest, "number") && g_str_has_prefix(name, "number"));
    return is_asked && names_several(name);
}

HeaderMeaning vocabulary_header(const char *name)
{
    char plain[LONGEST_NAME];
    simplify_measures(plain, name);
    name = *plain != '\0' ? plain : name;
    HeaderMeaning meaning = {
        .role = ROLE_NONE,
        .measure = MEASURE_COUNT,
        .is_cumulative = has_word(name, cumulative_words),
        .is_total = has_word(name, "total|totaux|gesamt"),
    };
    for (LoadMeasure measure = MEASURE_AMPLITUDE; measure < MEASURE_COUNT; measure++) {
        if (has_word(name, measure_words[measure])) {
            meaning.measure = measure;
        }
    }

    if (asks_how_many(name)) {
        meaning.role = ROLE_COUNT;
        meaning.certainty = CERTAINTY_USUAL;
        return meaning;
    }

    char linked[LONGEST_NAME];
    drop_words(linked, name, linking_words);
    for (Certainty certainty = CERTAINTY_USUAL; certainty > CERTAINTY_NONE; certainty--) {
        meaning.role = role_of(name, certainty, false);
        if (meaning.role == ROLE_NONE) {
            meaning.role = role_of(linked, certainty, false);
        }
        if (meaning.role == ROLE_NONE) {
            meaning.role = role_of(linked, certainty, true);
        }
        if (meaning.role != ROLE_NONE) {
            meaning.certainty = certainty;
            return meaning;
        }
    }
    if (vocabulary_asked_outcome(name) != STATE_UNKNOWN) {
        meaning.role = ROLE_OUTCOME;
        meaning.certainty = CERTAINTY_USUAL;
    }
    return meaning;
}

static const char lower_words[] = "lower|low|from|inferieure|inf|de|untere|unten|von";
static const char upper_words[] = "upper|high|to|superieure|sup|a|obere|oben|bis";
static const char start_words[] = "start|begin|left|debut|beginn|anfang";
static const char end_words[] = "end|right|fin|ende";
static const char bound_words[] = "bound|limit|interval|borne|limite|intervalle|grenze|intervall";

const char *vocabulary_strange_words(Arena *arena, const char *name, Role role)
{
    const bool is_life = role == ROLE_CYCLES || role == ROLE_CYCLES_FROM;
    const Role kin = role == ROLE_START ? ROLE_LOAD : (is_life ? ROLE_CYCLES : role);
    const Role named = vocabulary_header(name).role;
    if (role != ROLE_NONE && (named == role || named == kin)) {
        return "";
    }
    char plain[LONGEST_NAME];
    simplify_measures(plain, name);
    const char *strange = "";
    for (const char *rest = *plain != '\0' ? plain : name; *rest != '\0';) {
        char word[LONGEST_NAME];
        rest = take_word(word, rest);
        const bool is_known =
            words_among(word, linking_words) || vocabulary_asked_outcome(word) != STATE_UNKNOWN ||
            (kin != ROLE_NONE &&
             (words_among(word, role_words[kin].usual) || words_among(word, role_words[kin].weak) ||
              words_among(word, modifiers[kin]))) ||
            (is_life && words_among(word, bound_words)) ||
            ((is_life || role == ROLE_START) && vocabulary_interval_end(word).role != ROLE_NONE) ||
            (role == ROLE_COUNT && vocabulary_is_frequency(word));
        if (!is_known) {
            strange = arena_format(arena, "%s%s%s", strange, *strange != '\0' ? " " : "", word);
        }
    }
    return strange;
}

IntervalEnd vocabulary_interval_end(const char *name)
{
    static const struct {
        const char *words;
        IntervalEnd end;
    } ends[] = {
        {lower_words, {ROLE_CYCLES_FROM, true}},
        {upper_words, {ROLE_CYCLES, true}},
        {start_words, {ROLE_CYCLES_FROM, false}},
        {end_words, {ROLE_CYCLES, false}},
    };
    char bare[LONGEST_NAME];
    drop_words(bare, name, bound_words);
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        char rest[LONGEST_NAME];
        drop_words(rest, bare, ends[i].words);
        if (has_word(bare, ends[i].words) &&
            (*rest == '\0' || vocabulary_header(g_strchomp(rest)).role == ROLE_CYCLES)) {
            return ends[i].end;
        }
    }
    return (IntervalEnd){.role = ROLE_NONE};
}

State vocabulary_asked_outcome(const char *name)
{
    char asked[LONGEST_NAME];
    const bool has_choice = g_str_has_suffix(name, " yes no");
    drop_words(asked, name,
               has_choice ? "yes|no" : "is|has|flag|indicator|0|1|y|n|o|j|oui|ja|nein|true|false");
    if (g_str_has_suffix(asked, " non")) {
        asked[strlen(asked) - strlen(" non")] = '\0';
    }
    const State state = vocabulary_outcome(asked);
    const bool is_question = state == STATE_FAILURE || state == STATE_RUNOUT;
    return is_question && strlen(asked) > 2 ? state : STATE_UNKNOWN;
}

State vocabulary_outcome(const char *word)
{
    for (State state = STATE_FAILURE; state < STATE_UNKNOWN; state++) {
        if (words_among(word, outcome_words[state])) {
            return state;
        }
    }
    if (strcmp(word, "×") == 0 || strcmp(word, "✗") == 0) {
        return STATE_FAILURE;
    }
    return strcmp(word, "○") == 0 || strcmp(word, "→") == 0 ? STATE_RUNOUT : STATE_UNKNOWN;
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

bool vocabulary_hints_at_scale(const char *name)
{
    return has_word(name, "log|log10|logn|lg|lgn|ln|lnn|k|m|10|x10|000|2n|2nf");
}

bool vocabulary_announces_scale(const char *text)
{
    const bool has_digits = strpbrk(text, "0123456789") != NULL;
    return has_digits ? has_word(text, "x1000") || strstr(text, "x 1000") != NULL
                      : has_word(text, "thousands|millions|milliers|tausend|tsd|millionen|mio|"
                                       "kcycles|kilocycles|mcycles|megacycles");
}

bool vocabulary_is_nominal_load(const char *name)
{
    return words_among(name, "nominalload|nominallevel|chargenominale|niveaunominal|nennlast");
}

bool vocabulary_may_be_count(const char *name)
{
    return words_among(name, "number") || names_several(name);
}

bool vocabulary_is_frequency(const char *name)
{
    return words_among(name, "frequency|freq|frequence|haufigkeit");
}

bool vocabulary_may_be_step_number(const char *name)
{
    return words_among(name,
                       "level|loadlevel|loadstep|stresslevel|niveau|palier|horizont|laststufe|"
                       "lastniveau|lasthorizont");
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

bool vocabulary_is_blank(const char *text)
{
    return text[strspn(text, "-/")] == '\0' || strcmp(text, "–") == 0 || strcmp(text, "—") == 0;
}

bool vocabulary_is_open_end(const char *text)
{
    return strcmp(text, "*") == 0 || strcmp(text, "∞") == 0 ||
           (!g_ascii_isdigit(*text) && words_among(text, "inf|infinity"));
}

bool vocabulary_is_absent(const char *text)
{
    return vocabulary_is_blank(text) ||
           (g_ascii_isalpha(*text) && words_among(text, "na|nan|null"));
}
