/* Following closed phases: who feeds a place, and where on its feeder it stands. */
#include "network/graph.h"

#include "support/heap.h"
#include "support/sets.h"

static bool group_by_phases(graph *net)
{
    uint32_t *sets = sets_new(net->place_count);
    if (!sets)
        return false;
    /* Without the stations the sets are the feeders; with them, the systems. */
    for (int with_stations = 0; with_stations < 2; with_stations++) {
        for (uint32_t i = 0; i < net->link_count; i++) {
            const graph_link *line = &net->links[i];
            bool at_station = net->places[line->end[0]].kind == PLACE_STATION ||
                              net->places[line->end[1]].kind == PLACE_STATION;
            if (is_closed(line) && at_station == with_stations)
                sets_join(sets, line->end[0], line->end[1]);
        }
        sets_flatten(sets, net->place_count);
        for (uint32_t p = 0; p < net->place_count; p++)
            *(with_stations ? &net->places[p].system : &net->places[p].feeder) = sets[p];
    }
    free(sets);
    return true;
}

/* A path is ranked by the substations on it, then by its station (both in `major`), then by the
 * position that it gives (`minor`). */
static bool extend_paths(graph *net, heap_entry path, heap_entry *best, heap *queue)
{
    for (uint32_t i = net->first[path.item]; i < net->first[path.item + 1]; i++) {
        const graph_link *line = &net->links[net->incident[i]];
        uint32_t next = other_end(line, path.item);
        if (!is_closed(line) || net->places[next].kind == PLACE_STATION)
            continue;
        uint64_t counts = net->places[next].kind == PLACE_MV_LV;
        heap_entry longer = {path.major + (counts << 32),
                             (is_bonded(line) ? path.minor : 0) + counts, next};
        if (!heap_before(longer, best[next]))
            continue;
        /* A way back over a joint can lower the position, but must not make a loop of the tree. */
        if (longer.major < best[next].major)
            net->places[next].upstream_link = net->incident[i];
        best[next] = longer;
        if (!heap_push(queue, longer))
            return false;
    }
    return true;
}

/* The rows of a worksheet belong to its station, if it lists exactly one. */
static void supply_worksheet(graph *net)
{
    uint32_t station = NONE, count = 0;
    for (uint32_t p = 0; p < net->place_count; p++)
        if (net->places[p].kind == PLACE_STATION && count++ == 0)
            station = p;
    for (uint32_t p = 0; count == 1 && p < net->place_count; p++)
        net->places[p].station = station;
}

/* One system at a time, which keeps the heap small. `next` chains its stations. */
static bool trace_system(graph *net, uint32_t station, const uint32_t *next, heap_entry *best,
                         heap *queue)
{
    bool done = true;
    for (; done && station != NONE; station = next[station])
        done = heap_push(queue, best[station]);
    while (done && queue->count > 0) {
        heap_entry path = heap_pop(queue);
        if (!heap_before(best[path.item], path))
            done = extend_paths(net, path, best, queue);
    }
    return done;
}

bool gesi_trace_supply(graph *net)
{
    heap queue = {0};
    heap_entry *best = gesi_array(net->place_count, sizeof *best);
    uint32_t *first = gesi_indices(net->place_count), *next = gesi_indices(net->place_count);
    bool done = best && first && next && group_by_phases(net);
    for (uint32_t p = 0; done && p < net->place_count; p++) {
        graph_place *place = &net->places[p];
        place->upstream_link = NONE;
        best[p] = (heap_entry){place->kind == PLACE_STATION ? p : UINT64_MAX, 0, p};
        if (place->kind == PLACE_STATION) {
            next[p] = first[place->system];
            first[place->system] = p;
        }
    }
    for (uint32_t system = 0; done && system < net->place_count; system++)
        done = trace_system(net, first[system], next, best, &queue);
    for (uint32_t p = 0; done && p < net->place_count; p++) {
        net->places[p].station = (uint32_t)best[p].major;
        net->places[p].position = (uint32_t)best[p].minor;
        net->places[p].depth = net->places[p].station == NONE ? 0 : (uint32_t)(best[p].major >> 32);
    }
    if (done && is_worksheet(net))
        supply_worksheet(net);
    free(queue.entries);
    free(best);
    free(first);
    free(next);
    return done;
}
