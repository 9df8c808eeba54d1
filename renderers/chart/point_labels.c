/* The names of points, and the counts of markers that hide one another. */
#include "renderers/chart/pen.h"
#include "renderers/chart/plot.h"

enum {
    MOST_LABELS = 60,  /* more would bury the points */
    MOST_PLACES = 400, /* beyond this the markers are a cloud, in which no count could be read */
};

/* In points. Markers nearer than this look like one. */
static const double COINCIDING = 0.6;

/* The blank above and below a small label's letters. */
static const double LEADING = 1;

/* A wider one could belong to any of several points. */
static const double WIDEST_LABEL = 64;

typedef struct {
    Spot spot;
    const char *name; /* NULL if it has none, or if several points share the place */
    double count;
} Place;

typedef struct {
    Place *items;
    size_t count;
} Places;

static Place *find_place(Places places, size_t first, Spot spot)
{
    for (size_t i = first; i < places.count; i++) {
        const Spot other = places.items[i].spot;
        if (fabs(other.x - spot.x) < COINCIDING && fabs(other.y - spot.y) < COINCIDING) {
            return &places.items[i];
        }
    }
    return NULL;
}

/* False if there are too many. */
static bool add_places(Places *places, const Canvas *canvas, const Plot *plot, size_t index)
{
    const ChartSeries *series = plot->panel->series[index];
    const bool has_markers = series->kind == SERIES_POINTS;
    const Spot *spots = series_spots(canvas, plot, index);
    const size_t first = places->count;
    for (size_t i = 0; i < series->count; i++) {
        const ChartPoint *point = &series->points[i];
        if (!area_holds(plot->frame, spots[i]) || (!has_markers && point->label == NULL)) {
            continue;
        }
        const double count = fmax(1, point->count);
        Place *shared = has_markers ? find_place(*places, first, spots[i]) : NULL;
        if (shared != NULL) {
            *shared = (Place){.spot = shared->spot, .count = shared->count + count};
        } else if (places->count < MOST_PLACES) {
            places->items[places->count++] = (Place){spots[i], point->label, count};
        } else {
            return false;
        }
    }
    return true;
}

/* Those with something to say, and none if they are too many. */
static Places places_to_label(const Canvas *canvas, const Plot *plot)
{
    Places places = {.items = POOL_NEW(canvas->pool, Place, MOST_PLACES)};
    for (size_t i = 0; i < plot->panel->series_count; i++) {
        if (!add_places(&places, canvas, plot, i)) {
            return (Places){0};
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < places.count; i++) {
        if (places.items[i].name != NULL || places.items[i].count > 1) {
            places.items[kept++] = places.items[i];
        }
    }
    places.count = kept <= MOST_LABELS ? kept : 0;
    return places;
}

static const char *text_of_place(Pool *pool, const Place *place)
{
    if (place->count <= 1) {
        return place->name;
    }
    return place->name != NULL ? pool_format(pool, "%s ×%.0f", place->name, place->count)
                               : pool_format(pool, "×%.0f", place->count);
}

/* A name gives way where there is no room. A count is part of the data, so it goes above its marker
 * even over a line. */
static void write_label(Canvas *canvas, Occupancy *occupancy, Place place)
{
    const Lettering label = lettering_shape(text_of_place(canvas->pool, &place),
                                            (LetteringStyle){.face = LETTERING_SMALL});
    Area area = {.width = label.width, .height = label.height - 2 * LEADING};
    const bool has_room = label.layout != NULL && label.width <= WIDEST_LABEL &&
                          occupancy_find_beside(&area, occupancy, place.spot);
    if (!has_room && place.count <= 1) {
        return;
    }
    if (!has_room && place.name != NULL) {
        write_label(canvas, occupancy, (Place){.spot = place.spot, .count = place.count});
        return;
    }
    if (!has_room) {
        const double marker_radius = 4;
        const Area frame = occupancy->frame;
        area.left =
            fmax(frame.left, fmin(place.spot.x - area.width / 2, area_right(frame) - area.width));
        area.top = fmax(frame.top, place.spot.y - marker_radius - area.height);
    }
    occupancy_take(occupancy, area_grown(area, 1.5));
    canvas_write(canvas, label, (Spot){area.left, area.top - LEADING});
}

static bool hinders_reading(const ChartSeries *series)
{
    return series->kind != SERIES_BAND && series->kind != SERIES_X_BAND;
}

void point_labels_write(Canvas *canvas, const Plot *plot)
{
    const Places places = places_to_label(canvas, plot);
    if (places.count == 0) {
        return;
    }
    Occupancy occupancy = plot_occupancy(canvas, plot, hinders_reading);
    if (plot->inset != NULL) {
        occupancy_take(&occupancy, plot_inset_card(plot));
    }
    pen_colour(canvas->cairo, COLOUR_INK, 1);
    for (size_t i = 0; i < places.count; i++) {
        write_label(canvas, &occupancy, places.items[i]);
    }
}
