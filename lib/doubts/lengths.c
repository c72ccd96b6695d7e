/* Lengths that are too short to be true, or that do not fit the coordinates. A length that is too
 * short ties two electrodes together more closely than they are, which makes false members. */
#include "doubts/rules.h"

/* Real links are longer than this, and a length in kilometres is seldom more. */
#define SHORTEST_SPAN_M 10.0
#define SHORTEST_PIECE_M 5.0 /* at a joint */

/* Two sections of one site share their earth through an open link of up to this length. */
#define LONGEST_SITE_TIE_M 0.1

/* Drawings are often schematic, so only a length that is off by this factor is doubted. */
#define MOST_OFF_THE_MAP 50.0

/* Coordinates may be off by this much without saying anything about a length. */
#define MAP_ERROR_M 10.0

static bool is_site_tie(const graph *net, const graph_link *line)
{
    bool to_a_section = false;
    for (int side = 0; side < 2; side++) {
        const graph_place *place = &net->places[line->end[side]];
        to_a_section |= place->kind != PLACE_MV_LV && !given(place->r_earth_ohm);
    }
    return to_a_section && line->open[0] && line->open[1] && line->length_m <= LONGEST_SITE_TIE_M;
}

static bool looks_like_km(const graph *net, const graph_link *line)
{
    const graph_place *a = &net->places[line->end[0]], *b = &net->places[line->end[1]];
    if (line->length_m >= SHORTEST_SPAN_M || is_site_tie(net, line))
        return false;
    if (a->kind != PLACE_JOINT && b->kind != PLACE_JOINT)
        return true;
    /* A GIS has short pieces at joints, and then its coordinates agree with them. */
    bool in_metres = has_degrees(a) ? has_degrees(b) : net->plane_is_in_metres;
    return line->length_m < SHORTEST_PIECE_M &&
           !(in_metres && gesi_distance(a, b) <= line->length_m + MAP_ERROR_M);
}

void gesi_find_lengths_in_km(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const graph_link *line = &net->links[net->link_order[i]];
        if (looks_like_km(net, line))
            gesi_doubt_link(ask, net->link_order[i], LINK_LENGTH,
                            "The length is only %s m. It looks like kilometres typed as metres, a "
                            "mistake that makes false members.",
                            NUMBER(line->length_m));
    }
}

void gesi_find_disagreeing_coordinates(inquiry *ask)
{
    const graph *net = ask->net;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const graph_link *line = &net->links[net->link_order[i]];
        const graph_place *a = &net->places[line->end[0]], *b = &net->places[line->end[1]];
        if (!(has_degrees(a) && has_degrees(b)) && !net->plane_is_in_metres)
            continue;
        double apart_m = gesi_distance(a, b);
        bool too_short = apart_m - MAP_ERROR_M > MOST_OFF_THE_MAP * line->length_m;
        /* Places at one point have no coordinates of their own, so they say nothing. */
        bool too_long = apart_m > 0 && line->length_m > MOST_OFF_THE_MAP * (apart_m + MAP_ERROR_M);
        if ((too_short || too_long) && !looks_like_km(net, line) && !is_site_tie(net, line))
            gesi_doubt_link(
                ask, net->link_order[i], LINK_LENGTH,
                "The length is %s m, but the coordinates put the ends %s m apart. Check "
                "the length, the two ends and their coordinates.",
                NUMBER(line->length_m), DIGITS(apart_m, 3));
    }
}
