/* Values in columns that do not belong to the kind of their row. Such a value is not used, and it
 * suggests that the kind is wrong. */
#include "doubts/rules.h"

#define OF(kind) (1U << (kind))

/* An asset list may fill a column in every row, with the figures of the MV/LV transformer. Such a
 * column raises a doubt only where the value is that of a station. */
#define LARGEST_LV_TRANSFORMER_MVA 4.0
#define HIGHEST_LV_KV 1.0

static bool is_station_rating(const graph *net, const graph_place *place, double mva)
{
    (void)net;
    (void)place;
    return mva > LARGEST_LV_TRANSFORMER_MVA;
}

static bool is_another_voltage(const graph *net, const graph_place *place, double kv)
{
    return place->station != NONE && kv > HIGHEST_LV_KV &&
           fabs(kv / place_value(&net->places[place->station], PLACE_VOLTAGE) - 1) > 0.15;
}

static bool is_earthed(const graph *net, const graph_place *place, double value)
{
    (void)net;
    (void)value;
    return place->neutral != NEUTRAL_ISOLATED;
}

static bool is_not_zero(const graph *net, const graph_place *place, double value)
{
    (void)net;
    (void)place;
    return value != 0;
}

static const struct {
    place_field column;
    unsigned kinds; /* those that it belongs to */
    /* If most substations fill the column: whether this value raises a doubt. NULL for "never". */
    bool (*stands_out)(const graph *net, const graph_place *place, double value);
} PLACE_COLUMNS[] = {
    {PLACE_FAULT_CURRENT, OF(PLACE_STATION) | OF(PLACE_MV_LV)},
    {PLACE_TOUCH_VOLTAGE, OF(PLACE_STATION) | OF(PLACE_MV_LV)},
    {PLACE_FAULT_DURATION, OF(PLACE_STATION) | OF(PLACE_MV_LV)},
    {PLACE_POSITION, OF(PLACE_MV_LV)},
    {PLACE_R_EARTH_MEAN, OF(PLACE_MV_LV)},
    {PLACE_CORRECTED_LENGTH, OF(PLACE_MV_LV)},
    {PLACE_SECTION, OF(PLACE_MV_LV)},
    {PLACE_INTERCONNECTION, OF(PLACE_MV_LV)},
    {PLACE_VOLTAGE, OF(PLACE_STATION), is_another_voltage},
    /* A joint with a neutral is an earthing transformer. */
    {PLACE_NEUTRAL, OF(PLACE_STATION) | OF(PLACE_JOINT), is_earthed},
    {PLACE_NEUTRAL_REACTANCE, OF(PLACE_STATION) | OF(PLACE_JOINT), is_earthed},
    {PLACE_NEUTRAL_RESISTANCE, OF(PLACE_STATION) | OF(PLACE_JOINT), is_earthed},
    {PLACE_TRANSFORMER_MVA, OF(PLACE_STATION), is_station_rating},
    {PLACE_SHORT_CIRCUIT_VOLTAGE, OF(PLACE_STATION)},
    {PLACE_EXTRA_CAPACITANCE, OF(PLACE_STATION), is_not_zero},
    {PLACE_EXTRA_CONDUCTANCE, OF(PLACE_STATION), is_not_zero},
    {PLACE_HV_CURRENT, OF(PLACE_STATION), is_not_zero},
    {PLACE_HV_EPR, OF(PLACE_STATION), is_not_zero},
    {PLACE_HV_DURATION, OF(PLACE_STATION), is_not_zero},
    {PLACE_DOUBLE_DURATION, OF(PLACE_STATION), is_not_zero},
};

static const char *const PLACE_WORDS[] = {[PLACE_MV_LV] = "an MV/LV substation",
                                          [PLACE_STATION] = "an HV/MV station",
                                          [PLACE_JOINT] = "a joint"};

static void doubt_place_column(inquiry *ask, uint32_t p, size_t entry)
{
    const graph_place *place = &ask->net->places[p];
    place_field column = PLACE_COLUMNS[entry].column;
    bool earths = PLACE_COLUMNS[entry].stands_out == is_earthed && is_earthed(ask->net, place, 0);
    gesi_doubt_place(
        ask, p, column, "This column belongs to %s, but the row is %s%s. %s",
        PLACE_WORDS[PLACE_COLUMNS[entry].kinds & OF(PLACE_STATION) ? PLACE_STATION : PLACE_MV_LV],
        PLACE_WORDS[place->kind],
        given(place_value(place, PLACE_KIND)) ? "" : ", because its kind is empty",
        earths ? "Its whole MV system is taken as earthed. If the value is about the LV neutral, "
                 "empty the cell."
               : "Correct the kind, or empty the cell.");
}

/* A keyword that needs an impedance, with that impedance, cannot be about the LV neutral. */
static bool is_earthing_transformer(const graph_place *place)
{
    double declared = place_value(place, PLACE_NEUTRAL);
    return (declared == NEUTRAL_RESONANT && given(place_value(place, PLACE_NEUTRAL_REACTANCE))) ||
           (declared == NEUTRAL_RESISTOR && given(place_value(place, PLACE_NEUTRAL_RESISTANCE)));
}

static void check_places(inquiry *ask)
{
    const graph *net = ask->net;
    size_t filled[COUNT_OF(PLACE_COLUMNS)] = {0}, substations = 0;
    for (const graph_place *place = net->places; place < net->places + net->place_count; place++) {
        substations += place->kind == PLACE_MV_LV;
        for (size_t k = 0; place->kind == PLACE_MV_LV && k < COUNT_OF(PLACE_COLUMNS); k++)
            filled[k] += place->present >> PLACE_COLUMNS[k].column & 1;
    }
    for (uint32_t i = 0; i < net->place_count; i++) {
        const graph_place *place = &net->places[net->place_order[i]];
        for (size_t k = 0; k < COUNT_OF(PLACE_COLUMNS); k++) {
            double value = place_value(place, PLACE_COLUMNS[k].column);
            if (!given(value) || PLACE_COLUMNS[k].kinds & OF(place->kind))
                continue;
            if (PLACE_COLUMNS[k].stands_out == is_earthed && is_earthing_transformer(place))
                continue;
            if (2 * filled[k] <= substations ||
                (PLACE_COLUMNS[k].stands_out && PLACE_COLUMNS[k].stands_out(net, place, value)))
                doubt_place_column(ask, net->place_order[i], k);
        }
    }
}

static const struct {
    link_field column;
    unsigned kinds;
} LINK_COLUMNS[] = {
    {LINK_R_SHEATH, OF(LINK_MV_CABLE)},
    {LINK_SHEATH_DIAMETER, OF(LINK_MV_CABLE)},
    {LINK_SHEATH_SECTION, OF(LINK_MV_CABLE)},
    {LINK_BARE_CONDUCTOR, OF(LINK_MV_CABLE)},
    {LINK_R_PHASE, OF(LINK_MV_CABLE) | OF(LINK_OVERHEAD)},
    {LINK_CAPACITANCE, OF(LINK_MV_CABLE) | OF(LINK_OVERHEAD)},
    {LINK_SPACING, OF(LINK_MV_CABLE) | OF(LINK_OVERHEAD)},
    {LINK_R_NEUTRAL, OF(LINK_LV_NEUTRAL) | OF(LINK_BARE)},
};

static const char *const LINK_WORDS[] = {[LINK_MV_CABLE] = "an MV cable",
                                         [LINK_OVERHEAD] = "an overhead line",
                                         [LINK_LV_NEUTRAL] = "an LV neutral",
                                         [LINK_BARE] = "a bare conductor"};

/* One doubt is enough to say that a link's kind may be wrong. */
static void check_link(inquiry *ask, uint32_t index)
{
    const graph_link *line = &ask->net->links[index];
    if (!has_phases(line) && (line->open[0] || line->open[1]))
        gesi_doubt_link(ask, index, LINK_OPEN_AT,
                        "This column opens the phases, but %s has none, so the link still counts "
                        "as a bond. If it is disconnected, use sheath_isolated_at.",
                        LINK_WORDS[line->kind]);
    if (line->make->type_is_overhead && line->kind != LINK_OVERHEAD)
        gesi_doubt_link(ask, index, LINK_KIND,
                        "The row is %s, but its type \"%s\" is an overhead line. Correct the kind "
                        "or the type.",
                        LINK_WORDS[line->kind], SHOWN(line->make->type));
    for (size_t k = 0; k < COUNT_OF(LINK_COLUMNS); k++) {
        link_field column = LINK_COLUMNS[k].column;
        if (!given(line->make->value[column]) || LINK_COLUMNS[k].kinds & OF(line->kind))
            continue;
        gesi_doubt_link(ask, index, column, "The row is %s%s, which has no such value. Correct %s.",
                        LINK_WORDS[line->kind],
                        given(line->make->value[LINK_KIND]) ? "" : " (its kind is empty)",
                        line->make->from_type >> column & 1 ? "the kind or the type"
                                                            : "the kind, or empty the cell");
        return;
    }
}

void gesi_find_columns_of_other_kinds(inquiry *ask)
{
    check_places(ask);
    for (uint32_t i = 0; i < ask->net->link_count; i++)
        check_link(ask, ask->net->link_order[i]);
}
