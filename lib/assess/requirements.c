/* The requirements for use that follow from the topology, and who is at fault. */
#include "assess/assess.h"

#include "support/sets.h"

/* What a set of places holds, kept at its lowest place. */
enum {
    FEEDER_HAS_SUBSTATION = 1,
    FEEDER_HAS_OVERHEAD = 2,
    SYSTEM_HAS_SUBSTATION = 4,
    SYSTEM_IS_EARTHED = 8,
    BOND_HAS_SUBSTATION = 16,
    BOND_HAS_STATION = 32,
};

typedef struct {
    assessment *job;
    uint32_t *bonds; /* sets joined by bonded links, with the stations taken out */
    uint8_t *holds;
} marker;

static bool is_station(const graph *net, uint32_t place)
{
    return net->places[place].kind == PLACE_STATION;
}

bool gesi_add_obstacle(assessment *job, obstacle found)
{
    obstacle *all =
        gesi_reserve(job->obstacles, &job->obstacle_capacity, job->obstacle_count + 1, sizeof *all);
    if (!all)
        return false;
    job->obstacles = all;
    all[job->obstacle_count++] = found;
    return true;
}

static bool blame_link(assessment *job, ges_reason reason, uint32_t index)
{
    const graph_link *line = &job->net->links[index];
    const graph_place *places = job->net->places;
    return gesi_add_obstacle(job,
                             (obstacle){reason, line->id, places[line->end[line->turned]].id,
                                        places[line->end[!line->turned]].id, line->row, index});
}

static void mark_places(marker *marks)
{
    const graph *net = marks->job->net;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const uint32_t *end = net->links[i].end;
        if (is_bonded(&net->links[i]) && !is_station(net, end[0]) && !is_station(net, end[1]))
            sets_join(marks->bonds, end[0], end[1]);
    }
    sets_flatten(marks->bonds, net->place_count);
    for (uint32_t p = 0; p < net->place_count; p++) {
        const graph_place *place = &net->places[p];
        uint32_t system = is_worksheet(net) ? 0 : place->system;
        if (place->kind == PLACE_MV_LV) {
            marks->holds[place->feeder] |= FEEDER_HAS_SUBSTATION;
            marks->holds[system] |= SYSTEM_HAS_SUBSTATION;
            marks->holds[marks->bonds[p]] |= BOND_HAS_SUBSTATION;
        }
        /* One earthed star point earths its whole system, whatever kind of place it is at. */
        if (place->neutral != NEUTRAL_ISOLATED)
            marks->holds[system] |= SYSTEM_IS_EARTHED;
    }
}

static bool mark_link(marker *marks, uint32_t index)
{
    const graph *net = marks->job->net;
    const graph_link *line = &net->links[index];
    bool overhead = false, to_station = false;
    for (int side = 0; side < 2; side++) {
        uint32_t p = line->end[side];
        if (line->kind == LINK_OVERHEAD && !line->open[side]) {
            marks->holds[net->places[p].feeder] |= FEEDER_HAS_OVERHEAD;
            overhead |= marks->holds[net->places[p].feeder] & FEEDER_HAS_SUBSTATION;
        }
        if (is_bonded(line) && is_station(net, line->end[!side])) {
            marks->holds[marks->bonds[p]] |= BOND_HAS_STATION;
            to_station |= marks->holds[marks->bonds[p]] & BOND_HAS_SUBSTATION;
        }
    }
    if (overhead)
        return blame_link(marks->job, GES_REASON_OVERHEAD_IN_FEEDER, index);
    return !to_station || blame_link(marks->job, GES_REASON_BONDED_TO_HV, index);
}

static bool judge_place(marker *marks, uint32_t p)
{
    assessment *job = marks->job;
    const graph_place *place = &job->net->places[p];
    bool declared = is_worksheet(job->net), earthed = place->neutral != NEUTRAL_ISOLATED;
    uint8_t system = marks->holds[declared ? 0 : place->system];
    if (place->kind == PLACE_MV_LV) {
        uint32_t *reasons = &job->findings[p].reasons;
        if (place->station == NONE && !declared)
            *reasons |= GES_REASON_NOT_SUPPLIED;
        if (marks->holds[place->feeder] & FEEDER_HAS_OVERHEAD && !job->mixed_feeders)
            *reasons |= GES_REASON_OVERHEAD_IN_FEEDER;
        if (system & SYSTEM_IS_EARTHED)
            *reasons |= GES_REASON_NEUTRAL_NOT_ISOLATED;
        if (marks->holds[marks->bonds[p]] & BOND_HAS_STATION)
            *reasons |= GES_REASON_BONDED_TO_HV;
    }
    bool at_fault = earthed && system & SYSTEM_HAS_SUBSTATION;
    return !at_fault || gesi_add_obstacle(job, (obstacle){GES_REASON_NEUTRAL_NOT_ISOLATED,
                                                          place->id, NULL, NULL, place->row, p});
}

bool gesi_check_requirements(assessment *job)
{
    const graph *net = job->net;
    marker marks = {job, sets_new(net->place_count), gesi_array(net->place_count, 1)};
    bool done = marks.bonds && marks.holds;
    if (done)
        mark_places(&marks);
    for (uint32_t i = 0; done && i < net->link_count; i++)
        done = mark_link(&marks, net->link_order[i]);
    for (uint32_t i = 0; done && i < net->place_count; i++)
        done = judge_place(&marks, net->place_order[i]);
    free(marks.bonds);
    free(marks.holds);
    return done;
}
