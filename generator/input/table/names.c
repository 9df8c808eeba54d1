#include "generator/input/table/names.h"

#include <string.h>

#include <glib.h>

#include "generator/input/table/grid.h"

/* Unicode's canonical caseless form. The caller frees it. */
static char *caseless(const char *name)
{
    if (g_str_is_ascii(name)) {
        return g_ascii_strdown(name, -1);
    }
    char *decomposed = g_utf8_normalize(name, -1, G_NORMALIZE_NFD);
    char *folded = g_utf8_casefold(decomposed, -1);
    char *key = g_utf8_normalize(folded, -1, G_NORMALIZE_NFD);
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

static int compare_keys(const void *first, const void *second, void *unused)
{
    (void)unused;
    return strcmp(first, second);
}

size_t table_unify_names(Table *table, size_t column)
{
    /* A tree, unlike a hash table, has no slow inputs. */
    GTree *first_rows = g_tree_new_full(compare_keys, NULL, g_free, NULL);
    size_t changed = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        TableRow *row = &table->rows[i];
        if (*row_text(row, column) == '\0') {
            continue;
        }
        char *key = caseless(row->texts[column]);
        const TableRow *first = g_tree_lookup(first_rows, key);
        if (first == NULL) {
            g_tree_insert(first_rows, key, row);
        } else {
            changed += strcmp(row->texts[column], first->texts[column]) != 0;
            row->texts[column] = first->texts[column];
            g_free(key);
        }
    }
    g_tree_destroy(first_rows);
    return changed;
}
