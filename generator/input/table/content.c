#include "generator/input/table/content.h"

#include <math.h>

#include "generator/input/table/grid.h"

/* Of a step, for times that were rounded when written. */
static const double STEP_TOLERANCE = 0.01;

ColumnContent column_content(const Table *table, size_t column)
{
    ColumnContent content = {0, 0, NAN, NAN, NAN, true, true, true, true, true, false};
    double last = NAN;
    double step = 0;
    for (size_t row = 0; row < table->row_count && content.filled < SURVEYED_CELLS; row++) {
        const char *text = row_text(&table->rows[row], column);
        if (text_is_blank(text)) {
            continue;
        }
        double value = NAN;
        const NumberStatus status = number_parse(&value, text_after_bound(text), DECIMAL_UNKNOWN);
        if (status == NUMBER_AMBIGUOUS) {
            const DecimalMark own = table->columns[column].decimal;
            number_parse(&value, text_after_bound(text),
                         own != DECIMAL_UNKNOWN ? own : table->decimal);
        }
        content.filled++;
        content.numbers += status != NUMBER_INVALID || text_is_number(text);
        content.are_whole &= status == NUMBER_READ && value == rint(value);
        content.are_halves &= status != NUMBER_READ || 2 * value == rint(2 * value);
        content.always_rise &= !(value <= content.highest);
        content.lowest = fmin(content.lowest, value);
        content.highest = fmax(content.highest, value);
        content.lowest_positive = fmin(content.lowest_positive, value > 0 ? value : (double)NAN);

        const double rise = value - last;
        if (fabs(rise) > 0) {
            step = step == 0 ? rise : step;
            content.are_sorted &= rise * step > 0;
            content.is_counter &= rise > 0 && fabs(rise / step - 1) < STEP_TOLERANCE;
        }
        last = isnan(value) ? last : value;
    }
    content.numbers_rows = content.is_counter && content.are_whole && step == 1;
    return content;
}
