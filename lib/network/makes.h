/* The construction of a link. Many links share one make. */
#ifndef GESI_NETWORK_MAKES_H
#define GESI_NETWORK_MAKES_H

#include "network/columns.h"

#include <ges/network.h>

typedef struct {
    double value[TYPE_VALUES];   /* the link's own cells, filled from its type */
    double model[TYPE_VALUES];   /* the same, with what the circuit assumes where those are empty */
    uint32_t from_type, assumed; /* a bit for each value that the type, or the circuit, filled */

    const char *type;               /* the name of its type, or NULL */
    double type_sheath_ohm_km;      /* what that type alone gives, or NOT_GIVEN */
    double overruled_sheath_ohm_km; /* a cell that its section and metal contradict, or NOT_GIVEN */
    bool has_added_type;            /* the type is the user's, in whole or in part */
    bool type_is_overhead;
} link_make;

/* All but `model` and `assumed`. Its `type` is still the network's text. */
link_make gesi_make_of(const ges_cable *cable);

/* Fills those two. `r_sheath_ohm_km` is the option, and may be NOT_GIVEN. */
void gesi_assume_model(link_make *make, double r_sheath_ohm_km);

/* The values that gesi_assume_model() takes, in words. */
void gesi_note_make_defaults(notes *list);

/* Of a solid conductor, in Ω·mm²/m. */
#define COPPER_RESISTIVITY (1.0 / 56)

#endif
