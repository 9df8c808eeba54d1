#include "estimators/core/remark.h"

#include <string.h>

RemarkValue remark_number(const char *name, double number)
{
    return (RemarkValue){name, number, NULL};
}

RemarkValue remark_count(const char *name, size_t count)
{
    return remark_number(name, (double)count);
}

RemarkValue remark_text(const char *name, const char *text)
{
    return (RemarkValue){name, 0, text};
}

void remarks_add(Remarks *remarks, Arena *arena, Remark remark)
{
    ARENA_APPEND(arena, remarks->items, remarks->count, remark);
}

void remarks_add_all(Remarks *remarks, Arena *arena, const Remarks *others)
{
    for (size_t i = 0; i < others->count; i++) {
        remarks_add(remarks, arena, others->items[i]);
    }
}

const Remark *remarks_find(const Remarks *remarks, const char *code)
{
    for (size_t i = 0; i < remarks->count; i++) {
        if (strcmp(remarks->items[i].code, code) == 0) {
            return &remarks->items[i];
        }
    }
    return NULL;
}
