/* Which stations have an HV fault and double faults, and whom a missing HV fault would reach. */
#include "assess/assess.h"

#include "support/sets.h"

/* What a set of places holds, kept at its lowest place. */
enum {
    BOND_HAS_SUBSTATION = 1,
    BOND_LACKS_HV_FAULT = 2,
    SYSTEM_HAS_SUBSTATION = 4,
    SYSTEM_HAS_DOUBLE_FAULTS = 8,
    SYSTEM_HAS_LOW_IMPEDANCE = 16
};

static bool solves_all_kinds(const assessment *job)
{
    return job->settings[OPTION_TRANSFER] != TRANSFER_NO ||
           job->settings[OPTION_SOIL_COUPLING] != 0;
}

static void mark_sets(const assessment *job, uint32_t *bonds, uint8_t *holds)
{
    const graph *net = job->net;
    for (const graph_link *line = net->links; line < net->links + net->link_count; line++)
        if (is_bonded(line))
            sets_join(bonds, line->end[0], line->end[1]);
    sets_flatten(bonds, net->place_count);
    for (uint32_t p = 0; p < net->place_count; p++) {
        const graph_place *place = &net->places[p];
        if (place->kind == PLACE_MV_LV) {
            holds[bonds[p]] |= BOND_HAS_SUBSTATION;
            holds[place->system] |= SYSTEM_HAS_SUBSTATION;
        }
        if (place->kind == PLACE_STATION && !(has_hv_fault(place) && solves_all_kinds(job)))
            holds[bonds[p]] |= BOND_LACKS_HV_FAULT;
        if (place->kind == PLACE_STATION && given(place_value(place, PLACE_DOUBLE_DURATION)))
            holds[place->system] |= SYSTEM_HAS_DOUBLE_FAULTS;
        if (place->neutral == NEUTRAL_SOLID || place->neutral == NEUTRAL_RESISTOR)
            holds[place->system] |= SYSTEM_HAS_LOW_IMPEDANCE;
    }
}

static bool list_station(assessment *job, uint32_t p, uint8_t bond, uint8_t system)
{
    const graph_place *station = &job->net->places[p];
    if (system & SYSTEM_HAS_SUBSTATION && system & SYSTEM_HAS_DOUBLE_FAULTS &&
        solves_all_kinds(job))
        gesi_sample_add(&job->with_double_faults, station->id);
    else if (system & SYSTEM_HAS_SUBSTATION && !(system & SYSTEM_HAS_LOW_IMPEDANCE))
        gesi_sample_add(&job->without_double_faults, station->id);
    if (has_hv_fault(station) && solves_all_kinds(job)) {
        gesi_sample_add(&job->with_hv_fault, station->id);
        return true;
    }
    if (!(bond & BOND_HAS_SUBSTATION))
        return true;
    gesi_sample_add(&job->without_hv_fault, station->id);
    return !job->by_circuit ||
           gesi_add_obstacle(job, (obstacle){GES_REASON_HV_FAULT_UNKNOWN, station->id, NULL, NULL,
                                             station->row, p});
}

bool gesi_find_left_out_faults(assessment *job)
{
    const graph *net = job->net;
    uint32_t *bonds = sets_new(net->place_count);
    uint8_t *holds = gesi_array(net->place_count, sizeof *holds);
    bool done = bonds && holds;
    if (done)
        mark_sets(job, bonds, holds);
    if (job->by_circuit)
        job->obstacle_count = 0; /* those of the formula */
    for (uint32_t i = 0; done && i < net->place_count; i++) {
        uint32_t p = net->place_order[i];
        finding *row = &job->findings[p];
        if (net->places[p].kind == PLACE_STATION)
            done = list_station(job, p, holds[bonds[p]], holds[net->places[p].system]);
        else if (holds[bonds[p]] & BOND_LACKS_HV_FAULT &&
                 (job->by_circuit || row->check != GES_CHECK_NOT_CHECKED))
            row->basis |= BASIS_HV_FAULT_LEFT_OUT;
    }
    free(bonds);
    free(holds);
    return done;
}
