/* What the words in headers mean. */
#include <string.h>

#include "generator/input/results/vocabulary.h"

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
                      "2σa|pp|ptp|p2p|pkpk|pktopk|peakpeak|peaktopeak|peaktovalley|valleytopeak|"
                      "amplitudess|cretecrete|"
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

static const struct {
    const char *words;
    IntervalEnd end;
} interval_ends[] = {
    {"lower|low|from|inferieure|inf|de|untere|unten|von", {ROLE_CYCLES_FROM, true}},
    {"upper|high|to|superieure|sup|a|obere|oben|bis", {ROLE_CYCLES, true}},
    {"start|begin|left|debut|beginn|anfang", {ROLE_CYCLES_FROM, false}},
    {"end|right|fin|ende", {ROLE_CYCLES, false}},
};

static const char nominal_words[] =
    "nominalload|nominallevel|chargenominale|niveaunominal|nennlast";
static const char step_words[] =
    "level|loadlevel|loadstep|stresslevel|niveau|palier|horizont|laststufe|lastniveau|lasthorizont";
static const char frequency_words[] = "frequency|freq|frequence|haufigkeit";
static const char ending_words[] =
    "failure|failed|fail|fracture|crack|break|rupture|fissure|defaillance|bruch|ausfall|versagen|"
    "riss|anriss|runout";
static const char bound_words[] = "bound|limit|interval|borne|limite|intervalle|grenze|intervall";

Role vocabulary_role_named(const char *name)
{
    Role role = ROLE_SPECIMEN;
    while (role < ROLE_NONE && strcmp(role_names[role], name) != 0) {
        role++;
    }
    return role;
}

static bool names_several(const Label *name)
{
    return label_find(name, counted_things) != label_find(name, "specimen|sample|part|unit");
}

/* "No. of parts" counts them, where "Parts no." and "N° pièces" name them. */
static bool asks_how_many(const Label *name)
{
    const WordSet rest = label_all(name) & ~label_find(name, counted_things);
    return (label_spells(name, rest, "numberof|noof") ||
            (rest == 1 && label_spells(name, rest, "number"))) &&
           names_several(name);
}

/* Gives the words of any phrase that names a measure. */
static WordSet find_measure(LoadMeasure *found, const Label *name)
{
    WordSet of_measure[MEASURE_COUNT];
    WordSet phrases = 0;
    for (LoadMeasure measure = MEASURE_AMPLITUDE; measure < MEASURE_COUNT; measure++) {
        of_measure[measure] = label_find_runs(name, measure_phrases[measure]);
        phrases |= of_measure[measure];
    }
    *found = MEASURE_COUNT;
    for (LoadMeasure measure = MEASURE_AMPLITUDE; measure < MEASURE_COUNT; measure++) {
        if ((of_measure[measure] | (label_find(name, measure_words[measure]) & ~phrases)) != 0) {
            *found = measure;
        }
    }
    return phrases;
}

static Role role_spelt(const Label *name, WordSet words, Certainty certainty, bool drops_modifiers)
{
    for (Role role = ROLE_SPECIMEN; role < ROLE_NONE; role++) {
        const RoleWords *known = &role_words[role];
        const WordSet kept = drops_modifiers ? words & ~label_find(name, modifiers[role]) : words;
        if (label_spells(name, kept, certainty == CERTAINTY_USUAL ? known->usual : known->weak)) {
            return role;
        }
    }
    return ROLE_NONE;
}

/* A name is sought whole, then without its linking words, and then without modifiers too. */
static Role role_of(const Label *name, WordSet words, Certainty certainty)
{
    Role role = role_spelt(name, words, certainty, false);
    if (role == ROLE_NONE && name->count > 1) {
        const WordSet linked = words & ~label_find(name, linking_words);
        role = linked != words ? role_spelt(name, linked, certainty, false) : ROLE_NONE;
        role = role == ROLE_NONE ? role_spelt(name, linked, certainty, true) : role;
    }
    return role;
}

HeaderMeaning vocabulary_header(const char *name)
{
    Label label;
    label_read(&label, name);
    const WordSet all = label_all(&label);
    HeaderMeaning meaning = {
        .role = asks_how_many(&label) ? ROLE_COUNT : ROLE_NONE,
        .certainty = CERTAINTY_USUAL,
        .is_cumulative = label_find(&label, cumulative_words) != 0,
        .is_total = label_find(&label, "total|totaux|gesamt") != 0,
        .is_nominal_load = label_spells(&label, all, nominal_words),
        .may_be_count = strcmp(name, "number") == 0 || names_several(&label),
        .may_be_step_number = label_spells(&label, all, step_words),
        .is_frequency = label_spells(&label, all, frequency_words),
    };
    const WordSet phrases = find_measure(&meaning.measure, &label);
    const WordSet words = all & ~phrases;
    if (meaning.role == ROLE_NONE) {
        meaning.role = role_of(&label, words, CERTAINTY_USUAL);
    }
    if (meaning.role == ROLE_NONE) {
        meaning.certainty = CERTAINTY_WEAK;
        meaning.role = role_of(&label, words, CERTAINTY_WEAK);
    }
    if (label.count == 2 && strcmp(label.whole, "nb") == 0) {
        meaning.role = ROLE_NONE; /* the N of series B is no "nombre" */
    } else if (phrases != 0) {
        meaning.role = words == 0 || meaning.role == ROLE_LOAD ? ROLE_LOAD : ROLE_NONE;
    } else if (meaning.role == ROLE_NONE && vocabulary_asked_outcome(name) != STATE_UNKNOWN) {
        meaning.role = ROLE_OUTCOME;
        meaning.certainty = CERTAINTY_USUAL;
    }
    return meaning;
}

const char *vocabulary_strange_words(Arena *arena, const char *name, Role role, const char *known)
{
    const bool is_life = role == ROLE_CYCLES || role == ROLE_CYCLES_FROM;
    const Role kin = role == ROLE_START ? ROLE_LOAD : (is_life ? ROLE_CYCLES : role);
    const Role named = *name != '\0' ? vocabulary_header(name).role : role;
    if (role != ROLE_NONE && (named == role || named == kin)) {
        return "";
    }
    Label label;
    label_read(&label, name);
    LoadMeasure measure = MEASURE_COUNT;
    const WordSet phrases = find_measure(&measure, &label);
    WordSet understood = label_find(&label, linking_words) | label_find(&label, known) |
                         label_find(&label, ending_words) |
                         (kin == ROLE_LOAD ? phrases | unit_find_words(&label) : 0);
    if (kin != ROLE_NONE) {
        understood |= label_find_runs(&label, role_words[kin].usual) |
                      label_find(&label, role_words[kin].weak) | label_find(&label, modifiers[kin]);
    }
    for (size_t i = 0; i < COUNT_OF(interval_ends) && (is_life || role == ROLE_START); i++) {
        understood |= label_find(&label, interval_ends[i].words);
    }
    understood |= is_life ? label_find(&label, bound_words) : 0;
    understood |= role == ROLE_COUNT ? label_find(&label, frequency_words) : 0;
    return label_text(arena, &label, ~understood);
}

IntervalEnd vocabulary_interval_end(Arena *arena, const char *name)
{
    Label label;
    label_read(&label, name);
    /* Within "Nombre de cycles à rupture", they only link. */
    const WordSet inner = label_all(&label) >> 1U & ~(WordSet)1;
    for (size_t i = 0; i < COUNT_OF(interval_ends); i++) {
        WordSet end = label_find(&label, interval_ends[i].words);
        end &= (end & inner) != 0 ? ~label_find(&label, linking_words) : end;
        if (end == 0) {
            continue;
        }
        const char *rest = label_text(arena, &label, ~(end | label_find(&label, bound_words)));
        if (*rest == '\0' || vocabulary_header(rest).role == ROLE_CYCLES) {
            return interval_ends[i].end;
        }
    }
    return (IntervalEnd){.role = ROLE_NONE};
}

bool vocabulary_hints_at_scale(const char *name)
{
    return words_any_among(name, "log|log10|logn|lg|lgn|ln|lnn|k|m|10|x10|000|2n|2nf");
}

static bool announces_scale(const char *text)
{
    const bool has_digits = strpbrk(text, "0123456789") != NULL;
    return has_digits
               ? words_any_among(text, "x1000") || strstr(text, "x 1000") != NULL
               : words_any_among(text, "thousands|millions|milliers|tausend|tsd|millionen|mio|"
                                       "kcycles|kilocycles|mcycles|megacycles");
}

const SkippedRow *vocabulary_find_announced_scale(const Table *table)
{
    for (size_t i = 0; i < table->skipped_count; i++) {
        const SkippedRow *row = &table->skipped[i];
        if (row->reason != SKIPPED_REPEATED_HEADER && row->reason != SKIPPED_UNITS &&
            row->reason != SKIPPED_FILTERED &&
            announces_scale(words_fold(table->arena, words_excerpt(table->arena, row->text)))) {
            return row;
        }
    }
    return NULL;
}
