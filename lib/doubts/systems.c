/* One system of closed phases that is declared in two ways. */
#include "doubts/rules.h"

/* Stations in parallel may differ by this factor through rounding. */
#define TOLERANCE 1.05
#define VOLTAGE_TOLERANCE (1 / 0.9)

/* With an isolated neutral the fault current is nearly the same everywhere, and never this high. */
#define ROW_TOLERANCE 2.0
#define HIGHEST_ISOLATED_A 1000.0

/* Of one system, at its lowest place. */
typedef struct {
    double voltage_kv; /* the highest */
    bool earthed;
} system_facts;

static void check_station(inquiry *ask, uint32_t p, const system_facts *system)
{
    const graph_place *station = &ask->net->places[p];
    int32_t edition = gesi_option_edition(ask->options);
    double own_a = given_or(place_value(station, PLACE_FAULT_CURRENT),
                            gesi_option(ask->options, OPTION_FAULT_CURRENT));
    double own_v =
        given_or(gesi_touch_limit_v(place_value(station, PLACE_TOUCH_VOLTAGE),
                                    place_value(station, PLACE_FAULT_DURATION), edition),
                 gesi_touch_limit_v(gesi_option(ask->options, OPTION_TOUCH_VOLTAGE),
                                    gesi_option(ask->options, OPTION_FAULT_DURATION), edition));
    if (station->fault_current_a > TOLERANCE * own_a)
        gesi_doubt_place(ask, p, PLACE_FAULT_CURRENT,
                         "This station has %s A, but closed phases join it to a station with %s A. "
                         "The higher current holds for both. Check for a missing open point.",
                         NUMBER(own_a), NUMBER(station->fault_current_a));
    if (own_v > TOLERANCE * station->touch_voltage_v)
        gesi_doubt_place(ask, p,
                         given(place_value(station, PLACE_FAULT_DURATION)) ? PLACE_FAULT_DURATION
                                                                           : PLACE_TOUCH_VOLTAGE,
                         "This station allows %s V, but closed phases join it to a station that "
                         "allows %s V. The lower limit holds for both. Check for a missing open "
                         "point.",
                         DIGITS(own_v, 3), DIGITS(station->touch_voltage_v, 3));
    if (system->voltage_kv > VOLTAGE_TOLERANCE * place_value(station, PLACE_VOLTAGE))
        gesi_doubt_place(ask, p, PLACE_VOLTAGE,
                         "This station has %s kV, but closed phases join it to a station with %s "
                         "kV. Check the voltages, and for a missing open point.",
                         NUMBER(place_value(station, PLACE_VOLTAGE)), NUMBER(system->voltage_kv));
    if (!system->earthed && own_a > HIGHEST_ISOLATED_A)
        gesi_doubt_place(ask, p, PLACE_NEUTRAL,
                         "The neutral is taken as isolated, but a fault current of %s A is that of "
                         "an earthed neutral. Check the neutral and the current.",
                         NUMBER(own_a));
}

static void check_substation(inquiry *ask, uint32_t p, const system_facts *system)
{
    const graph_place *place = &ask->net->places[p];
    double own_a = place->fault_current_a,
           station_a = ask->net->places[place->station].fault_current_a;
    /* Behind an earthed neutral the current falls with the distance, but it cannot rise. */
    if (own_a > ROW_TOLERANCE * station_a ||
        (!system->earthed && station_a > ROW_TOLERANCE * own_a))
        gesi_doubt_place(ask, p, PLACE_FAULT_CURRENT,
                         "This substation has %s A, but its station has %s A. One system cannot "
                         "have both currents.",
                         NUMBER(own_a), NUMBER(station_a));
}

void gesi_find_disagreeing_systems(inquiry *ask)
{
    const graph *net = ask->net;
    system_facts *systems = gesi_array(net->place_count, sizeof *systems);
    if (!systems) {
        give_up(ask);
        return;
    }
    for (const graph_place *place = net->places; place < net->places + net->place_count; place++) {
        system_facts *system = &systems[place->system];
        system->earthed |= place->neutral != NEUTRAL_ISOLATED;
        if (place->kind == PLACE_STATION)
            system->voltage_kv = fmax(system->voltage_kv, place_value(place, PLACE_VOLTAGE));
    }
    for (uint32_t i = 0; i < net->place_count; i++) {
        uint32_t p = net->place_order[i], station = net->places[p].station;
        if (net->places[p].kind == PLACE_STATION)
            check_station(ask, p, &systems[net->places[p].system]);
        else if (net->places[p].kind == PLACE_MV_LV && station != NONE)
            check_substation(ask, p, &systems[net->places[station].system]);
    }
    free(systems);
}
