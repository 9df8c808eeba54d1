/* What the sheets of an xlsx workbook share: texts and styles. */
#include <string.h>

#include "generator/input/text/words.h"
#include "generator/input/workbook/xlsx.h"

/* Undoes escapes such as _x000D_, in place. */
static const char *unescaped(char *text)
{
    char *written = text;
    for (const char *next = text; *next != '\0';) {
        if (next[0] == '_' && next[1] == 'x' && strspn(next + 2, "0123456789ABCDEFabcdef") == 4 &&
            next[6] == '_') {
            const gunichar letter = (gunichar)g_ascii_strtoull(next + 2, NULL, 16);
            next += strlen("_x000D_");
            written += g_unichar_to_utf8(g_unichar_isprint(letter) ? letter : ' ', written);
        } else {
            *written++ = *next++;
        }
    }
    *written = '\0';
    return text;
}

void xlsx_text_start_tag(XlsxText *text, const XmlTag *tag)
{
    if (tag_is(tag, "rPh")) {
        text->is_phonetic = true;
    } else if (tag_is(tag, "vertAlign")) {
        text->font.is_raised = strcmp(tag_attribute(tag, "val"), "superscript") == 0;
        text->font.is_lowered = strcmp(tag_attribute(tag, "val"), "subscript") == 0;
    } else if (tag_is(tag, "strike")) {
        text->font.is_struck_out = !words_among(tag_attribute(tag, "val"), "0|false");
    }
}

void xlsx_text_end_tag(XlsxText *text, const XmlTag *tag)
{
    if (tag_is(tag, "v") || (tag_is(tag, "t") && !text->is_phonetic)) {
        rich_text_add(&text->text, unescaped(tag->text), text->font);
    } else if (tag_is(tag, "r")) {
        text->font = (RunFont){0};
    } else if (tag_is(tag, "rPh")) {
        text->is_phonetic = false;
    }
}

typedef struct {
    PartReader reader;
    Workbook *workbook;
    XlsxText string;
} StringsReader;

static bool start_in_strings(PartReader *reader, const XmlTag *tag)
{
    xlsx_text_start_tag(&((StringsReader *)reader)->string, tag);
    return true;
}

static bool end_in_strings(PartReader *reader, const XmlTag *tag)
{
    StringsReader *strings = (StringsReader *)reader;
    xlsx_text_end_tag(&strings->string, tag);
    if (tag_is(tag, "si")) {
        workbook_add_string(strings->workbook,
                            rich_text_take(&strings->string.text, strings->workbook->arena));
    }
    return true;
}

bool xlsx_read_strings(Workbook *workbook, size_t part)
{
    StringsReader strings = {
        {start_in_strings, end_in_strings}, workbook, {.text = rich_text_new()}};
    const bool is_read = package_parse(&strings.reader, workbook, part);
    rich_text_free(&strings.string.text);
    return is_read;
}

typedef struct {
    PartReader reader;
    Workbook *workbook;
    NumberFormats formats;
    bool in_cell_styles;
} StylesReader;

static bool start_in_styles(PartReader *reader, const XmlTag *tag)
{
    StylesReader *styles = (StylesReader *)reader;
    const size_t number = tag_count(tag, "numFmtId", 0);
    if (tag_is(tag, "numFmt")) {
        number_formats_define(&styles->formats, styles->workbook->arena, number,
                              tag_attribute(tag, "formatCode"));
    } else if (tag_is(tag, "cellXfs")) {
        styles->in_cell_styles = true;
    } else if (tag_is(tag, "xf") && styles->in_cell_styles) {
        workbook_add_style(styles->workbook, number_formats_find(&styles->formats, number));
    }
    return true;
}

static bool end_in_styles(G_GNUC_UNUSED PartReader *reader, const XmlTag *tag)
{
    return !tag_is(tag, "cellXfs");
}

bool xlsx_read_styles(Workbook *workbook, size_t part)
{
    StylesReader styles = {.reader = {start_in_styles, end_in_styles}, .workbook = workbook};
    return package_parse(&styles.reader, workbook, part);
}
