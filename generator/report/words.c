/* Words for the codes in results.json, and templates filled in as Markdown or text. */
#include "generator/report/language/expansion.h"
#include "generator/report/templates.h"
#include "generator/support/json.h"

static json_t *words_for(Wording *wording, const char *kind, const char *code, const json_t *values)
{
    const char *key = arena_format(wording->arena, "%s.%s", kind, code);
    return json_text_or_null(wording_phrase(wording, key, values));
}

static void add_messages(json_t *remarks, Wording *wording, const char *kind)
{
    FOR_EACH_ITEM (remark, remarks) {
        const char *code = json_text_at(remark, "code");
        if (code != NULL) {
            json_object_set_new(remark, "message",
                                words_for(wording, kind, code, json_at(remark, "values")));
        }
    }
}

static void add_reasons(json_t *value, Wording *wording)
{
    FOR_EACH_ITEM (member, value) {
        add_reasons(member, wording);
    }
    const char *code = json_string_value(json_object_get(value, "reason_code"));
    if (code != NULL) {
        json_object_set_new(value, "reason",
                            words_for(wording, "reason", code, json_at(value, "reason_values")));
    }
}

bool report_add_words(json_t *results, Templates *templates)
{
    Cursor load_case = cursor_start(json_at(results, "cases"));
    if (load_case.item != NULL) {
        while (load_case.item != NULL && report_add_words(load_case.item, templates)) {
            cursor_advance(&load_case);
        }
        return load_case.item == NULL;
    }
    Wording wording = wording_open(&templates->parts, &templates->phrases, results);
    add_reasons(results, &wording);
    add_messages(json_at(results, "findings"), &wording, "finding");
    add_messages(json_at(results, "assumptions"), &wording, "assumption");
    add_messages(json_at(results, "tests.departures"), &wording, "finding");
    return wording_close(&wording);
}

static bool write_text(Bytes *text, OutputKind kind, Templates *templates, const char *root,
                       const json_t *data)
{
    Wording wording = wording_open(&templates->parts, &templates->phrases, data);
    Output output = output_open(kind, NULL);
    wording_expand_part(&wording, &output, root);
    *text = output_close(&output, templates->arena);
    return wording_close(&wording);
}

bool report_markdown(Bytes *markdown, Templates *templates, const char *root, const json_t *data)
{
    return write_text(markdown, OUTPUT_MARKDOWN, templates, root, data);
}

bool report_text(Bytes *text, Templates *templates, const char *root, const json_t *data)
{
    return write_text(text, OUTPUT_TEXT, templates, root, data);
}

const char *report_phrase(Templates *templates, const char *key, const json_t *data)
{
    Wording wording = wording_open(&templates->parts, &templates->phrases, data);
    const char *phrase = wording_phrase(&wording, key, NULL);
    wording_close(&wording);
    return phrase;
}
