#include "generator/diff/remarks.h"

#include "generator/support/json.h"

static bool are_same_remark(const json_t *first, const json_t *second)
{
    if (!json_texts_agree(first, second, "code")) {
        return false;
    }
    FOR_EACH_MEMBER (name, value, json_at(first, "values")) {
        if (json_is_string(value) &&
            !json_equal(value, json_object_get(json_at(second, "values"), name))) {
            return false;
        }
    }
    return true;
}

static bool is_among(const json_t *remark, const json_t *remarks)
{
    FOR_EACH_ITEM (other, remarks) {
        if (are_same_remark(remark, other)) {
            return true;
        }
    }
    return false;
}

static json_t *only_in(const json_t *remarks, const json_t *others)
{
    json_t *list = json_array();
    FOR_EACH_ITEM (remark, remarks) {
        if (!is_among(remark, others)) {
            json_array_append_new(list, json_pack("{ss? ss?}", "code", json_text_at(remark, "code"),
                                                  "message", json_text_at(remark, "message")));
        }
    }
    return list;
}

json_t *remarks_compare(const json_t *old, const json_t *new)
{
    return json_pack("{so so}", "added", only_in(new, old), "removed", only_in(old, new));
}
