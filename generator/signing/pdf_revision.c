#include "generator/signing/pdf_revision.h"

#include <string.h>

#include "generator/signing/pdf_comparison.h"
#include "generator/signing/pdf_signature.h"

/* Of a field and its widget (ISO 32000-1, tables 164, 188, 220 and 232). None of them can act. */
static const char *const field_keys[] = {
    "/Type", "/Subtype", "/FT",     "/T", "/TU", "/V",  "/Ff", "/Lock",
    "/Kids", "/Parent",  "/Rect",   "/F", "/P",  "/AP", "/MK", "/DA",
    "/DR",   "/BS",      "/Border", "/H", "/M",  "/NM", NULL,
};

static bool is_inert(PdfValue dictionary)
{
    Bytes rest = pdf_inside(dictionary);
    for (PdfValue key = pdf_next(&rest); key.kind != PDF_NONE; key = pdf_next(&rest)) {
        if (!pdf_is_among(key, field_keys)) {
            return false;
        }
        pdf_next(&rest);
    }
    return pdf_is_unambiguous(dictionary);
}

static bool takes_no_room(PdfValue rectangle)
{
    Bytes rest = pdf_inside(rectangle);
    PdfValue corners[4];
    for (size_t i = 0; i < G_N_ELEMENTS(corners); i++) {
        corners[i] = pdf_next(&rest);
    }
    return pdf_same_number(corners[0], corners[2]) && pdf_same_number(corners[1], corners[3]) &&
           pdf_next(&rest).kind == PDF_NONE;
}

/* A field is its own widget, or has one kid. 0 if either holds more than a signature needs. */
static size_t widget_of(const PdfFile *file, PdfValue field)
{
    const PdfValue list = pdf_follow(file, field, "/Kids");
    Bytes kids = pdf_inside(list);
    const PdfValue widget = list.kind == PDF_NONE ? field : pdf_next(&kids);
    const bool is_plain =
        is_inert(pdf_resolve(file, field)) && is_inert(pdf_resolve(file, widget)) &&
        pdf_is(pdf_follow(file, field, "/FT"), "/Sig") &&
        pdf_is(pdf_follow(file, widget, "/Subtype"), "/Widget") && pdf_next(&kids).kind == PDF_NONE;
    return is_plain ? pdf_referent(widget) : 0;
}

static PdfValue field_at(const PdfFile *file, size_t index)
{
    Bytes fields = pdf_inside(pdf_follow(file, pdf_catalog_entry(file, "/AcroForm"), "/Fields"));
    for (size_t i = 0; i < index; i++) {
        pdf_next(&fields);
    }
    return pdf_next(&fields);
}

/* Where the run of such bytes that ends at `end` starts. */
static size_t run_start(Bytes text, size_t end, const char *bytes, size_t count)
{
    while (end > 0 && memchr(bytes, text.data[end - 1], count) != NULL) {
        end--;
    }
    return end;
}

/* Where the number of the object stands whose "obj" is at `offset`. */
static size_t heading_start(Bytes text, size_t offset)
{
    static const char blanks[] = " \t\n\f\r"; /* and the NUL */
    static const char digits[] = "0123456789";
    for (int word = 0; word < 2; word++) {
        offset =
            run_start(text, run_start(text, offset, blanks, sizeof blanks), digits, strlen(digits));
    }
    return offset;
}

/* A reader that mends a file takes the last object that bears each number, listed or not. */
static bool hides_an_object(const PdfFile *before, const PdfFile *after)
{
    const Bytes pdf = after->bytes;
    Bytes rest = bytes_after(pdf, before->bytes.length);
    for (const char *word = bytes_find(rest, "obj"); word != NULL; word = bytes_find(rest, "obj")) {
        const size_t offset = (size_t)(word - pdf.data);
        rest = bytes_after(pdf, offset + 1);
        const size_t start = heading_start(pdf, offset);
        Bytes heading = {pdf.data + start, offset - start};
        size_t number = 0;
        size_t generation = 0;
        if (!pdf_next_integer(&number, &heading) || !pdf_next_integer(&generation, &heading)) {
            continue;
        }
        const PdfObject listed = pdf_object(after, number);
        Bytes listed_heading = bytes_after(pdf, listed.offset);
        if (listed.value.kind != PDF_NONE &&
            pdf_next(&listed_heading).text.data < pdf.data + start) {
            return true;
        }
    }
    return false;
}

/* `after` ends with the signature of its field number `index`. */
static RevisionStatus check_revision(Signature *signature, Arena *arena, const PdfFile *before,
                                     const PdfFile *after, size_t index)
{
    const PdfValue field = field_at(after, index);
    if (pdf_signature_read(signature, arena, after->bytes, pdf_follow(after, field, "/V")) !=
            SIGNATURE_FOUND ||
        signature->content.head.length < before->bytes.length) {
        return REVISION_UNSIGNED;
    }
    const PdfAddition addition = {pdf_referent(field), widget_of(after, field)};
    if (addition.field == 0 || addition.widget == 0 || hides_an_object(before, after) ||
        !pdf_adds_only(before, after, addition)) {
        return REVISION_CHANGED;
    }
    return takes_no_room(pdf_follow(after, pdf_object(after, addition.widget).value, "/Rect"))
               ? REVISION_SOUND
               : REVISION_VISIBLE;
}

/* The file as it was when that field was signed; NULL if there is none. */
static PdfFile *open_revision(Arena *arena, const PdfFile *latest, size_t index)
{
    Signature signature;
    const PdfValue dictionary = pdf_follow(latest, field_at(latest, index), "/V");
    const bool is_signed =
        pdf_signature_read(&signature, arena, latest->bytes, dictionary) != SIGNATURE_DAMAGED;
    return is_signed ? pdf_open((Bytes){latest->bytes.data, signature.length}) : NULL;
}

RevisionStatus pdf_later_signatures(Signatures *later, Arena *arena, Bytes pdf,
                                    size_t signed_length)
{
    *later = (Signatures){ARENA_NEW(arena, Signature, MOST_LATER_SIGNATURES), 0};
    g_autoptr(PdfFile) latest = pdf_open(pdf);
    g_autoptr(PdfFile) before = pdf_open((Bytes){pdf.data, signed_length});
    if (latest == NULL || before == NULL) {
        return REVISION_UNSIGNED;
    }
    while (before->bytes.length < pdf.length) {
        const size_t index = later->count + 1;
        g_autoptr(PdfFile) after =
            later->count < MOST_LATER_SIGNATURES ? open_revision(arena, latest, index) : NULL;
        const RevisionStatus status = after != NULL ? check_revision(&later->items[later->count++],
                                                                     arena, before, after, index)
                                                    : REVISION_UNSIGNED;
        if (status != REVISION_SOUND) {
            return status;
        }
        pdf_free(before);
        before = g_steal_pointer(&after);
    }
    return REVISION_SOUND;
}
