#include "generator/input/table/names.h"

#include <string.h>

/* Unicode's compatibility caseless form. The caller frees it. */
static char *caseless(const char *name)
{
    if (g_str_is_ascii(name)) {
        return g_ascii_strdown(name, -1);
    }
    char *decomposed = g_utf8_normalize(name, -1, G_NORMALIZE_NFKD);
    char *folded = g_utf8_casefold(decomposed, -1);
    char *key = g_utf8_normalize(folded, -1, G_NORMALIZE_NFKD);
    g_free(decomposed);
    g_free(folded);
    return key;
}

bool names_are_same(const char *first, const char *second)
{
    char *one = caseless(first);
    char *other = caseless(second);
    const bool are_same = strcmp(one, other) == 0;
    g_free(one);
    g_free(other);
    return are_same;
}

static int compare_keys(const void *first, const void *second, G_GNUC_UNUSED void *data)
{
    return strcmp(first, second);
}

size_t name_list_number(NameList *list, const char *name)
{
    if (list->numbers == NULL) {
        list->numbers = g_tree_new_full(compare_keys, NULL, g_free, NULL);
    }
    char *key = caseless(name);
    void *number = NULL;
    if (g_tree_lookup_extended(list->numbers, key, NULL, &number)) {
        g_free(key);
        return GPOINTER_TO_SIZE(number);
    }
    g_tree_insert(list->numbers, key, GSIZE_TO_POINTER(list->count));
    ARENA_APPEND(list->arena, list->names, list->count, name);
    return list->count - 1;
}

void name_list_close(NameList *list)
{
    g_clear_pointer(&list->numbers, g_tree_destroy);
}

size_t table_unify_names(Table *table, size_t column)
{
    NameList list = {.arena = table->arena};
    size_t changed = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        const TableRow *row = &table->rows[i];
        if (*row_text(row, column) != '\0') {
            const size_t known = list.count;
            const size_t number = name_list_number(&list, row->texts[column]);
            const char *first = number < known ? list.names[number] : row->texts[column];
            changed += strcmp(row->texts[column], first) != 0;
            row->texts[column] = first;
        }
    }
    name_list_close(&list);
    return changed;
}
