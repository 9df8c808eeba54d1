#include "generator/input/workbook/compound_file.h"
#include "generator/input/workbook/xls.h"

enum {
    RECORD_HEADER_BYTES = 4,
    IS_WIDE = 1, /* the flags of a text */
    HAS_PHONETICS = 4,
    HAS_RUNS = 8,
};

bool xls_next_record(XlsCursor *cursor)
{
    const size_t length = little_endian_at(cursor->rest, 2, 2);
    if (cursor->is_cut_short || cursor->rest.length < RECORD_HEADER_BYTES + length) {
        return false;
    }
    cursor->type = (XlsType)little_endian_at(cursor->rest, 0, 2);
    cursor->body = (Bytes){cursor->rest.data + RECORD_HEADER_BYTES, length};
    cursor->rest = bytes_after(cursor->rest, RECORD_HEADER_BYTES + length);
    return true;
}

static bool has_more(XlsCursor *cursor)
{
    while (cursor->body.length == 0 && !cursor->is_cut_short) {
        cursor->is_cut_short =
            little_endian_at(cursor->rest, 0, 2) != XLS_CONTINUE || !xls_next_record(cursor);
    }
    return !cursor->is_cut_short;
}

uint64_t xls_take(XlsCursor *cursor, size_t size)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size && has_more(cursor); i++) {
        number |= (uint64_t)(unsigned char)*cursor->body.data << (8 * i);
        cursor->body = bytes_after(cursor->body, 1);
    }
    return number;
}

void xls_skip(XlsCursor *cursor, size_t size)
{
    while (size > 0 && has_more(cursor)) {
        const size_t skipped = MIN(size, cursor->body.length);
        cursor->body = bytes_after(cursor->body, skipped);
        size -= skipped;
    }
}

/* Where letters go on in another record, that says anew how wide they are. Gives how many came. */
static size_t take_letters(gunichar2 *letters, size_t length, XlsCursor *cursor, uint64_t flags)
{
    size_t count = 0;
    for (; count < length && !cursor->is_cut_short; count++) {
        flags = cursor->body.length == 0 ? xls_take(cursor, 1) : flags;
        const gunichar2 letter = (gunichar2)xls_take(cursor, (flags & IS_WIDE) != 0 ? 2 : 1);
        letters[count] = letter != 0 ? letter : ' ';
    }
    return count;
}

static void add_run(RichText *text, const gunichar2 *letters, size_t length, RunFont font)
{
    char *run = g_utf16_to_utf8(letters, (glong)length, NULL, NULL, NULL);
    rich_text_add(text, run != NULL ? run : "\uFFFD", font);
    g_free(run);
}

const char *xls_take_text(XlsCursor *cursor, size_t length, const Workbook *workbook, Arena *arena)
{
    const uint64_t flags = xls_take(cursor, 1);
    size_t run_count = (flags & HAS_RUNS) != 0 ? xls_take(cursor, 2) : 0;
    const size_t phonetic_bytes = (flags & HAS_PHONETICS) != 0 ? xls_take(cursor, 4) : 0;
    gunichar2 *letters = g_new(gunichar2, length + 1);
    length = take_letters(letters, length, cursor, flags);
    run_count = cursor->type == XLS_RICH_TEXT ? xls_take(cursor, 2) : run_count;

    RichText text = rich_text_new();
    RunFont font = {0};
    size_t start = 0;
    for (size_t i = 0; i < run_count && !cursor->is_cut_short; i++) {
        const size_t next_start = xls_take(cursor, 2);
        const size_t next_font = xls_take(cursor, 2);
        const size_t end = CLAMP(next_start, start, length);
        add_run(&text, letters + start, end - start, font);
        font = next_font < workbook->font_count ? workbook->fonts[next_font] : (RunFont){0};
        start = end;
    }
    add_run(&text, letters + start, length - start, font);
    xls_skip(cursor, phonetic_bytes);

    const char *taken = rich_text_take(&text, arena);
    rich_text_free(&text);
    g_free(letters);
    return taken;
}
