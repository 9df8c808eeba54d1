#include "generator/input/table/summary_rows.h"

#include <string.h>

#include <glib.h>

#include "generator/input/table/unit.h"
#include "generator/input/text/words.h"

/* These would hardly be part of a name. */
static const char plain_statistics[] =
    "total|totals|totaux|subtotal|sum|somme|summe|gesamt|zwischensumme|mean|average|avg|moyenne|"
    "mittelwert|durchschnitt|median|mediane|stdev|stddev|standarddeviation|deviation|ecart|"
    "ecarttype|standardabweichung|stabw|standardabw|stdabw|variance|varianz|variation|"
    "variationskoeffizient|streuung|scatter|dispersion";

static const char other_statistics[] =
    "sd|std|min|max|minimum|maximum|mini|maxi|count|anzahl|nombre|mittel|moy|mw|ø|σ|μ|sigma|cv|cov";

static const char qualifiers[] =
    "value|values|valeur|wert|of|de|des|du|la|der|in|en|all|grand|overall|general|generale|sous|"
    "standard|dev|type|coefficient|coeff|sample|arithmetic|geometric|log|cycles|lastspiele|life|"
    "load|charge|effort|last|strength|stress";

static bool names_statistic(const char *text)
{
    Label label;
    label_read(&label, text);
    const WordSet statistics =
        label_find_runs(&label, plain_statistics) | label_find_runs(&label, other_statistics);
    if (statistics == 0) {
        /* An x with a bar, which folding would take for a failure's mark. */
        return strcmp(text, "x\u0304") == 0 || strcmp(text, "x\u0305") == 0;
    }
    const WordSet known = statistics | label_find(&label, qualifiers) | unit_find_words(&label);
    return known == label_all(&label) && !label.is_cut;
}

static bool is_label_and_numbers(const TableRow *row)
{
    return row_number_count(row) + 1 == row_filled_count(row);
}

bool row_is_summary(const TableRow *row)
{
    const char *first = row_first_text(row);
    return !g_ascii_isdigit(*first) && names_statistic(first) && is_label_and_numbers(row);
}

bool row_may_be_summary(const TableRow *row)
{
    const char *first = row_first_text(row);
    if (!text_is_number(first)) {
        return words_any_among(first, plain_statistics) && is_label_and_numbers(row);
    }
    /* A label to the right stands where a note may, so it must be a statistic and no more. */
    const char *text = row->texts[row->count - 1];
    return !g_ascii_isdigit(*text) && words_any_among(text, plain_statistics) &&
           names_statistic(text) && is_label_and_numbers(row);
}

bool row_has_statistic_letter(const TableRow *row)
{
    const char *first = row_first_text(row);
    return strlen(first) == 1 && strchr("smn", *first) != NULL && is_label_and_numbers(row);
}
