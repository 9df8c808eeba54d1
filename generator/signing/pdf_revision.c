#include "generator/signing/pdf_revision.h"

#include <stdlib.h>
#include <string.h>

#include "generator/signing/pdf_comparison.h"
#include "generator/signing/pdf_signature.h"

/* Of a field and its widget (ISO 32000-1, tables 164, 188, 220 and 232). None of them can act. */
static const char *const field_keys[] = {
    "/Type", "/Subtype", "/FT",   "/T",      "/TU", "/V",  "/Ff", "/Lock",
    "/Kids", "/Parent",  "/Rect", "/F",      "/P",  "/AP", "/AS", "/MK",
    "/DA",   "/DR",      "/BS",   "/Border", "/H",  "/M",  "/NM", NULL,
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
static size_t widget_of(const PdfFile *file, size_t number)
{
    const PdfValue field = pdf_object(file, number).value;
    const PdfValue list = pdf_follow(file, field, "/Kids");
    Bytes kids = pdf_inside(list);
    const size_t widget = list.kind == PDF_NONE ? number : pdf_referent(pdf_next(&kids));
    const PdfValue annotation = pdf_object(file, widget).value;
    const bool is_plain =
        is_inert(field) && is_inert(annotation) && pdf_is(pdf_entry(field, "/FT"), "/Sig") &&
        pdf_is(pdf_entry(annotation, "/Subtype"), "/Widget") && pdf_next(&kids).kind == PDF_NONE;
    return is_plain ? widget : 0;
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

static PdfValue signature_of(const PdfFile *file, size_t field)
{
    return pdf_follow(file, pdf_object(file, field).value, "/V");
}

/* `after` ends with the signature of that field. */
static RevisionStatus check_revision(Signature *signature, Arena *arena, const PdfFile *before,
                                     const PdfFile *after, size_t field)
{
    if (pdf_signature_read(signature, arena, after->bytes, signature_of(after, field)) !=
            SIGNATURE_FOUND ||
        signature->content.head.length < before->bytes.length) {
        return REVISION_UNSIGNED;
    }
    const PdfAddition addition = {field, widget_of(after, field)};
    if (addition.widget == 0 || hides_an_object(before, after) ||
        !pdf_adds_only(before, after, addition)) {
        return REVISION_CHANGED;
    }
    return takes_no_room(pdf_follow(after, pdf_object(after, addition.widget).value, "/Rect"))
               ? REVISION_SOUND
               : REVISION_VISIBLE;
}

typedef struct {
    size_t field;
    size_t length; /* of the file, when that field was signed */
} SignedField;

static int by_length(const void *first, const void *second)
{
    const size_t one = ((const SignedField *)first)->length;
    const size_t other = ((const SignedField *)second)->length;
    return (one > other) - (one < other);
}

/* In the order of signing; none unless the signer's is first, and all are signed. They are sought
 * among all objects, as Poppler may put a field on its page and leave it out of the form. */
static size_t find_fields(SignedField *fields, Arena *arena, Bytes pdf, size_t signed_length)
{
    g_autoptr(PdfFile) file = pdf_open(pdf);
    size_t count = 0;
    for (size_t number = 1; file != NULL && number < file->objects->len; number++) {
        if (!pdf_is(pdf_entry(pdf_object(file, number).value, "/FT"), "/Sig")) {
            continue;
        }
        Signature signature;
        if (count > MOST_LATER_SIGNATURES ||
            pdf_signature_read(&signature, arena, pdf, signature_of(file, number)) ==
                SIGNATURE_DAMAGED) {
            return 0;
        }
        fields[count++] = (SignedField){number, signature.length};
    }
    qsort(fields, count, sizeof *fields, by_length);
    return count > 0 && fields[0].length == signed_length ? count : 0;
}

RevisionStatus pdf_later_signatures(Signatures *later, Arena *arena, Bytes pdf,
                                    size_t signed_length)
{
    SignedField fields[1 + MOST_LATER_SIGNATURES];
    const size_t count = find_fields(fields, arena, pdf, signed_length);
    *later = (Signatures){ARENA_NEW(arena, Signature, count), 0};
    g_autoptr(PdfFile) before = pdf_open((Bytes){pdf.data, signed_length});
    if (before == NULL || count == 0 || fields[count - 1].length != pdf.length) {
        return REVISION_UNSIGNED;
    }
    for (size_t i = 1; i < count; i++) {
        g_autoptr(PdfFile) after = pdf_open((Bytes){pdf.data, fields[i].length});
        const RevisionStatus status = after != NULL
                                          ? check_revision(&later->items[later->count++], arena,
                                                           before, after, fields[i].field)
                                          : REVISION_UNSIGNED;
        if (status != REVISION_SOUND) {
            return status;
        }
        pdf_free(before);
        before = g_steal_pointer(&after);
    }
    return REVISION_SOUND;
}
