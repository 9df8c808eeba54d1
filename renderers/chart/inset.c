/* A small plot on a white card inside a larger one. */
#include "renderers/chart/plot.h"

static const double PADDING = 6;   /* inside the card */
static const double CLEARANCE = 4; /* around it */

/* Lays the inset out with the card's top left corner as its origin. NULL if its labels leave it
 * no room. */
static Plot *lay_out(const Canvas *canvas, const ChartPanel *panel, Area card)
{
    Plot *inset = POOL_NEW(canvas->pool, Plot, 1);
    *inset = (Plot){.panel = panel,
                    .face = LETTERING_SMALL,
                    .overhang = PADDING - 2,
                    .x.axis = &panel->x,
                    .y.axis = &panel->y};
    Area *frame = &inset->frame;

    /* The axes' depths and lengths depend on each other: a second turn settles them. */
    *frame = card;
    for (int turn = 0; turn < 2; turn++) {
        ruler_prepare_y(inset, canvas, panel_scale(panel, false, frame->height), card.width / 3);
        frame->width = fmax(20, card.width - 2 * PADDING - ruler_depth(&inset->y));
        ruler_prepare_x(inset, canvas, panel_scale(panel, true, frame->width));
        plot_move(inset, (Spot){0, 0});
        inset->top_labels = guides_label_top(canvas, inset);
        inset->title =
            lettering_shape(panel->title, (LetteringStyle){.face = LETTERING_SMALL,
                                                           .width = frame->width,
                                                           .lines = 2,
                                                           .alignment = PANGO_ALIGN_CENTER});
        inset->title_rise = inset->title.height + fmax(2, inset->top_labels.depth);
        frame->height =
            fmax(16, card.height - 1.3 * PADDING - inset->title_rise - ruler_depth(&inset->x));
    }
    plot_move(inset,
              (Spot){card.width - PADDING - frame->width, 0.7 * PADDING + inset->title_rise});
    const bool fits = area_bottom(*frame) + ruler_depth(&inset->x) <= card.height &&
                      ruler_depth(&inset->y) <= frame->left;
    return fits ? inset : NULL;
}

static bool must_stay_visible(const ChartSeries *series)
{
    return !series->backdrop;
}

/* Each try has a pool of its own, as fresh memory for a map of the frame costs more than the
 * search. */
static bool find_room(Area *room, const Canvas *canvas, const Plot *plot)
{
    Canvas scratch = *canvas;
    scratch.pool = pool_new();
    const Occupancy occupancy = plot_occupancy(&scratch, plot, must_stay_visible);
    const bool is_found = occupancy_find(room, &occupancy);
    pool_free(scratch.pool);
    return is_found;
}

void inset_place(Plot *plot, const Canvas *canvas)
{
    const Area frame = plot->frame;
    const Area card = {.width = fmin(0.32 * frame.width, 150),
                       .height = clamped(0.66 * frame.height, fmin(84, frame.height - 10), 110)};
    Plot *inset = lay_out(canvas, plot->panel->inset, card);
    if (inset == NULL) {
        return;
    }
    Area room = area_grown(card, CLEARANCE);

    /* By the last try the data has left a whole strip free. */
    const double span = plot->x.scale.high - plot->x.scale.low;
    for (int stretch = 0; stretch <= 7; stretch++) {
        plot->x.scale.high = plot->x.scale.low + span * (1 + 0.1 * stretch);
        if (find_room(&room, canvas, plot)) {
            ruler_prepare_x(plot, canvas, plot->x.scale);
            plot->inset = inset;
            plot->inset_card = (Area){room.left + CLEARANCE - frame.left,
                                      room.top + CLEARANCE - frame.top, card.width, card.height};
            return;
        }
    }
    plot->x.scale.high = plot->x.scale.low + span;
}
