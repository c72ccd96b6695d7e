/* The level of interconnection of each substation. */
#include "assess/assess.h"

#include "assess/dead_ends.h"
#include "support/sets.h"

/* In `touching`: bonded links join the set of joints to several substations. */
#define SEVERAL (NONE - 1)

/* Sets of bonded joints, and the substation that each touches: NONE, one, or SEVERAL. */
static void find_touching(const graph *net, uint32_t *sets, uint32_t *touching)
{
    const graph_place *places = net->places;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const uint32_t *end = net->links[i].end;
        if (is_bonded(&net->links[i]) && places[end[0]].kind == PLACE_JOINT &&
            places[end[1]].kind == PLACE_JOINT)
            sets_join(sets, end[0], end[1]);
    }
    sets_flatten(sets, net->place_count);
    for (uint32_t i = 0; i < net->link_count; i++) {
        const uint32_t *end = net->links[i].end;
        for (int side = 0; side < 2 && is_bonded(&net->links[i]); side++) {
            if (places[end[side]].kind != PLACE_JOINT || places[end[!side]].kind != PLACE_MV_LV)
                continue;
            uint32_t *seen = &touching[sets[end[side]]];
            *seen = *seen == NONE || *seen == end[!side] ? end[!side] : SEVERAL;
        }
    }
}

/* A link counts if it leads to another substation, and there or further on to an electrode. */
static ges_interconnection level_at(const graph *net, uint32_t p, const uint32_t *sets,
                                    const uint32_t *touching, const uint8_t *dead_ends)
{
    bool neutral = false;
    uint32_t cables = 0;
    for (uint32_t i = net->first[p]; i < net->first[p + 1]; i++) {
        const graph_link *line = &net->links[net->incident[i]];
        uint32_t far = other_end(line, p);
        if (!is_bonded(line) || dead_ends[net->incident[i]] >> (line->end[1] == p) & 1 ||
            (net->places[far].kind != PLACE_MV_LV && touching[sets[far]] != SEVERAL))
            continue;
        if (has_bare_conductor(line))
            return GES_INTERCONNECTION_BARE_CONDUCTOR;
        neutral |= line->kind == LINK_LV_NEUTRAL;
        cables += line->kind == LINK_MV_CABLE;
    }
    if (neutral)
        return GES_INTERCONNECTION_LV_NEUTRAL;
    return cables > 2 ? GES_INTERCONNECTION_MV_CABLES : GES_INTERCONNECTION_NONE;
}

bool gesi_find_interconnections(assessment *job)
{
    const graph *net = job->net;
    uint32_t *sets = sets_new(net->place_count), *touching = gesi_indices(net->place_count);
    uint8_t *dead_ends = gesi_find_dead_ends(net);
    bool done = sets && touching && dead_ends;
    if (done)
        find_touching(net, sets, touching);
    for (uint32_t p = 0; done && p < net->place_count; p++)
        if (net->places[p].kind == PLACE_MV_LV)
            job->findings[p].interconnection = level_at(net, p, sets, touching, dead_ends);
    free(sets);
    free(touching);
    free(dead_ends);
    return done;
}
