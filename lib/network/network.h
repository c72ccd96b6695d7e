/* The three handles, as the user edits them. Computations work on a graph made from these. */
#ifndef GESI_NETWORK_NETWORK_H
#define GESI_NETWORK_NETWORK_H

#include "network/columns.h"
#include "network/records.h"

struct ges_substation {
    record base;
    ges_cable **cables; /* those that end here */
    size_t cable_count, cable_capacity;
    double value[PLACE_VALUES];
};

struct ges_cable {
    record base;
    ges_substation *end[2]; /* both NULL in a cable type */
    uint32_t index_at[2];   /* where it stands in each end's `cables` */
    const char *type;       /* the name of an added or a built-in type, which owns it; or NULL */
    double value[LINK_VALUES];
};

struct ges_network {
    collection substations, cables, types;
    notes warnings;
};

/* These start with no value given, and return NULL after a problem. */
ges_substation *gesi_substation_add(ges_network *network, slice id, location at, problems *found);
ges_cable *gesi_cable_add(ges_network *network, slice id, ges_substation *from, ges_substation *to,
                          location at, problems *found);
ges_cable *gesi_type_add(ges_network *network, slice name, location at, problems *found);

/* The substation with this id; a miss is a problem that suggests the nearest. */
ges_substation *gesi_substation_require(const ges_network *network, slice id, location at,
                                        problems *found);

/* Sets *name to the lasting name of a type, or to NULL for empty text. */
bool gesi_type_require(const ges_network *network, slice text, const char **name, location at,
                       problems *found);

/* Fills the values that are not given from the type of this name. */
void gesi_type_fill(const ges_network *network, const char *name, double values[TYPE_VALUES]);

/* The getters that substations and cables share. */
ges_status gesi_get_number(const schema *layout, const double *values, const char *column,
                           double *value);
ges_status gesi_get_keyword(const field *spec, double value, const char **text);

#endif
