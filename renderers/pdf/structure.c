#include "renderers/pdf/structure.h"

#include <math.h>
#include <stdint.h>

#include "renderers/pdf/objects/edit.h"
#include "renderers/pdf/objects/flate.h"

#define ARTIFACT "/Artifact BMC\n"

enum {
    ANNOTATION_PRINTED = 4,
};

typedef struct {
    size_t number;
    size_t page; /* the object on which its first stretch lies, or 0 */
    size_t parent;
    const StructureTag *tag;
    GString *children;
} Element;

typedef struct {
    PdfFile *file;
    Bytes drawn; /* references to Cairo's own elements, one for each stretch still to come */
    Element root;
    GPtrArray *elements;
    GHashTable *by_tag;
    GString *page_owners; /* the parent tree: for each page, the element of each stretch */
    GString *link_owners; /* and after those, the element of each link */
    size_t next_link_key;
} Tree;

static Element *element_of(Tree *tree, const StructureTag *tag)
{
    Element *element = tag == NULL ? &tree->root : g_hash_table_lookup(tree->by_tag, tag);
    if (element != NULL) {
        return element;
    }
    Element *parent = element_of(tree, tag->parent);
    element = POOL_NEW(tree->file->pool, Element, 1);
    *element = (Element){pdf_add(tree->file, "null"), 0, parent->number, tag, g_string_new("")};
    g_string_append_printf(parent->children, "%zu 0 R ", element->number);
    g_ptr_array_add(tree->elements, element);
    g_hash_table_insert(tree->by_tag, GSIZE_TO_POINTER((gsize)tag), element);
    return element;
}

static void write_element(PdfFile *file, const Element *element)
{
    const StructureTag *tag = element->tag;
    g_autoptr(GString) more = g_string_new("");
    if (element->page != 0) {
        g_string_append_printf(more, " /Pg %zu 0 R", element->page);
    }
    if (tag->description != NULL) {
        g_string_append_printf(more, " /Alt %s", pdf_text_string(file, tag->description));
    }
    if (tag->scope != NULL) {
        g_string_append_printf(more, " /A << /O /Table /Scope /%s >>", tag->scope);
    }
    pdf_replace(file, element->number, "<< /S /%s /P %zu 0 R /K [%s]%s >>", tag->name,
                element->parent, element->children->str, more->str);
}

/* Cairo 1.18 leaves a stretch out of the page if nothing was drawn in it, as for an empty cell. */
static bool next_stretch_is_marked(Tree *tree)
{
    const PdfValue content = pdf_follow(tree->file, pdf_next(&tree->drawn), "/K");
    Bytes members = pdf_inside(content);
    return content.kind == PDF_INTEGER || pdf_next(&members).kind != PDF_NONE;
}

static void add_stretch(Tree *tree, Element *element, size_t page, size_t identifier)
{
    element->page = element->page != 0 ? element->page : page;
    if (element->page == page) {
        g_string_append_printf(element->children, "%zu ", identifier);
    } else {
        g_string_append_printf(element->children, "<< /Type /MCR /Pg %zu 0 R /MCID %zu >> ", page,
                               identifier);
    }
    g_string_append_printf(tree->page_owners, "%zu 0 R ", element->number);
}

/* Gives the number of its annotation. Whole points keep the text free of the locale. */
static size_t add_link(Tree *tree, Element *parent, const TaggedItem *link, size_t page)
{
    PdfFile *file = tree->file;
    const char *action =
        link->target[0] == '#'
            ? pool_format(file->pool, "/Dest %s", pdf_byte_string(file, link->target + 1))
            : pool_format(file->pool, "/A << /S /URI /URI %s >>",
                          pdf_byte_string(file, link->target));
    const cairo_rectangle_t area = link->area;
    const size_t key = tree->next_link_key++;
    const size_t annotation =
        pdf_add(file,
                "<< /Type /Annot /Subtype /Link /F %d /Border [0 0 0] /Rect [%ld %ld %ld %ld] "
                "/StructParent %zu %s >>",
                ANNOTATION_PRINTED, lround(area.x), lround(area.y), lround(area.x + area.width),
                lround(area.y + area.height), key, action);

    const size_t element =
        pdf_add(file, "<< /S /Link /P %zu 0 R /Pg %zu 0 R /K << /Type /OBJR /Obj %zu 0 R >> >>",
                parent->number, page, annotation);
    g_string_append_printf(parent->children, "%zu 0 R ", element);
    g_string_append_printf(tree->link_owners, "%zu %zu 0 R\n", key, element);
    return annotation;
}

static void append_artifact(GString *marked, const char *start, const char *end)
{
    Bytes between = {start, (size_t)(end - start)};
    if (pdf_next(&between).kind != PDF_NONE) {
        g_string_append_len(g_string_append(marked, ARTIFACT), start, end - start);
        g_string_append(marked, "\nEMC\n");
    }
}

/* Cairo writes each stretch as "/P << /MCID 0 >> BDC ... EMC", and numbers them from 0 on each
 * page. Gives their count, or SIZE_MAX if it is not so. */
static size_t mark_artifacts(GString *marked, Bytes rest)
{
    const char *copied = rest.data;
    PdfValue name = {0};
    PdfValue properties = {0};
    size_t count = 0;
    for (PdfValue token = pdf_next(&rest); token.kind != PDF_NONE; token = pdf_next(&rest)) {
        if (token.kind == PDF_NAME) {
            name = token;
        } else if (token.kind == PDF_DICTIONARY) {
            properties = token;
        } else if (pdf_is(token, "BDC") && pdf_entry(properties, "/MCID").kind == PDF_INTEGER) {
            if (pdf_entry(properties, "/MCID").number != count++ || name.text.data < copied) {
                return SIZE_MAX;
            }
            append_artifact(marked, copied, name.text.data);
            copied = name.text.data;
        } else if (pdf_is(token, "EMC")) {
            g_string_append_len(marked, copied, rest.data - copied);
            g_string_append_c(marked, '\n');
            copied = rest.data;
        }
    }
    append_artifact(marked, copied, rest.data);
    return rest.length == 0 ? count : SIZE_MAX;
}

static bool rewrite_content(PdfFile *file, size_t page, size_t stretch_count)
{
    const PdfObject drawn =
        pdf_object(file, pdf_entry(pdf_object(file, page).value, "/Contents").number);
    g_autoptr(GString) content = flate_unpack(drawn.value, drawn.stream, SIZE_MAX);
    g_autoptr(GString) marked = g_string_new("");
    if (content == NULL ||
        mark_artifacts(marked, (Bytes){content->str, content->len}) != stretch_count) {
        return false;
    }
    pdf_set(file, page, "/Contents", "%zu 0 R",
            pdf_add_stream(file, "", (Bytes){marked->str, marked->len}));
    return true;
}

/* Takes the items of that page from `*next` on. */
static bool add_page(Tree *tree, size_t page, size_t index, const GArray *items, size_t *next)
{
    g_autoptr(GString) annotations = g_string_new("");
    size_t stretch_count = 0;
    g_string_append_printf(tree->page_owners, "%zu [", index);
    for (; *next < items->len && g_array_index(items, TaggedItem, *next).page == index + 1;
         ++*next) {
        const TaggedItem *item = &g_array_index(items, TaggedItem, *next);
        Element *element = element_of(tree, item->tag);
        if (item->target != NULL) {
            g_string_append_printf(annotations, "%zu 0 R ", add_link(tree, element, item, page));
        } else if (next_stretch_is_marked(tree)) {
            add_stretch(tree, element, page, stretch_count++);
        }
    }
    g_string_append(tree->page_owners, "]\n");

    pdf_set(tree->file, page, "/StructParents", "%zu", index);
    pdf_set(tree->file, page, "/Tabs", "/S");
    if (annotations->len > 0) {
        pdf_set(tree->file, page, "/Annots", "[%s]", annotations->str);
    }
    return rewrite_content(tree->file, page, stretch_count);
}

static void finish_tree(Tree *tree)
{
    PdfFile *file = tree->file;
    for (size_t i = 0; i < tree->elements->len; i++) {
        const Element *element = g_ptr_array_index(tree->elements, i);
        write_element(file, element);
        g_string_free(element->children, TRUE);
    }
    const size_t parents =
        pdf_add(file, "<< /Nums [\n%s%s] >>", tree->page_owners->str, tree->link_owners->str);
    pdf_replace(file, tree->root.number,
                "<< /Type /StructTreeRoot /K [%s] /ParentTree %zu 0 R /ParentTreeNextKey %zu >>",
                tree->root.children->str, parents, tree->next_link_key);
    pdf_set(file, file->catalog, "/StructTreeRoot", "%zu 0 R", tree->root.number);
    pdf_set(file, file->catalog, "/MarkInfo", "<< /Marked true >>");
}

bool structure_write(PdfFile *file, const GArray *items)
{
    const PdfValue pages = pdf_catalog_entry(file, "/Pages");
    g_autoptr(GString) top = g_string_new("");
    g_autoptr(GPtrArray) elements = g_ptr_array_new();
    g_autoptr(GHashTable) by_tag = g_hash_table_new(g_direct_hash, g_direct_equal);
    g_autoptr(GString) page_owners = g_string_new("");
    g_autoptr(GString) link_owners = g_string_new("");
    Tree tree = {
        .file = file,
        .drawn = pdf_inside(pdf_follow(file, pdf_catalog_entry(file, "/StructTreeRoot"), "/K")),
        .root = {.number = pdf_add(file, "null"), .children = top},
        .elements = elements,
        .by_tag = by_tag,
        .page_owners = page_owners,
        .link_owners = link_owners,
        .next_link_key = pdf_entry(pages, "/Count").number,
    };

    Bytes kids = pdf_inside(pdf_entry(pages, "/Kids"));
    bool is_sound = true;
    size_t index = 0;
    size_t next = 0;
    for (PdfValue page = pdf_next(&kids); is_sound && page.kind == PDF_REFERENCE;
         page = pdf_next(&kids)) {
        is_sound = add_page(&tree, page.number, index++, items, &next);
    }
    finish_tree(&tree);
    return is_sound && next == items->len;
}
