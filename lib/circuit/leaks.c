/* Turns the electrodes and bare conductors of a circuit into the sites of soil.h, and finds their
 * positions. All leaks of a place count as one hemisphere with the same conductance G, whose radius
 * is ρ·G/2π (Sunde, Earth Conduction Effects in Transmission Systems, 1949).
 *
 * Invariant: until gesi_stamp_sites() sorts them, site i is the earth node of the place with the
 * local index i. */
#include "circuit/circuit.h"

/* Sets the position of each place from its degrees, or from its x and y. Returns how many places
 * have one. */
static uint32_t take_positions(circuit *model, bool degrees)
{
    const graph_place *origin = NULL;
    uint32_t placed = 0;
    for (uint32_t i = 0; i < model->members.place_count; i++) {
        const graph_place *place = member_place(model, i);
        site *own = &model->ground.sites[i];
        *own = (site){.body = {.at = {place_value(place, PLACE_X), place_value(place, PLACE_Y)}}};
        if (!origin && has_degrees(place))
            origin = place;
        if (degrees)
            gesi_offset_in_metres(place, origin ? origin : place, own->body.at);
        own->couples = given(own->body.at[0] + own->body.at[1]);
        placed += own->couples;
    }
    return placed;
}

/* Whether the distances fit the lengths of at least half the links. Short links are not counted,
 * because they may well join two places with the same coordinates. */
static bool positions_fit(const circuit *model)
{
    const double short_m = 20;
    size_t fitting = 0, measured = 0;
    for (uint32_t i = 0; i < model->members.link_count; i++) {
        const graph_link *line = member_link(model, i);
        const double *a = model->ground.sites[local_index(model, line->end[0])].body.at;
        const double *b = model->ground.sites[local_index(model, line->end[1])].body.at;
        double distance = hypot(a[0] - b[0], a[1] - b[1]);
        measured += distance > short_m || (given(distance) && line->length_m > short_m);
        fitting += gesi_length_fits(line->length_m, distance) &&
                   (distance > short_m || line->length_m > short_m);
    }
    return 2 * fitting >= measured;
}

/* Takes the kind of coordinates that fits the links and that more places have. */
static bool choose_positions(circuit *model)
{
    uint32_t in_metres = take_positions(model, false);
    uint32_t usable_in_metres = positions_fit(model) ? in_metres : 0;
    uint32_t in_degrees = take_positions(model, true);
    uint32_t usable_in_degrees = positions_fit(model) ? in_degrees : 0;
    uint32_t placed = in_metres + in_degrees;
    if (usable_in_metres > usable_in_degrees)
        take_positions(model, false);
    if (usable_in_metres + usable_in_degrees > 0)
        return true;
    if (placed > 0)
        gesi_sample_add(&model->run->assumed.misplaced, member_place(model, 0)->id);
    for (uint32_t i = 0; placed == 0 && i < model->members.place_count; i++)
        if (member_place(model, i)->kind != PLACE_JOINT)
            gesi_sample_add(&model->run->assumed.unplaced, member_place(model, i)->id);
    return false;
}

/* A place without coordinates is sorted into the tree beside the nearest one that has them. */
static bool borrow_positions(circuit *model)
{
    const graph *net = model->run->net;
    site *sites = model->ground.sites;
    uint32_t *queue = gesi_array(model->members.place_count, sizeof *queue), count = 0;
    for (uint32_t i = 0; queue && i < model->members.place_count; i++)
        if (sites[i].couples)
            queue[count++] = i;
    for (uint32_t next = 0; next < count; next++) {
        uint32_t p = model->members.places[queue[next]];
        for (uint32_t e = net->first[p]; e < net->first[p + 1]; e++) {
            uint32_t far = local_index(model, other_end(&net->links[net->incident[e]], p));
            if (given(sites[far].body.at[0] + sites[far].body.at[1]))
                continue;
            sites[far].body = sites[queue[next]].body;
            queue[count++] = far;
        }
    }
    free(queue);
    return count > 0;
}

bool gesi_locate_sites(circuit *model)
{
    soil *ground = &model->ground;
    size_t most = model->members.place_count;
    if (!model->run->couples)
        return true;
    for (uint32_t i = 0; i < model->members.link_count; i++)
        most += has_bare_conductor(member_link(model, i)) ? 2 : 0;
    ground->sites = gesi_array(most, sizeof *ground->sites);
    if (!ground->sites)
        return false;
    if (!choose_positions(model)) {
        gesi_soil_free(ground);
        return true;
    }
    ground->coupled = true;
    ground->count = model->members.place_count;
    ground->resistivity_ohm_m = model->run->world.soil_ohm_m;
    return borrow_positions(model);
}

/* The radius of a place is that of all its leaks together, and its first site adds it up. */
void gesi_add_leak(circuit *model, stamps *zero, uint32_t node, uint32_t local, cx admittance_s,
                   double conductance_s)
{
    soil *ground = &model->ground;
    model->places[local].leaks |= conductance_s > 0;
    if (!ground->coupled || !ground->sites[local].couples) {
        gesi_stamp(zero, node, node, admittance_s);
        return;
    }
    site *own = &ground->sites[local];
    own->body.radius_m += ground->resistivity_ohm_m * conductance_s / (2 * PI);
    if (node != local) {
        ground->sites[ground->count] = (site){
            .body = {.at = {own->body.at[0], own->body.at[1]}, .place = local}, node, NONE, true};
        own = &ground->sites[ground->count++];
    }
    own->leak_s = cx_add(own->leak_s, admittance_s);
    own->body.weight_s += conductance_s;
}

static void name_unknowns(circuit *model)
{
    for (uint32_t i = 0; i < model->members.place_count; i++) {
        site *own = &model->ground.sites[i];
        own->node = own->body.place = i;
        own->phases = model->places[i].phases;
    }
}

bool gesi_stamp_sites(circuit *model, stamps *zero)
{
    soil *ground = &model->ground;
    uint32_t coupling = 0;
    if (!ground->coupled)
        return true;
    name_unknowns(model);
    for (site *own = ground->sites; own < ground->sites + ground->count; own++) {
        const graph_place *place = member_place(model, own->body.place);
        if (!own->couples && (place->kind != PLACE_JOINT || model->places[own->body.place].leaks))
            gesi_sample_add(&model->run->assumed.unplaced, place->id);
        own->body.radius_m = ground->sites[own->body.place].body.radius_m;
        /* A substation without an electrode still needs the potential of its soil, for R_EM. */
        own->couples &= own->body.weight_s > 0 || place->kind == PLACE_MV_LV;
        own->is_large = own->couples && place->kind == PLACE_STATION;
        coupling += own->couples;
    }
    ground->exact = coupling <= model->run->most_exact;
    if (!gesi_soil_arrange(ground, model->members.place_count))
        return false;
    for (const site *own = ground->sites; own < ground->sites + ground->count; own++)
        gesi_stamp(zero, own->node, own->node, own->leak_s);
    return true;
}

/* The order of elimination stands in for a position, since it too keeps neighbours together. */
bool gesi_require_sites(circuit *model)
{
    soil *ground = &model->ground;
    if (ground->sites)
        return true;
    ground->sites = gesi_array(model->members.place_count, sizeof *ground->sites);
    if (!ground->sites)
        return false;
    ground->count = model->members.place_count;
    name_unknowns(model);
    for (uint32_t i = 0; i < ground->count; i++)
        ground->sites[i].body.at[0] = model->zero_ldl.inverse_perm[i];
    return gesi_soil_arrange(ground, ground->count);
}
