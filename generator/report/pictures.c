/* The logo, and the photographs that users' Markdown shows. */
#include <string.h>

#include <cmark-gfm.h>
#include <glib.h>

#include "generator/report/templates.h"

#define PICTURE_LIMIT (32 * MEGABYTE)

static bool read_picture(PictureFile *picture, const Templates *templates, Sources *sources)
{
    SourceFile file;
    if (!sources_read(&file, sources, picture->path, PICTURE_LIMIT, picture->named_at,
                      templates->diagnostics)) {
        return false;
    }
    if (!document_is_image(file.content)) {
        return FAIL(templates->diagnostics, picture->named_at,
                    "\"%s\" is not a PNG or JPEG image; save it as one", picture->name);
    }
    sources_enclose(sources, &file, "image");
    picture->file = file.content;
    return true;
}

void templates_load_logo(Templates *templates, Sources *sources, FileReference logo)
{
    templates->logo =
        (PictureFile){.name = logo.path, .path = logo.path, .named_at = logo.named_at};
    read_picture(&templates->logo, templates, sources);
}

static Location locate(const Entry *entry, const char *name)
{
    Location location = {entry->origin.file, entry->origin.line, 0};
    const char *found = memmem(entry->text.data, entry->text.length, name, strlen(name));
    for (const char *letter = entry->text.data; found != NULL && letter < found; letter++) {
        location.line += *letter == '\n' ? 1 : 0;
    }
    return location;
}

static void add_picture(Templates *templates, Sources *sources, PictureFile picture)
{
    for (size_t i = 0; i < templates->picture_count; i++) {
        const PictureFile *earlier = &templates->pictures[i];
        if (strcmp(earlier->name, picture.name) != 0) {
            continue;
        }
        if (strcmp(earlier->path, picture.path) != 0) {
            diagnostics_error(templates->diagnostics, picture.named_at,
                              "\"%s\" means \"%s\" here but \"%s\" elsewhere; rename one of them",
                              picture.name, picture.path, earlier->path);
        }
        return;
    }
    if (read_picture(&picture, templates, sources)) {
        ARENA_APPEND(templates->arena, templates->pictures, templates->picture_count, picture);
    }
}

static void load_picture(Templates *templates, Sources *sources, PictureFile picture,
                         const char *folder)
{
    if (strchr(picture.name, ':') != NULL || g_str_has_prefix(picture.name, "//")) {
        diagnostics_error(templates->diagnostics, picture.named_at,
                          "\"%s\" is an address, and a dossier holds no remote content; give the "
                          "path of a PNG or JPEG file, or write {{chart NAME}} for a chart",
                          picture.name);
        return;
    }
    if (strstr(picture.name, "{{") != NULL) {
        diagnostics_error(templates->diagnostics, picture.named_at,
                          "the path of an image cannot hold a tag; write it out");
        return;
    }

    /* Editors write a space in a path as %20. */
    char *unescaped = g_uri_unescape_string(picture.name, NULL);
    const char *plain = unescaped != NULL ? unescaped : picture.name;
    plain = arena_copy(templates->arena, plain, strlen(plain));
    g_free(unescaped);

    picture.path = templates_path_in(templates->arena, folder, plain);
    if (!sources_exists(sources, picture.path) && sources_exists(sources, plain)) {
        picture.path = plain;
    }
    add_picture(templates, sources, picture);
}

void templates_load_pictures(Templates *templates, Sources *sources, Bytes prose,
                             const char *folder, const Entry *entry)
{
    if (strstr(prose.data, "![") == NULL) {
        return;
    }
    cmark_node *root = cmark_parse_document(prose.data, prose.length, CMARK_OPT_DEFAULT);
    cmark_iter *walk = cmark_iter_new(root);
    cmark_event_type event = CMARK_EVENT_NONE;
    while ((event = cmark_iter_next(walk)) != CMARK_EVENT_DONE &&
           templates->diagnostics->dropped_count == 0) {
        cmark_node *node = cmark_iter_get_node(walk);
        if (event == CMARK_EVENT_ENTER && cmark_node_get_type(node) == CMARK_NODE_IMAGE) {
            const char *url = cmark_node_get_url(node);
            const PictureFile picture = {.name = arena_copy(templates->arena, url, strlen(url)),
                                         .named_at = locate(entry, url)};
            load_picture(templates, sources, picture, folder);
        }
    }
    cmark_iter_free(walk);
    cmark_node_free(root);
}
