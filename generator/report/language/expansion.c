/* Walks a template's tree. */
#include "generator/report/language/expansion.h"

#include <string.h>

static void expand_tags(Wording *wording, const Tag *first);

static void expand_in(Wording *wording, Scope scope, const Tag *first)
{
    scope.outer = wording->scope;
    wording->scope = &scope;
    expand_tags(wording, first);
    wording->scope = scope.outer;
}

static void expand_item(Wording *wording, const Tag *block, Datum item, const Cursor *loop)
{
    const Binding alias = {block->alias, item};
    const Scope scope = block->alias != NULL
                            ? (Scope){.loop = loop, .bindings = &alias, .binding_count = 1}
                            : (Scope){.loop = loop, .item = &item};
    expand_in(wording, scope, block->body);
}

/* False if the block's `else` is due. */
static bool expand_block(Wording *wording, const Tag *block)
{
    wording->location = block->location;
    const Datum subject = wording_evaluate(wording, block->expression);
    if (block->kind == TAG_WITH && subject.kind != DATUM_NULL) {
        expand_item(wording, block, subject, NULL);
        return true;
    }
    if (!datum_is_true(subject)) {
        return false;
    }
    if (block->kind == TAG_IF) {
        expand_tags(wording, block->body);
        return true;
    }

    if (subject.items == NULL) {
        wording_fail(wording, "#each was given %s; give it a list or a map",
                     datum_describe(subject));
    }
    for (Cursor loop = cursor_start(subject.items); loop.item != NULL && wording_spend(wording, 1);
         cursor_advance(&loop)) {
        expand_item(wording, block, datum_of_json(loop.item), &loop);
    }
    return true;
}

/* A loop, since a chain of `else if` may be of any length. */
static void expand_branches(Wording *wording, const Tag *block)
{
    while (!expand_block(wording, block)) {
        block = block->otherwise;
        if (block == NULL || block->kind != TAG_IF || block->next != NULL) {
            expand_tags(wording, block);
            return;
        }
    }
}

static Scope scope_of_assignments(Wording *wording, const Tag *tag)
{
    Binding *bindings = ARENA_NEW(wording->arena, Binding, tag->assignment_count);
    wording_spend(wording, tag->assignment_count);
    for (size_t i = 0; i < tag->assignment_count; i++) {
        const Assignment *assignment = &tag->assignments[i];
        bindings[i] = (Binding){assignment->name, wording_evaluate(wording, assignment->value)};
    }
    return (Scope){.bindings = bindings, .binding_count = tag->assignment_count};
}

static void expand_entry(Wording *wording, const Catalogue *catalogue, const char *name,
                         Scope scope)
{
    const bool is_part = catalogue == wording->parts;
    const char *what = is_part ? "part" : "phrase";
    size_t *depth = is_part ? &wording->include_depth : &wording->phrase_depth;

    Entry *entry = catalogue_find(catalogue, name);
    if (entry == NULL) {
        wording_fail_unknown(wording, what, name, catalogue->names, catalogue->count);
    } else if (entry->is_expanding) {
        wording_fail(wording, "the %s \"%s\" includes itself; break the cycle", what, name);
    } else if (*depth > MAX_INCLUDE_DEPTH) {
        wording_fail(wording, "%ss are included more than %d deep; flatten them", what,
                     MAX_INCLUDE_DEPTH);
    } else if (!catalogue_parse(catalogue, entry)) {
        wording->failed = true;
    } else {
        const Location caller = wording->location;
        entry->is_used = true;
        entry->is_expanding = true;
        ++*depth;
        expand_in(wording, scope, entry->first);
        --*depth;
        entry->is_expanding = false;
        wording->location = caller;
    }
}

static const char *expand_phrase(Wording *wording, const char *key, Scope scope)
{
    Output *outer = wording->output;
    Output output = output_open(OUTPUT_PHRASE, NULL);
    wording->output = &output;
    expand_entry(wording, wording->phrases, key, scope);
    wording->output = outer;

    /* The last lines of a phrase may have printed nothing after the space that joins them. */
    const Entry *entry = catalogue_find(wording->phrases, key);
    if (entry != NULL && entry->text.length > 0 &&
        entry->text.data[entry->text.length - 1] != ' ') {
        g_string_truncate(output.text, strlen(g_strchomp(output.text->str)));
    }
    return output_close(&output, wording->arena).data;
}

const char *wording_phrase_with(Wording *wording, const char *key, const Binding *bindings,
                                size_t count)
{
    return expand_phrase(wording, key, (Scope){.bindings = bindings, .binding_count = count});
}

const char *wording_phrase(Wording *wording, const char *key, const json_t *values)
{
    const Datum item = datum_of_json(values);
    return expand_phrase(wording, key, (Scope){.item = values != NULL ? &item : NULL});
}

void wording_expand_part(Wording *wording, Output *output, const char *name)
{
    wording->output = output;
    expand_entry(wording, wording->parts, name, (Scope){0});
    wording->output = NULL;
}

/* NULL if the tag has none. */
static const char *argument_of(Wording *wording, const Tag *tag)
{
    if (tag->expression == NULL) {
        return NULL;
    }
    return wording_write(wording, wording_evaluate(wording, tag->expression));
}

static void print_markup(Wording *wording, const char *markup)
{
    output_markup(wording->output, (Bytes){markup, strlen(markup)}, wording->location,
                  wording->no_break);
}

/* With root=VALUE, the part and its charts and phrases see that value as the whole data. */
static void expand_part(Wording *wording, const char *name, Scope scope)
{
    const json_t *data = wording->data;
    for (size_t i = 0; i < scope.binding_count; i++) {
        const Binding *binding = &scope.bindings[i];
        if (strcmp(binding->name, "root") == 0 && json_is_object(binding->value.items)) {
            scope.item = &binding->value;
            wording->data = binding->value.items;
        }
    }
    expand_entry(wording, wording->parts, name, scope);
    wording->data = data;
}

static void expand_include(Wording *wording, const Tag *tag)
{
    const char *ending = argument_of(wording, tag);
    const char *name =
        ending != NULL ? arena_format(wording->arena, "%s%s", tag->name, ending) : tag->name;
    if (tag->is_optional && catalogue_find(wording->parts, name) == NULL) {
        return;
    }
    const GString *text = wording->output->text;
    const size_t length = text->len;
    expand_part(wording, name, scope_of_assignments(wording, tag));
    if (!tag->stands_alone) {
        output_chomp(wording->output, length);
    } else if (text->len > length && text->str[text->len - 1] != '\n') {
        print_markup(wording, "\n");
    }
}

static void print(Wording *wording, Datum datum)
{
    const char *text = wording_write(wording, datum);
    if (!wording_spend(wording, strlen(text) / BYTES_PER_WORK)) {
        return;
    }
    if (datum.is_markup) {
        print_markup(wording, text);
    } else {
        output_value(wording->output, text);
    }
}

static void expand_tag(Wording *wording, const Tag *tag)
{
    wording->location = tag->location;
    switch (tag->kind) {
    case TAG_TEXT:
        output_markup(wording->output, tag->text, tag->location, wording->no_break);
        break;
    case TAG_VALUE:
        print(wording, wording_evaluate(wording, tag->expression));
        break;
    case TAG_PHRASE: {
        const char *key = argument_of(wording, tag);
        print(wording,
              datum_of_text(expand_phrase(wording, key, scope_of_assignments(wording, tag))));
        break;
    }
    case TAG_PART:
        expand_include(wording, tag);
        break;
    case TAG_CHART:
        if (wording->charts != NULL) {
            print_markup(wording,
                         wording->charts->markup(wording, tag->name, argument_of(wording, tag)));
        }
        break;
    default:
        expand_branches(wording, tag);
    }
}

static void expand_tags(Wording *wording, const Tag *first)
{
    for (const Tag *tag = first;
         tag != NULL && wording_spend(wording, 1 + tag->text.length / BYTES_PER_WORK);
         tag = tag->next) {
        expand_tag(wording, tag);
    }
}
