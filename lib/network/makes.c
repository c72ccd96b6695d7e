/* Only the sheath's resistance matters much to the EPR, so the circuit assumes the other values
 * where they are missing. Each assumption is on the side that raises the EPR of an MV fault; the
 * manual shows how little they change it. */
#include "network/makes.h"

#include "network/network.h"

#include <string.h>

/* A large conductor of copper draws the highest fault current. */
#define ASSUMED_SECTION_MM2 240.0
#define ALUMINIUM_RESISTIVITY 0.031

/* With a low capacitance, most of a declared current returns through the station's earth, and not
 * in the sheaths. This is the low end of the data sheets. */
#define ASSUMED_UF_KM 0.13

/* A wide sheath takes back less of the current. This is the wall of an 18/30 kV cable, on both
 * sides; three such cores lie within 2.15 times the diameter of one. */
#define ASSUMED_WALLS_MM 21.0
#define THREE_CORE_FACTOR 2.15

link_make gesi_make_of(const ges_cable *cable)
{
    const ges_network *network = cable->base.network;
    link_make make = {.type = cable->type};
    double of_type[TYPE_VALUES];
    gesi_values_clear(of_type, TYPE_VALUES);
    if (cable->type) {
        gesi_type_values(network, cable->type, of_type);
        make.has_added_type = gesi_type_find_added(network, gesi_trim(cable->type)) != NULL;
    }
    memcpy(make.value, cable->value, sizeof make.value);
    gesi_fill_values(make.value, of_type);
    for (unsigned i = 0; i < TYPE_VALUES; i++)
        make.from_type |= (unsigned)(!given(cable->value[i]) && make.value[i] == of_type[i]) << i;
    double own_ohm_km = cable->value[LINK_R_SHEATH];
    make.overruled_sheath_ohm_km = own_ohm_km < make.value[LINK_R_SHEATH] ? own_ohm_km : NOT_GIVEN;
    make.type_sheath_ohm_km = of_type[LINK_R_SHEATH];
    make.type_is_overhead = of_type[LINK_KIND] == LINK_OVERHEAD;
    return make;
}

static void assume(link_make *make, link_field column, double value)
{
    if (given(make->model[column]) || !given(value))
        return;
    make->model[column] = value;
    make->assumed |= 1U << column;
}

void gesi_assume_model(link_make *make, double r_sheath_ohm_km)
{
    const double *model = make->model;
    double kind = given_or(make->value[LINK_KIND], LINK_MV_CABLE);
    memcpy(make->model, make->value, sizeof make->model);
    if (kind != LINK_MV_CABLE && kind != LINK_OVERHEAD)
        return;
    assume(make, LINK_SECTION,
           given_or(1000 * ALUMINIUM_RESISTIVITY / model[LINK_R_PHASE], ASSUMED_SECTION_MM2));
    assume(make, LINK_R_PHASE, 1000 * COPPER_RESISTIVITY / model[LINK_SECTION]);
    if (kind != LINK_MV_CABLE)
        return;
    double core_mm = 2 * sqrt(model[LINK_SECTION] / PI) + ASSUMED_WALLS_MM;
    /* Single cores cannot be wider than they are apart. */
    assume(make, LINK_SHEATH_DIAMETER,
           model[LINK_CORES] == ONE_THREE_CORE ? THREE_CORE_FACTOR * core_mm
                                               : fmin(core_mm, model[LINK_SPACING]));
    assume(make, LINK_CAPACITANCE, ASSUMED_UF_KM);
    assume(make, LINK_R_SHEATH, r_sheath_ohm_km);
}

void gesi_note_make_defaults(notes *list)
{
    gesi_note(list,
              "A phase is copper of its section. A missing section is that of aluminium with the "
              "phase's resistance, or else %s mm². A cable has %s µF/km, and its sheath is %s mm "
              "wider than its conductor (%s times that around three cores).",
              NUMBER(ASSUMED_SECTION_MM2), NUMBER(ASSUMED_UF_KM), NUMBER(ASSUMED_WALLS_MM),
              NUMBER(THREE_CORE_FACTOR));
}
