#include "generator/signing/pdf_comparison.h"

#include <string.h>

#include "generator/signing/pdf_metadata.h"
#include "renderers/pdf/objects/strings.h"

/* The entries that may differ. /AcroForm, /Metadata, /Fields and /Annots have their own checks. */
static const char *const catalog_keys[] = {"/AcroForm",   "/Metadata", "/DSS",
                                           "/Extensions", "/Version",  NULL};
static const char *const form_keys[] = {"/Fields", "/SigFlags",        "/DA",
                                        "/DR",     "/NeedAppearances", NULL};
static const char *const page_keys[] = {"/Annots", "/Tabs", NULL};
static const char *const information_keys[] = {"/Producer", "/ModDate", NULL};
static const char *const no_keys[] = {NULL};

typedef struct {
    const PdfFile *before;
    const PdfFile *after;
    PdfAddition addition;
    GArray *reached; /* the numbers of objects, in the order in which they are compared */
    GHashTable *is_reached;
} PdfComparison;

static bool same_value(PdfComparison *comparison, PdfValue before, PdfValue after);

static void reach(PdfComparison *comparison, size_t number)
{
    if (g_hash_table_add(comparison->is_reached, GSIZE_TO_POINTER(number))) {
        g_array_append_val(comparison->reached, number);
    }
}

/* `added` is an object that may stand at the end of the later list, or 0. */
static bool same_members(PdfComparison *comparison, Bytes before, Bytes after, size_t added)
{
    for (PdfValue member = pdf_next(&before); member.kind != PDF_NONE; member = pdf_next(&before)) {
        if (!same_value(comparison, member, pdf_next(&after))) {
            return false;
        }
    }
    const PdfValue more = pdf_next(&after);
    return more.kind == PDF_NONE ||
           (added != 0 && pdf_referent(more) == added && pdf_next(&after).kind == PDF_NONE);
}

static bool has_entries_of(PdfComparison *comparison, PdfValue dictionary, PdfValue other,
                           const char *const *free_keys)
{
    Bytes rest = pdf_inside(other);
    for (PdfValue key = pdf_next(&rest); key.kind != PDF_NONE; key = pdf_next(&rest)) {
        const PdfValue value = pdf_next(&rest);
        g_autofree char *name = g_strndup(key.text.data, key.text.length);
        if (!pdf_is_among(key, free_keys) &&
            !same_value(comparison, value, pdf_entry(dictionary, name))) {
            return false;
        }
    }
    return true;
}

static size_t count_entries(PdfValue dictionary, const char *const *free_keys)
{
    size_t count = 0;
    Bytes rest = pdf_inside(dictionary);
    for (PdfValue key = pdf_next(&rest); key.kind != PDF_NONE; key = pdf_next(&rest)) {
        count += !pdf_is_among(key, free_keys);
        pdf_next(&rest);
    }
    return count;
}

static bool same_entries(PdfComparison *comparison, PdfValue before, PdfValue after,
                         const char *const *free_keys)
{
    return pdf_is_unambiguous(before) && pdf_is_unambiguous(after) &&
           count_entries(before, free_keys) == count_entries(after, free_keys) &&
           has_entries_of(comparison, after, before, free_keys);
}

static bool same_value(PdfComparison *comparison, PdfValue before, PdfValue after)
{
    const bool is_verbatim = bytes_equal(before.text, after.text);
    if (before.kind != after.kind) {
        return pdf_same_number(before, after);
    }
    switch (before.kind) {
    case PDF_REFERENCE:
        reach(comparison, before.number);
        return before.number == after.number;
    case PDF_DICTIONARY:
        return is_verbatim ? same_members(comparison, pdf_inside(before), pdf_inside(after), 0)
                           : same_entries(comparison, before, after, no_keys);
    case PDF_ARRAY:
        return same_members(comparison, pdf_inside(before), pdf_inside(after), 0);
    case PDF_STRING:
        return is_verbatim || strcmp(pdf_string_text(comparison->after->pool, before),
                                     pdf_string_text(comparison->after->pool, after)) == 0;
    default:
        return is_verbatim || pdf_same_number(before, after);
    }
}

/* Two dictionaries whose list, under the first of `free_keys`, may have gained `added`. */
static bool same_but_for(PdfComparison *comparison, PdfValue before, PdfValue after,
                         const char *const *free_keys, size_t added)
{
    const PdfValue earlier = pdf_follow(comparison->before, before, free_keys[0]);
    const PdfValue later = pdf_follow(comparison->after, after, free_keys[0]);
    const bool is_list = later.kind == PDF_ARRAY || pdf_entry(after, free_keys[0]).kind == PDF_NONE;
    return is_list && same_entries(comparison, before, after, free_keys) &&
           same_members(comparison, pdf_inside(earlier), pdf_inside(later), added);
}

static bool same_object(PdfComparison *comparison, size_t number)
{
    const PdfObject before = pdf_object(comparison->before, number);
    const PdfObject after = pdf_object(comparison->after, number);
    if ((before.stream.data == NULL) != (after.stream.data == NULL) ||
        !bytes_equal(before.stream, after.stream)) {
        return false;
    }
    if (number == comparison->before->catalog) {
        return same_entries(comparison, before.value, after.value, catalog_keys) &&
               same_but_for(comparison, pdf_catalog_entry(comparison->before, "/AcroForm"),
                            pdf_catalog_entry(comparison->after, "/AcroForm"), form_keys,
                            comparison->addition.field);
    }
    if (pdf_is(pdf_entry(before.value, "/Type"), "/Page")) {
        return same_but_for(comparison, before.value, after.value, page_keys,
                            comparison->addition.widget);
    }
    return same_value(comparison, before.value, after.value);
}

bool pdf_adds_only(const PdfFile *before, const PdfFile *after, PdfAddition addition)
{
    g_autoptr(GArray) reached = g_array_new(FALSE, FALSE, sizeof(size_t));
    g_autoptr(GHashTable) is_reached = g_hash_table_new(g_direct_hash, g_direct_equal);
    PdfComparison comparison = {before, after, addition, reached, is_reached};
    reach(&comparison, before->catalog);
    bool is_same = before->catalog == after->catalog &&
                   pdf_entry(after->trailer, "/Encrypt").kind == PDF_NONE &&
                   same_entries(&comparison, pdf_follow(before, before->trailer, "/Info"),
                                pdf_follow(after, after->trailer, "/Info"), information_keys) &&
                   pdf_metadata_agree(after);
    for (size_t i = 0; is_same && i < reached->len; i++) {
        is_same = same_object(&comparison, g_array_index(reached, size_t, i));
    }
    return is_same;
}
