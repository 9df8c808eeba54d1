#include "generator/signing/manifest.h"
#include "generator/support/buffer.h"
#include "tests/support/testing.h"

/* FIPS 180-2, example B.1. */
#define HASH_OF_ABC "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"

static void is_written_as_sha256sum_writes_it_and_read_back(void **state)
{
    DossierFile files[] = {
        {"results.json", BYTES_OF("abc")},
        {"inputs/a\\b\nc é.csv", BYTES_OF("abc")},
    };
    const Bytes text = manifest_write(*state, (DossierFiles){files, COUNT_OF(files)});
    assert_string_equal(text.data, "\\" HASH_OF_ABC "  inputs/a\\\\b\\nc é.csv\n" HASH_OF_ABC
                                   "  results.json\n");

    Manifest manifest;
    Diagnostics diagnostics = {.arena = *state};
    assert_true(manifest_parse(&manifest, *state, text, MANIFEST_NAME, &diagnostics));
    assert_int_equal(manifest.count, 2);
    assert_string_equal(manifest.entries[0].path, files[1].path);
    assert_string_equal(manifest.entries[1].sha256, HASH_OF_ABC);
}

static void a_bad_line_is_refused_with_its_number(void **state)
{
    const Bytes bad_lines[] = {
        BYTES_OF("\n"),
        BYTES_OF(HASH_OF_ABC "  unended"),
        BYTES_OF(HASH_OF_ABC "\n"),
        BYTES_OF(HASH_OF_ABC "  \n"),
        BYTES_OF(HASH_OF_ABC "0  long-hash\n"),
        BYTES_OF(HASH_OF_ABC "  /absolute\n"),
        BYTES_OF(HASH_OF_ABC "  inputs/../../outside\n"),
        BYTES_OF(HASH_OF_ABC "  ./dot\n"),
        BYTES_OF(HASH_OF_ABC "  folder/\n"),
        BYTES_OF(HASH_OF_ABC "  nul\0byte\n"),
        BYTES_OF("\\" HASH_OF_ABC "  unknown\\escape\n"),
        BYTES_OF("\\" HASH_OF_ABC "  last\\\n"),
    };
    for (size_t i = 0; i < COUNT_OF(bad_lines); i++) {
        GString *text = g_string_new(HASH_OF_ABC "  ...\n");
        buffer_append(text, bad_lines[i]);
        Manifest manifest;
        Diagnostics diagnostics = {.arena = *state};
        assert_false(manifest_parse(&manifest, *state, buffer_finish(*state, text), MANIFEST_NAME,
                                    &diagnostics));
        assert_int_equal(diagnostics.items[0].location.line, 2);
    }
}

static void a_path_stands_only_once(void **state)
{
    const Bytes text = BYTES_OF(HASH_OF_ABC "  a\n" HASH_OF_ABC "  b\n" HASH_OF_ABC "  a\n");
    Manifest manifest;
    Diagnostics diagnostics = {.arena = *state};
    assert_false(manifest_parse(&manifest, *state, text, MANIFEST_NAME, &diagnostics));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_written_as_sha256sum_writes_it_and_read_back),
        cmocka_unit_test(a_bad_line_is_refused_with_its_number),
        cmocka_unit_test(a_path_stands_only_once),
    };
    return cmocka_run_group_tests(tests, arena_up, arena_down);
}
