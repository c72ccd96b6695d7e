/* Electrodes and soil that are far better than the rest of the input suggests. */
#include "doubts/rules.h"

#include "support/defaults.h"
#include "support/sort.h"

/* Below the median of its network by the first factor, an R_E is doubted if it is as good as a
 * station's. Below it by the second, it is doubted in any case. */
#define UNUSUALLY_LOW 3.0
#define FAR_TOO_LOW 20.0

/* A median needs this many values. Below the second, the values are readings with bonds in place.
 */
enum { FEWEST_FOR_A_MEDIAN = 5 };
#define LOWEST_MEDIAN_OHM 1.0

/* A soil may differ from the one in use by this factor. */
#define SOIL_TOLERANCE 3.0

/* Of one connected network, at its lowest place. */
typedef struct {
    uint32_t end, count; /* of its values in the shared array */
    double median_ohm, station_ohm;
    bool reported;
} electrodes;

static bool has_own_electrode(const graph_place *place)
{
    return place->kind != PLACE_STATION && given(place->r_earth_ohm) &&
           place->r_earth_source != EARTH_ASSUMED;
}

static bool counts_for_median(const graph_place *place)
{
    return place->kind == PLACE_MV_LV && given(place->r_earth_ohm);
}

static void find_medians(const inquiry *ask, electrodes *of_network, double *values)
{
    const graph *net = ask->net;
    const uint32_t *network_of = ask->raised->network_of;
    for (uint32_t p = 0; p < net->place_count; p++) {
        electrodes *own = &of_network[network_of[p]];
        own->count += counts_for_median(&net->places[p]);
        if (net->places[p].kind == PLACE_STATION)
            own->station_ohm = fmax(own->station_ohm, net->places[p].r_earth_ohm);
    }
    for (uint32_t p = 0, start = 0; p < net->place_count; start += of_network[p++].count)
        of_network[p].end = start;
    for (uint32_t p = 0; p < net->place_count; p++)
        if (counts_for_median(&net->places[p]))
            values[of_network[network_of[p]].end++] = net->places[p].r_earth_ohm;
    for (electrodes *own = of_network; own < of_network + net->place_count; own++)
        own->median_ohm = own->count < FEWEST_FOR_A_MEDIAN
                              ? NOT_GIVEN
                              : gesi_median(values + own->end - own->count, own->count);
}

static void check_electrode(inquiry *ask, uint32_t p, electrodes *around)
{
    const graph_place *place = &ask->net->places[p];
    place_field column = place->r_earth_source == EARTH_MEASURED   ? PLACE_R_EARTH
                         : place->r_earth_source == EARTH_GEOMETRY ? PLACE_ELECTRODE
                         : place->r_earth_source == EARTH_RING     ? PLACE_RING_DIAMETER
                                                                   : PLACE_R_TOTAL;
    double below = around->median_ohm / place->r_earth_ohm;
    if (around->median_ohm < LOWEST_MEDIAN_OHM && !around->reported) {
        around->reported = true;
        gesi_doubt_place(
            ask, p, column,
            "Half of the substations in this network have an R_E of %s Ω or less. Such "
            "values are usually readings with the bonds in place, which belong in "
            "r_total_ohm.",
            DIGITS(around->median_ohm, 3));
    } else if (below > FAR_TOO_LOW ||
               (below > UNUSUALLY_LOW && place->r_earth_ohm <= around->station_ohm)) {
        gesi_doubt_place(
            ask, p, column,
            "R_E is %s Ω, where the median of this network is %s Ω. It may be a reading "
            "with the bonds in place, or the value of an HV/MV station.",
            NUMBER(place->r_earth_ohm), DIGITS(around->median_ohm, 3));
    }
}

void gesi_find_low_electrodes(inquiry *ask)
{
    const graph *net = ask->net;
    electrodes *of_network = gesi_array(net->place_count, sizeof *of_network);
    double *values = gesi_array(net->place_count, sizeof *values);
    if (of_network && values) {
        find_medians(ask, of_network, values);
        for (uint32_t i = 0; i < net->place_count; i++) {
            uint32_t p = net->place_order[i];
            if (has_own_electrode(&net->places[p]))
                check_electrode(ask, p, &of_network[ask->raised->network_of[p]]);
        }
    } else {
        give_up(ask);
    }
    free(of_network);
    free(values);
}

static bool ends_a_bare_conductor(const graph *net, uint32_t p)
{
    for (uint32_t i = net->first[p]; i < net->first[p + 1]; i++)
        if (has_bare_conductor(&net->links[net->incident[i]]))
            return true;
    return false;
}

void gesi_find_disagreeing_soil(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; given(net->rows_soil_ohm_m) && i < net->place_count; i++) {
        uint32_t p = net->place_order[i];
        double own_ohm_m = place_value(&net->places[p], PLACE_SOIL);
        if (own_ohm_m > SOIL_TOLERANCE * net->soil_ohm_m && ends_a_bare_conductor(net, p))
            gesi_doubt_place(
                ask, p, PLACE_SOIL,
                "The soil here has %s Ω·m, but the bare conductor that ends here leaks "
                "as in the %s Ω·m of the whole circuit. Set the option "
                "soil_resistivity_ohm_m to the higher value.",
                NUMBER(own_ohm_m), NUMBER(net->soil_ohm_m));
        if (!given(own_ohm_m) && net->places[p].r_earth_source == EARTH_RING &&
            net->rows_soil_ohm_m > SOIL_TOLERANCE * DEFAULT_ELECTRODE_SOIL_OHM_M)
            gesi_doubt_place(ask, p, PLACE_SOIL,
                             "The cell is empty, so the ring lies in the default soil of %s Ω·m. "
                             "The median of the other rows is %s Ω·m. Give the soil of this ring.",
                             NUMBER(DEFAULT_ELECTRODE_SOIL_OHM_M), NUMBER(net->rows_soil_ohm_m));
    }
}
