/* Choosing among the ways to give a place's resistance to earth and its fault data. */
#include "formulas/formulas.h"
#include "network/graph.h"

/* Where a value had to be assumed or chosen. */
typedef struct {
    sample leak_ratio, soil, two_limits;
} choices;

static void resolve_ring(graph *net, uint32_t p, choices *made, problems *found)
{
    graph_place *place = &net->places[p];
    location at = gesi_place_location(net, p, PLACE_RING_CONDUCTOR);
    if (!given(place_value(place, PLACE_RING_CONDUCTOR)))
        gesi_fail(found, GES_ERROR_MISSING_VALUE, at, "not given, but a ring electrode needs it");
    else if (ges_ring_resistance(
                 given_or(place_value(place, PLACE_SOIL), DEFAULT_ELECTRODE_SOIL_OHM_M),
                 place_value(place, PLACE_RING_DIAMETER),
                 place_value(place, PLACE_RING_CONDUCTOR) / 1000, &place->r_earth_ohm))
        gesi_fail(found, GES_ERROR_OUT_OF_RANGE, at,
                  "found %s mm, expected less than the ring's diameter of %s m",
                  NUMBER(place_value(place, PLACE_RING_CONDUCTOR)),
                  NUMBER(place_value(place, PLACE_RING_DIAMETER)));
    if (!given(place_value(place, PLACE_SOIL)))
        gesi_sample_add(&made->soil, place->id);
}

static void resolve_earth(graph *net, uint32_t p, double assumed_ohm, choices *made,
                          problems *found)
{
    graph_place *place = &net->places[p];
    place->r_earth_ohm = place_value(place, PLACE_R_EARTH);
    if (given(place_value(place, PLACE_R_EARTH))) {
        place->r_earth_source = EARTH_MEASURED;
    } else if (given(place_value(place, PLACE_R_TOTAL))) {
        place->r_earth_source = EARTH_BONDED_READING;
        ges_unbonded_resistance(place_value(place, PLACE_R_TOTAL),
                                given_or(place_value(place, PLACE_LEAK_RATIO), DEFAULT_LEAK_RATIO),
                                &place->r_earth_ohm);
        if (!given(place_value(place, PLACE_LEAK_RATIO)))
            gesi_sample_add(&made->leak_ratio, place->id);
    } else if (given(place_value(place, PLACE_RING_DIAMETER))) {
        place->r_earth_source = EARTH_RING;
        resolve_ring(net, p, made, found);
    } else if (place->kind == PLACE_MV_LV && given(assumed_ohm)) {
        place->r_earth_source = EARTH_ASSUMED;
        place->r_earth_ohm = assumed_ohm;
    } else {
        place->r_earth_source = NONE;
    }
}

/* Takes the limit from one source if it gives any; of a voltage and a duration, the stricter. */
static bool take_limit(graph_place *place, double touch_v, double duration_s, int32_t edition,
                       choices *made)
{
    double from_duration_v = NOT_GIVEN;
    if (given(duration_s))
        ges_touch_voltage(duration_s, edition, &from_duration_v);
    if (from_duration_v < touch_v && place->kind == PLACE_MV_LV)
        gesi_sample_add(&made->two_limits, place->id);
    place->touch_voltage_v = fmin(touch_v, from_duration_v);
    place->fault_duration_s = place->touch_voltage_v == from_duration_v ? duration_s : NOT_GIVEN;
    return given(place->touch_voltage_v);
}

static void resolve_fault(graph *net, uint32_t p, const graph_place *defaults, int32_t edition,
                          choices *made)
{
    graph_place *place = &net->places[p];
    const graph_place *sources[] = {
        place, place->station == NONE ? defaults : &net->places[place->station], defaults};
    bool limited = false;
    place->fault_current_a = NOT_GIVEN;
    for (size_t i = 0; i < COUNT_OF(sources); i++) {
        place->fault_current_a =
            given_or(place->fault_current_a, place_value(sources[i], PLACE_FAULT_CURRENT));
        limited =
            limited || take_limit(place, place_value(sources[i], PLACE_TOUCH_VOLTAGE),
                                  place_value(sources[i], PLACE_FAULT_DURATION), edition, made);
    }
}

/* The default, isolated, is the one neutral that can make members. It must not win by omission. */
static void check_neutral(const graph *net, uint32_t p, problems *found)
{
    const graph_place *place = &net->places[p];
    if (place->kind == PLACE_STATION && !given(place_value(place, PLACE_NEUTRAL)) &&
        (given(place_value(place, PLACE_NEUTRAL_REACTANCE)) ||
         given(place_value(place, PLACE_NEUTRAL_RESISTANCE))))
        gesi_fail(found, GES_ERROR_MISSING_VALUE, gesi_place_location(net, p, PLACE_NEUTRAL),
                  "not given, though the station has a neutral impedance; expected isolated, "
                  "resonant or resistor");
}

static void note_default(notes *warnings, const char *what, double value, const sample *where)
{
    if (where->count == 0)
        return;
    buffer sentence = {0};
    gesi_putf(&sentence, "R_E rests on the default %s of %s at ", what, NUMBER(value));
    gesi_put_sample(&sentence, where);
    gesi_put_char(&sentence, '.');
    gesi_note_buffer(warnings, &sentence);
}

bool gesi_resolve_places(graph *net, const ges_options *options, notes *warnings, problems *found)
{
    /* The options, in the shape of a row. */
    const double fault_options[] = {gesi_option(options, OPTION_FAULT_CURRENT),
                                    gesi_option(options, OPTION_TOUCH_VOLTAGE),
                                    gesi_option(options, OPTION_FAULT_DURATION)};
    const graph_place defaults = {.present = 1U << PLACE_FAULT_CURRENT | 1U << PLACE_TOUCH_VOLTAGE |
                                             1U << PLACE_FAULT_DURATION,
                                  .packed = fault_options};
    double assumed_ohm = gesi_option(options, OPTION_ASSUMED_R_EARTH);
    int32_t edition = gesi_option_edition(options);
    choices made = {0};
    bool any = false;
    for (uint32_t i = 0; i < net->place_count; i++) {
        uint32_t p = net->place_order[i];
        resolve_earth(net, p, assumed_ohm, &made, found);
        resolve_fault(net, p, &defaults, edition, &made);
        check_neutral(net, p, found);
        any |= net->places[p].kind == PLACE_MV_LV;
    }
    if (!any)
        gesi_fail(found, GES_ERROR_EMPTY, (location){.table = net->place_source},
                  "the network has no MV/LV substation");
    note_default(warnings, "leak_ratio", DEFAULT_LEAK_RATIO, &made.leak_ratio);
    note_default(warnings, "soil_resistivity_ohm_m", DEFAULT_ELECTRODE_SOIL_OHM_M, &made.soil);
    gesi_note_sample(warnings,
                     "The fault duration allows less than the touch voltage given with it, so the "
                     "lower limit holds at",
                     &made.two_limits);
    return found->status == GES_OK;
}
