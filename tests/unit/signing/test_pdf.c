#include <string.h>

#include "generator/signing/pdf_attachments.h"
#include "generator/signing/sign.h"
#include "generator/support/buffer.h"
#include "renderers/pdf/objects/file.h"
#include "tests/support/signing_fixture.h"
#include "tests/support/testing.h"

static DossierFile files[] = {
    {"results.json", {"{}", 2}},
    {"inputs/essai (n°1).csv", {"a\0b\nendstream\n", 14}},
    {"inputs/empty.csv", {"", 0}},
    {"inputs/results.json", {"[]", 2}},
};

static Bytes attached(SigningFixture *fixture, DossierFile *items, size_t count)
{
    Bytes pdf;
    assert_true(pdf_attach(&pdf, fixture->arena, fixture->pdf,
                           pdf_pack_attachments(fixture->arena, (DossierFiles){items, count}),
                           &fixture->diagnostics));
    return pdf;
}

static Bytes attached_and_signed(SigningFixture *fixture)
{
    Bytes pdf;
    assert_true(sign_pdf(&pdf, fixture->arena, attached(fixture, files, COUNT_OF(files)),
                         fixture->identity, &fixture->diagnostics));
    return pdf;
}

static void values_are_found_past_comments_strings_and_nesting(void **state)
{
    (void)state;
    Bytes text = BYTES_OF("<< /A (x \\) (>>) /B 1) % /B 2 >>\n/C<</B 3>>/D[1 2 4 0 R]/B 12 0 R>>");
    const PdfValue dictionary = pdf_next(&text);
    assert_int_equal(text.length, 0);
    assert_int_equal(pdf_entry(dictionary, "/B").kind, PDF_REFERENCE);
    assert_int_equal(pdf_entry(dictionary, "/B").number, 12);
    assert_int_equal(pdf_entry(pdf_entry(dictionary, "/C"), "/B").number, 3);
    assert_int_equal(pdf_entry(pdf_entry(dictionary, "/E"), "/B").kind, PDF_NONE);

    Bytes items = pdf_inside(pdf_entry(dictionary, "/D"));
    assert_int_equal(pdf_next(&items).kind, PDF_INTEGER);
    assert_int_equal(pdf_next(&items).kind, PDF_INTEGER);
    assert_int_equal(pdf_next(&items).kind, PDF_REFERENCE);
}

static void unended_and_endlessly_nested_values_are_none(void **state)
{
    const SigningFixture *fixture = *state;
    char *brackets = ARENA_NEW(fixture->arena, char, MEGABYTE + 1);
    memset(brackets, '[', MEGABYTE);
    const char *const texts[] = {"", "<< /A 1", "(a\\)", "<AB", "[1 )]", ">>", brackets};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Bytes text = {texts[i], strlen(texts[i])};
        assert_int_equal(pdf_next(&text).kind, PDF_NONE);
    }
}

static void attachments_come_back_from_a_signed_file(void **state)
{
    SigningFixture *fixture = *state;
    DossierFiles found;
    assert_true(pdf_read_attachments(&found, fixture->arena, attached_and_signed(fixture), "a.pdf",
                                     &fixture->diagnostics));
    assert_int_equal(found.count, COUNT_OF(files));
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const Bytes content = dossier_files_find(found, files[i].path)->content;
        assert_true(bytes_equal(content, files[i].content));
        assert_int_equal(content.data[content.length], '\0');
    }
}

static void the_order_of_attachments_changes_no_byte(void **state)
{
    DossierFile swapped[] = {files[1], files[0]};
    assert_true(bytes_equal(attached(*state, files, 2), attached(*state, swapped, 2)));
}

static void cairo_s_bytes_links_outline_and_tags_stay(void **state)
{
    SigningFixture *fixture = *state;
    const Bytes pdf = attached_and_signed(fixture);
    assert_memory_equal(pdf.data, fixture->pdf.data, fixture->pdf.length);

    g_autoptr(PdfFile) file = pdf_open(pdf);
    const PdfValue catalog = pdf_entry(file->trailer, "/Root");
    assert_int_equal(pdf_follow(file, file->trailer, "/Info").kind, PDF_DICTIONARY);
    assert_int_equal(pdf_follow(file, catalog, "/Outlines").kind, PDF_DICTIONARY);
    assert_int_equal(pdf_follow(file, catalog, "/StructTreeRoot").kind, PDF_DICTIONARY);
    assert_int_equal(pdf_follow(file, pdf_follow(file, catalog, "/Names"), "/Dests").kind,
                     PDF_DICTIONARY);

    Bytes annotations =
        pdf_inside(pdf_follow(file, pdf_object(file, pdf_first_page(file)).value, "/Annots"));
    const PdfValue first = pdf_follow(file, pdf_next(&annotations), "/Subtype");
    const PdfValue second = pdf_follow(file, pdf_next(&annotations), "/Subtype");
    assert_true(bytes_equal(first.text, BYTES_OF("/Link")));
    assert_true(bytes_equal(second.text, BYTES_OF("/Widget")));
}

static void assert_no_attachments(SigningFixture *fixture, Bytes pdf)
{
    DossierFiles found;
    assert_false(pdf_read_attachments(&found, fixture->arena, pdf, "a.pdf", &fixture->diagnostics));
    assert_refusal(fixture, "does not hold a dossier's attachments");
}

static void other_files_and_paths_that_leave_the_folder_are_refused(void **state)
{
    SigningFixture *fixture = *state;
    DossierFile outside = {"inputs/../../outside", BYTES_OF("x")};
    assert_no_attachments(fixture, attached(fixture, &outside, 1));
    assert_no_attachments(fixture, fixture->pdf);
    assert_no_attachments(fixture, BYTES_OF(""));
}

static void an_attachment_must_have_its_stated_size(void **state)
{
    SigningFixture *fixture = *state;
    const Bytes pdf = attached(fixture, files, 1);
    const size_t offset = (size_t)(bytes_find(pdf, "/Size 2 /") - pdf.data) + strlen("/Size ");
    assert_no_attachments(fixture, bytes_edited(fixture->arena, pdf, offset, 1, BYTES_OF("1")));
    assert_no_attachments(fixture, bytes_edited(fixture->arena, pdf, offset, 1, BYTES_OF("3")));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_found_past_comments_strings_and_nesting),
        cmocka_unit_test(unended_and_endlessly_nested_values_are_none),
        cmocka_unit_test(attachments_come_back_from_a_signed_file),
        cmocka_unit_test(the_order_of_attachments_changes_no_byte),
        cmocka_unit_test(cairo_s_bytes_links_outline_and_tags_stay),
        cmocka_unit_test(other_files_and_paths_that_leave_the_folder_are_refused),
        cmocka_unit_test(an_attachment_must_have_its_stated_size),
    };
    return cmocka_run_group_tests(tests, signing_up, signing_down);
}
