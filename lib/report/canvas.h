/* What every map is drawn with. Shapes, dashes and labels carry every meaning; colour only repeats
 * it. */
#ifndef GESI_REPORT_CANVAS_H
#define GESI_REPORT_CANVAS_H

#include "report/report.h"

/* The width of the page that a map is fitted to. */
#define PAGE_PIXELS 1000.0

/* Starts an item of a legend, and its picture. */
#define LEGEND_ITEM "<span><svg viewBox=\"-16 -14 32 28\">"

typedef struct {
    double x, y;
} point;

typedef struct {
    const drawing *sheet;
    point low, size;
    double scale;
    unsigned strokes, standings; /* bits: what the legend must explain */
} canvas;

/* Writes a note on how the network is drawn, and opens the SVG. */
canvas gesi_open_canvas(buffer *out, const drawing *sheet, const char *label);

/* Every link, by its kind; and those kinds in a legend. */
void gesi_put_links(buffer *out, canvas *view);
void gesi_put_link_legend(buffer *out, const canvas *view);

point gesi_point_of(const canvas *view, uint32_t place);
bool gesi_is_drawn(const canvas *view, uint32_t place);

/* In a schematic, a link between two lines. It may run far, and past any number of others. */
bool gesi_is_tie(const canvas *view, uint32_t a, uint32_t b);

/* Parts of the data of a path. The second returns the middle of the route. */
void gesi_put_point(buffer *out, const char *command, point at);
point gesi_put_route(buffer *out, const canvas *view, uint32_t a, uint32_t b);

/* The id under a place. */
void gesi_put_place_name(buffer *out, const canvas *view, uint32_t place);

#endif
