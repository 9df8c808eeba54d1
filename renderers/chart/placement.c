#include "renderers/chart/placement.h"

#include <string.h>

static const double CELL = 1;

/* Sets slots `first` to `last` edge to edge, where the sum of their squared moves is least. */
static void pack(Slot *slots, size_t first, size_t last, double from, double to)
{
    double length = 0;
    double wanted_starts = 0;
    for (size_t i = first; i <= last; i++) {
        wanted_starts += slots[i].wanted - slots[i].size / 2 - length;
        length += slots[i].size;
    }
    double edge = clamped(wanted_starts / (double)(last - first + 1), from, to - length);
    for (size_t i = first; i <= last; i++) {
        slots[i].centre = edge + slots[i].size / 2;
        edge += slots[i].size;
    }
}

static double gap_before(const Slot *slots, size_t index)
{
    const Slot *previous = &slots[index - 1];
    return slots[index].centre - previous->centre - (slots[index].size + previous->size) / 2;
}

void slots_spread(Slot *slots, size_t count, double from, double to)
{
    const double rounding = 1e-6;
    for (size_t last = 0; last < count; last++) {
        size_t first = last;
        pack(slots, first, last, from, to);
        while (first > 0 && gap_before(slots, first) < -rounding) {
            do {
                first--;
            } while (first > 0 && gap_before(slots, first) < rounding);
            pack(slots, first, last, from, to);
        }
    }
}

Occupancy occupancy_new(Pool *pool, Area frame)
{
    const size_t columns = (size_t)(frame.width / CELL) + 1;
    const size_t rows = (size_t)(frame.height / CELL) + 1;
    const size_t cells = columns * rows;
    return (Occupancy){frame, columns, rows, POOL_NEW(pool, bool, cells)};
}

/* The cells from `first` up to but not including `end`. */
typedef struct {
    size_t first;
    size_t end;
} Cells;

static Cells cells_under(double offset, double length, size_t count)
{
    return (Cells){(size_t)clamped(offset / CELL, 0, (double)count),
                   (size_t)clamped((offset + length) / CELL + 1, 0, (double)count)};
}

static Cells columns_under(const Occupancy *occupancy, Area area)
{
    return cells_under(area.left - occupancy->frame.left, area.width, occupancy->columns);
}

static Cells rows_under(const Occupancy *occupancy, Area area)
{
    return cells_under(area.top - occupancy->frame.top, area.height, occupancy->rows);
}

void occupancy_take(Occupancy *occupancy, Area area)
{
    const Cells columns = columns_under(occupancy, area);
    const Cells rows = rows_under(occupancy, area);
    for (size_t row = rows.first; row < rows.end; row++) {
        memset(occupancy->taken + row * occupancy->columns + columns.first, true,
               columns.end - columns.first);
    }
}

void occupancy_take_line(Occupancy *occupancy, Spot from, Spot to)
{
    const int pieces = (int)clamped(hypot(to.x - from.x, to.y - from.y) / CELL, 1, 1000);
    Spot previous = from;
    for (int piece = 1; piece <= pieces; piece++) {
        const double share = (double)piece / pieces;
        const Spot next = {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
        occupancy_take(occupancy, area_between(previous, next));
        previous = next;
    }
}

bool occupancy_is_free(const Occupancy *occupancy, Area area)
{
    if (!area_holds(occupancy->frame, (Spot){area.left, area.top}) ||
        !area_holds(occupancy->frame, (Spot){area_right(area), area_bottom(area)})) {
        return false;
    }
    const Cells columns = columns_under(occupancy, area);
    const Cells rows = rows_under(occupancy, area);
    /* From the foot up, where the ink mostly is. */
    for (size_t row = rows.end; row-- > rows.first;) {
        const bool *cells = occupancy->taken + row * occupancy->columns + columns.first;
        if (memchr(cells, true, columns.end - columns.first) != NULL) {
            return false;
        }
    }
    return true;
}

bool occupancy_find(Area *area, const Occupancy *occupancy)
{
    const Area frame = occupancy->frame;
    const double stride = 4;
    for (int down = 0; down * stride + area->height <= frame.height; down++) {
        for (int back = 0; back * stride + area->width <= frame.width; back++) {
            area->left = area_right(frame) - area->width - back * stride;
            area->top = frame.top + down * stride;
            if (occupancy_is_free(occupancy, *area)) {
                return true;
            }
        }
    }
    return false;
}

bool occupancy_find_beside(Area *area, const Occupancy *occupancy, Spot spot)
{
    static const Spot directions[] = {{0, -1}, {1, 0},   {-1, 0}, {0, 1},
                                      {1, -1}, {-1, -1}, {1, 1},  {-1, 1}};
    const double distance = 5;
    for (size_t i = 0; i < G_N_ELEMENTS(directions); i++) {
        area->left = spot.x - area->width / 2 + directions[i].x * (area->width / 2 + distance);
        area->top = spot.y - area->height / 2 + directions[i].y * (area->height / 2 + distance);
        if (occupancy_is_free(occupancy, *area)) {
            return true;
        }
    }
    return false;
}
