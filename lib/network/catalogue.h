/* The construction data that libges knows of cable types. */
#ifndef GESI_NETWORK_CATALOGUE_H
#define GESI_NETWORK_CATALOGUE_H

#include "network/columns.h"
#include "support/words.h"

/* Fills `values` for a built-in type; what no source gives is NOT_GIVEN. Returns a number that is
 * the same for all names of that type, or 0 if the name is unknown. */
uint64_t gesi_built_in_type(slice name, double values[TYPE_VALUES]);

/* The lasting spelling of a name that libges lists, or NULL. */
const char *gesi_listed_type_name(slice name);
void gesi_suggest_listed_types(suggestion *nearest);

/* Of a sheath or screen, from the two columns; NOT_GIVEN unless both are given. */
double gesi_sheath_ohm_km(double section_mm2, double metal_keyword);

#endif
