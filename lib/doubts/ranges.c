/* A plausible range for every quantity.
 *
 * The ranges of loading refuse only what is impossible. These hold what real MV networks have, and
 * are narrow enough that a usual value leaves them if it is wrong by a factor of 1,000. They are
 * our judgement. The manual lists them, and a test compares its table with these. */
#include "doubts/rules.h"

typedef struct {
    int column;
    double low, high;
    unsigned kinds; /* a bit for each kind of row that it holds for; 0 for all */
} range;

#define ONLY(kind) (1U << (kind))
#define NOT_A_STATION (ONLY(PLACE_MV_LV) | ONLY(PLACE_JOINT))
#define WITH_PHASES (ONLY(LINK_MV_CABLE) | ONLY(LINK_OVERHEAD))

/* Those that columns and options share. */
#define ELECTRODE_OHM 0.3, 1000
#define SOIL_OHM_M 5, 50000
#define CURRENT_A 2, 40000
#define TOUCH_V 25, 800
#define DURATION_S 0.04, 86400
#define SECTION_MM2 10, 2000

static const range PLACE_RANGES[] = {
    {PLACE_R_EARTH, ELECTRODE_OHM, NOT_A_STATION},
    {PLACE_R_EARTH, 0.02, 50, ONLY(PLACE_STATION)},
    {PLACE_R_TOTAL, 0.01, 200},
    {PLACE_LEAK_RATIO, 0.001, 0.5},
    {PLACE_RING_DIAMETER, 1, 300},
    {PLACE_RING_CONDUCTOR, 3, 60},
    {PLACE_SOIL, SOIL_OHM_M},
    {PLACE_FAULT_CURRENT, CURRENT_A},
    {PLACE_TOUCH_VOLTAGE, TOUCH_V},
    {PLACE_FAULT_DURATION, DURATION_S},
    {PLACE_POSITION, 1, 500, ONLY(PLACE_MV_LV)},
    {PLACE_R_EARTH_MEAN, 1, 1000},
    {PLACE_CORRECTED_LENGTH, 10, 10000},
    {PLACE_SECTION, SECTION_MM2},
    {PLACE_VOLTAGE, 1, 52, ONLY(PLACE_STATION)},
    {PLACE_NEUTRAL_REACTANCE, 0.1, 1e6},
    {PLACE_NEUTRAL_RESISTANCE, 0.1, 1e6},
    {PLACE_TRANSFORMER_MVA, 0.4, 1000, ONLY(PLACE_STATION)},
    {PLACE_SHORT_CIRCUIT_VOLTAGE, 3, 40, ONLY(PLACE_STATION)},
    {PLACE_EXTRA_CAPACITANCE, 0.1, 200},
    {PLACE_EXTRA_CONDUCTANCE, 0.05, 50},
    {PLACE_HV_CURRENT, 70, 65000},
    {PLACE_HV_EPR, 30, 25000},
    {PLACE_HV_DURATION, DURATION_S},
    {PLACE_DOUBLE_DURATION, 0.04, 10},
};

/* A short length has a rule of its own, in lengths.c. */
static const range LENGTH_RANGES[] = {
    {LINK_LENGTH, 0, 30000, ONLY(LINK_MV_CABLE)},
    {LINK_LENGTH, 0, 60000, ONLY(LINK_OVERHEAD)},
    {LINK_LENGTH, 0, 5000, ONLY(LINK_LV_NEUTRAL) | ONLY(LINK_BARE)},
};

static const range MAKE_RANGES[] = {
    {LINK_SECTION, SECTION_MM2},
    {LINK_BARE_CONDUCTOR, 10, 300},
    {LINK_R_PHASE, 0.008, 5, WITH_PHASES},
    {LINK_R_SHEATH, 0.1, 15},
    {LINK_SHEATH_DIAMETER, 8, 150},
    {LINK_CAPACITANCE, 0.05, 2, ONLY(LINK_MV_CABLE)},
    {LINK_CAPACITANCE, 0.002, 0.05, ONLY(LINK_OVERHEAD)},
    {LINK_SPACING, 5, 1000, ONLY(LINK_MV_CABLE)},
    {LINK_SPACING, 30, 6000, ONLY(LINK_OVERHEAD)},
    {LINK_R_NEUTRAL, 0.02, 5},
    {LINK_SHEATH_SECTION, 2, 1000},
    {LINK_SHEATH_RATING, 0.2, 100},
};

static const range OPTION_RANGES[] = {
    {OPTION_R_LIMIT, 1, 100},           {OPTION_FAULT_CURRENT, CURRENT_A},
    {OPTION_TOUCH_VOLTAGE, TOUCH_V},    {OPTION_FAULT_DURATION, DURATION_S},
    {OPTION_ASSUMED_R_EARTH, 1, 1000},  {OPTION_SOIL, SOIL_OHM_M},
    {OPTION_FREQUENCY, 15, 65},         {OPTION_FAULT_RESISTANCE, 0, 100},
    {OPTION_ASSUMED_R_SHEATH, 0.1, 15},
};

#define OUTSIDE "The value %s is outside the usual range of %s to %s. Check it and its unit."
#define FIGURES(value, usual) NUMBER(value), NUMBER((usual)->low), NUMBER((usual)->high)

/* Where loading accepts 0, it means "none" and is plausible. */
static bool is_outside(const range *usual, unsigned kind, double value)
{
    return (usual->kinds == 0 || usual->kinds >> kind & 1) && value != 0 &&
           (value < usual->low || value > usual->high);
}

static void check_place(inquiry *ask, uint32_t p)
{
    const graph_place *place = &ask->net->places[p];
    size_t before = ask->raised->list.count;
    for (const range *usual = PLACE_RANGES; usual < PLACE_RANGES + COUNT_OF(PLACE_RANGES);
         usual++) {
        double value = place_value(place, (place_field)usual->column);
        if (is_outside(usual, place->kind, value))
            gesi_doubt_place(ask, p, (place_field)usual->column, OUTSIDE, FIGURES(value, usual));
    }
    /* Plausible cells can still give an R_E that is too good to be true. */
    const range *usual = &PLACE_RANGES[place->kind == PLACE_STATION];
    bool is_ring = place->r_earth_source == EARTH_RING;
    if (before == ask->raised->list.count && place->r_earth_ohm < usual->low &&
        (is_ring || place->r_earth_source == EARTH_BONDED_READING))
        gesi_doubt_place(ask, p, is_ring ? PLACE_RING_DIAMETER : PLACE_R_TOTAL,
                         "This row gives an R_E of %s Ω, which is below the usual range of %s to "
                         "%s Ω. Check its values and their units.",
                         FIGURES(place->r_earth_ohm, usual));
}

static void check_make(inquiry *ask, uint32_t index)
{
    const graph_link *line = &ask->net->links[index];
    for (const range *usual = MAKE_RANGES; usual < MAKE_RANGES + COUNT_OF(MAKE_RANGES); usual++) {
        double value = line->make->value[usual->column];
        if (!is_outside(usual, line->kind, value))
            continue;
        if (line->make->from_type >> usual->column & 1)
            gesi_doubt_link(ask, index, (link_field)usual->column,
                            OUTSIDE " It comes from the type \"%s\".", FIGURES(value, usual),
                            SHOWN(line->make->type));
        else
            gesi_doubt_link(ask, index, (link_field)usual->column, OUTSIDE, FIGURES(value, usual));
    }
}

static void check_links(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const graph_link *line = &net->links[net->link_order[i]];
        for (const range *usual = LENGTH_RANGES; usual < LENGTH_RANGES + COUNT_OF(LENGTH_RANGES);
             usual++)
            if (is_outside(usual, line->kind, line->length_m))
                gesi_doubt_link(ask, net->link_order[i], LINK_LENGTH,
                                "The length of %s m is above the usual limit of %s m for a link of "
                                "this kind. Check it and its unit.",
                                NUMBER(line->length_m), NUMBER(usual->high));
        check_make(ask, net->link_order[i]);
    }
}

void gesi_find_implausible_values(inquiry *ask)
{
    for (const range *usual = OPTION_RANGES; usual < OPTION_RANGES + COUNT_OF(OPTION_RANGES);
         usual++) {
        double value = gesi_option(ask->options, (option)usual->column);
        if (!is_outside(usual, 0, value))
            continue;
        gesi_doubt_at(ask, option_location((option)usual->column), OUTSIDE, FIGURES(value, usual));
        ask->raised->everywhere = true;
    }
    for (uint32_t i = 0; i < ask->net->place_count; i++)
        check_place(ask, ask->net->place_order[i]);
    check_links(ask);
}
