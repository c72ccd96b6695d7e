/* What the suites of the field solver share. */
#ifndef GESI_FIELD_FIELD_H
#define GESI_FIELD_FIELD_H

#include "harness.h"

#define PARTS                                                                                      \
    "electrode,shape,x_m,y_m,depth_m,conductor_diameter_mm,to_x_m,to_y_m,to_depth_m,length_m,"     \
    "diameter_m,meshes_x,meshes_y\n"
#define LAYERS "resistivity_ohm_m,thickness_m\n"
#define UNIFORM LAYERS "100,\n"

/* The tables as CSV, each of which may be NULL, and the options as for options_of(). */
typedef struct {
    const char *electrodes, *soil, *points, *settings, *sounding;
} field_input;

static inline ges_status try_field(field_input in, ges_result **result, ges_error **error)
{
    ges_table *tables[] = {table_of("electrodes", in.electrodes),
                           in.soil ? table_of("soil", in.soil) : NULL,
                           in.sounding ? table_of("sounding", in.sounding) : NULL,
                           in.points ? table_of("points", in.points) : NULL};
    ges_options *options = options_of(in.settings ? in.settings : "");
    ges_status status = ges_table_solve_electrodes(tables[0], tables[1], tables[2], tables[3],
                                                   options, result, error);
    for (size_t k = 0; k < COUNT_OF(tables); k++)
        ges_table_free(tables[k]);
    ges_options_free(options);
    return status;
}

static inline ges_result *solve_field(field_input in)
{
    ges_result *result = NULL;
    ges_error *error = NULL;
    ck_assert_msg(try_field(in, &result, &error) == GES_OK, "%s", ges_error_get_message(error, 0));
    return result;
}

/* Row 1 is the first below the header. */
static inline double cell_of(const ges_result *result, const char *table, size_t row, size_t column)
{
    double value = NAN;
    ges_table_get_number(table_named(result, table), row, column, &value);
    return value;
}

/* Of the electrode "E". */
static inline double resistance(const char *electrodes, const char *soil)
{
    ges_result *result = solve_field((field_input){electrodes, soil, "x_m,y_m\n0,0\n"});
    double ohm = number_at(result, "E", "r_earth_ohm");
    ges_result_free(result);
    return ohm;
}

#endif
