#include <string.h>

#include "estimators/core/fit.h"

static const char *text_copy(const char *text, Arena *arena)
{
    return text != NULL ? arena_copy(arena, text, strlen(text)) : NULL;
}

static Remark remark_copy(Remark remark, Arena *arena)
{
    for (size_t i = 0; i < MAX_REMARK_VALUES; i++) {
        remark.values[i].text = text_copy(remark.values[i].text, arena);
    }
    return remark;
}

static void copy_series(Record *copy, const Series *series)
{
    const char **columns = ARENA_NEW(copy->arena, const char *, series->column_count + 1);
    for (size_t i = 0; i < series->column_count; i++) {
        columns[i] = text_copy(series->columns[i], copy->arena);
    }
    record_series(copy, text_copy(series->name, copy->arena), columns);
    record_cells(copy, series->cells, series->cell_count);
}

static Record record_copy(const Record *record, Arena *arena)
{
    Record copy = {.arena = arena};
    for (size_t i = 0; i < record->figure_count; i++) {
        const RecordFigure *figure = &record->figures[i];
        record_number(&copy, text_copy(figure->name, arena), figure->number);
        copy.figures[i].text = text_copy(figure->text, arena);
    }
    for (size_t i = 0; i < record->series_count; i++) {
        copy_series(&copy, &record->series[i]);
    }
    return copy;
}

Fit fit_copy(const Fit *fit, Arena *arena)
{
    Fit copy = *fit;
    copy.arena = arena;
    copy.kept = NULL;
    copy.kept_index = NULL;
    copy.reason = remark_copy(fit->reason, arena);
    copy.record = record_copy(&fit->record, arena);

    copy.parameter_count = 0;
    for (size_t i = 0; i < fit->parameter_count; i++) {
        fit_add_parameter(&copy, text_copy(fit->parameters[i].name, arena),
                          fit->parameters[i].value);
    }
    copy.findings = (Remarks){0};
    for (size_t i = 0; i < fit->findings.count; i++) {
        remarks_add(&copy.findings, arena, remark_copy(fit->findings.items[i], arena));
    }
    return copy;
}
