#include "renderers/pdf/structure.h"

#include "renderers/pdf/objects/edit.h"

typedef struct {
    size_t number;
    GString *children; /* references, each followed by a space */
} Element;

typedef struct {
    PdfFile *file;
    Element root;
    GHashTable *elements; /* by the address of their Tag */
} Tree;

static void attach(Tree *tree, size_t number, const Tag *tag);

static Element *element_of(Tree *tree, Tag *tag)
{
    if (tag == NULL) {
        return &tree->root;
    }

    Element *element = g_hash_table_lookup(tree->elements, tag);
    if (element != NULL) {
        return element;
    }

    element = g_new(Element, 1);
    *element = (Element){pdf_add(tree->file, "<< /Type /StructElem /S /%s >>", tag->name),
                         g_string_new("")};
    g_hash_table_insert(tree->elements, tag, element);
    attach(tree, element->number, tag);
    return element;
}

static void attach(Tree *tree, size_t number, const Tag *tag)
{
    Element *parent = element_of(tree, tag->parent);
    g_string_append_printf(parent->children, "%zu 0 R ", number);
    pdf_set(tree->file, number, "/P", "%zu 0 R", parent->number);
    if (tag->description != NULL) {
        pdf_set(tree->file, number, "/Alt", "%s", pdf_text_string(tree->file, tag->description));
    }
}

static void finish_element(Tree *tree, Element *element)
{
    pdf_set(tree->file, element->number, "/K", "[ %s]", element->children->str);
    g_string_free(element->children, TRUE);
}

/* False unless Cairo wrote one element for each painted tag. */
static bool build_tree(Tree *tree, Bytes leaves, const GArray *painted)
{
    tree->root.children = g_string_new("");
    tree->elements = g_hash_table_new_full(g_direct_hash, g_direct_equal, NULL, g_free);
    size_t count = 0;
    for (PdfValue leaf = pdf_next(&leaves); leaf.kind == PDF_REFERENCE && count < painted->len;
         leaf = pdf_next(&leaves)) {
        attach(tree, leaf.number, &g_array_index(painted, Tag, count++));
    }

    GHashTableIter cursor;
    g_hash_table_iter_init(&cursor, tree->elements);
    for (void *element = NULL; g_hash_table_iter_next(&cursor, NULL, &element);) {
        finish_element(tree, element);
    }
    finish_element(tree, &tree->root);
    g_hash_table_destroy(tree->elements);
    return count == painted->len;
}

bool structure_complete(PdfFile *file, const char *language, const GArray *painted)
{
    pdf_set(file, file->catalog, "/Lang", "%s", pdf_text_string(file, language));
    pdf_set(file, file->catalog, "/ViewerPreferences", "<< /DisplayDocTitle true >>");
    pdf_set(file, file->catalog, "/MarkInfo", "<< /Marked true >>");

    const PdfValue root = pdf_entry(pdf_object(file, file->catalog).value, "/StructTreeRoot");
    Tree tree = {.file = file, .root.number = root.number};
    return painted->len == 0 ||
           build_tree(&tree, pdf_inside(pdf_follow(file, root, "/K")), painted);
}
