/* The input tables of the field solver. */
#ifndef GESI_FIELD_COLUMNS_H
#define GESI_FIELD_COLUMNS_H

#include "table/schema.h"

typedef enum {
    PART_SHAPE,
    PART_X,
    PART_Y,
    PART_DEPTH,
    PART_CONDUCTOR,
    PART_TO_X,
    PART_TO_Y,
    PART_TO_DEPTH,
    PART_LENGTH,
    PART_DIAMETER,
    PART_MESHES_X,
    PART_MESHES_Y,
    PART_VALUES,
    PART_ELECTRODE = PART_VALUES
} part_field;

typedef enum { SHAPE_WIRE, SHAPE_ROD, SHAPE_RING, SHAPE_GRID } part_shape;

typedef enum { LAYER_RESISTIVITY, LAYER_THICKNESS, LAYER_VALUES } layer_field;
typedef enum { WENNER_SPACING, WENNER_RESISTIVITY, WENNER_RESISTANCE, WENNER_VALUES } wenner_field;
typedef enum { POINT_X, POINT_Y, POINT_VALUES } point_field;

extern const schema gesi_part_schema, gesi_layer_schema, gesi_wenner_schema, gesi_point_schema;

#endif
