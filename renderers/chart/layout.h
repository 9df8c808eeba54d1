/* Where everything in a chart goes. */
#pragma once

#include "renderers/chart/legend.h"

typedef struct {
    Plot *plots; /* one for each panel */
    Legend legend;
    Spot legend_corner;
    double width; /* both may exceed what was asked for, if that is too little */
    double height;
} ChartLayout;

/* A height of 0 leaves it to the chart. */
ChartLayout layout_chart(const Canvas *canvas, double width, double height);
