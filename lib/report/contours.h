/* Contour lines of a raster, by marching squares. */
#ifndef GESI_REPORT_CONTOURS_H
#define GESI_REPORT_CONTOURS_H

#include "support/text.h"

/* Row by row from the top left of a picture, with this many of its units between two values. */
typedef struct {
    const double *values;
    int columns, rows;
    double cell;
} raster;

/* Writes the data of an SVG path around all that is at or above a level. Fill it by the even-odd
 * rule. The path closes outside the picture, so its edge must be clipped. */
void gesi_put_contour(buffer *out, const raster *grid, double level);

#endif
