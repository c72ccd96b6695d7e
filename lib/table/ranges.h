/* The ranges of input quantities, as `min, max` of a field.
 *
 * They are far wider than anything real. They keep every formula finite, and they catch a value
 * in the wrong column. */
#ifndef GESI_TABLE_RANGES_H
#define GESI_TABLE_RANGES_H

#define RANGE_OHM 1e-6, 1e9
#define RANGE_OHM_KM 1e-5, 1e4
#define RANGE_SOIL_OHM_M 0.01, 1e6
#define RANGE_CURRENT_A 1e-3, 1e6
#define RANGE_TOUCH_V 1, 1e4
#define RANGE_DURATION_S 1e-3, 1e6
#define RANGE_LENGTH_M 1e-3, 1e6
#define RANGE_SECTION_MM2 0.1, 1e4
#define RANGE_DIAMETER_MM 0.1, 1e4

#endif
