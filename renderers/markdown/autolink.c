#include "renderers/markdown/autolink.h"

#include <stdbool.h>

#include <glib.h>

const char *autolink_guard(const char *start, const char *at)
{
    const bool follows_www = at - start >= 3 && g_ascii_strncasecmp(at - 3, "www.", 4) == 0;
    if (follows_www || (at[0] == ':' && at[1] == '/' && at[2] == '/')) {
        return "\\";
    }
    /* Addresses are sought after the backslashes are gone. */
    return at > start && at[-1] == '@' && *at != ' ' ? "&#x2060;" : "";
}
