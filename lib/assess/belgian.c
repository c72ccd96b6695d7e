/* A second opinion: the criterion of Desmedt, Hoeffelman and Halkin, as section V.G of Pons et al.
 * (2015) reports it. It never changes a verdict. */
#include "assess/assess.h"

#include "support/heap.h"
#include "support/sets.h"
#include "support/sort.h"

enum { FEWEST_SUBSTATIONS = 20 };
#define LEAST_EARTHING_M 1000.0

/* By place. */
typedef struct {
    const graph *net;
    uint32_t *network_of; /* an index into the assessment's bonded networks, or NONE */
    uint32_t *sets, *count;
    uint32_t *nearest;  /* the substation that bonded cable leads to soonest, */
    double *distance_m; /* and how far away that is */
} tracer;

static bool is_bonded_cable(const graph_link *line)
{
    return line->kind == LINK_MV_CABLE && is_bonded(line);
}

static void reset_sets(tracer *t)
{
    for (uint32_t p = 0; p < t->net->place_count; p++) {
        t->sets[p] = p;
        t->count[p] = 0;
    }
}

/* Numbers the bonded networks that hold a substation, by their lowest one. */
static bool find_networks(tracer *t, assessment *job)
{
    const graph *net = t->net;
    uint32_t total = 0;
    for (uint32_t i = 0; i < net->link_count; i++)
        if (is_bonded(&net->links[i]))
            sets_join(t->sets, net->links[i].end[0], net->links[i].end[1]);
    sets_flatten(t->sets, net->place_count);
    for (uint32_t p = 0; p < net->place_count; p++)
        if (net->places[p].kind == PLACE_MV_LV && t->count[t->sets[p]]++ == 0)
            t->network_of[t->sets[p]] = total++;
    job->bonded = gesi_array(total, sizeof *job->bonded);
    job->bonded_count = job->bonded ? total : 0;
    for (uint32_t p = 0; job->bonded && p < net->place_count; p++) {
        t->network_of[p] = t->network_of[t->sets[p]];
        if (net->places[p].kind == PLACE_MV_LV && job->bonded[t->network_of[p]].substations++ == 0)
            job->bonded[t->network_of[p]].id = net->places[p].id;
    }
    return job->bonded != NULL;
}

/* Plain cables that meet at joints are one part, so that a splice does not halve its length. */
static void measure_cables(tracer *t, assessment *job)
{
    const graph *net = t->net;
    reset_sets(t);
    for (uint32_t i = 0; i < net->link_count; i++) {
        const graph_link *line = &net->links[i];
        if (!is_bonded(line) || t->network_of[line->end[0]] == NONE)
            continue;
        bonded_network *own = &job->bonded[t->network_of[line->end[0]]];
        bool joint[2] = {net->places[line->end[0]].kind == PLACE_JOINT,
                         net->places[line->end[1]].kind == PLACE_JOINT};
        if (is_bonded_cable(line)) {
            own->cable_m += line->length_m;
            own->section_mm2 +=
                line->length_m * 1000 * COPPER_RESISTIVITY / line->make->value[LINK_R_SHEATH];
        }
        if (has_bare_conductor(line)) {
            own->earthing_length_m += line->length_m;
        } else if (is_bonded_cable(line)) {
            own->other_mean_m += line->length_m;
            own->other_parts += !joint[0] && !joint[1];
            for (int side = 0; side < 2; side++)
                t->count[line->end[side]] |= joint[side];
            if (joint[0] && joint[1])
                sets_join(t->sets, line->end[0], line->end[1]);
        }
    }
    for (uint32_t p = 0; p < net->place_count; p++)
        if (t->count[p] && t->sets[p] == p)
            job->bonded[t->network_of[p]].other_parts++;
    for (bonded_network *own = job->bonded; own < job->bonded + job->bonded_count; own++) {
        own->section_mm2 = own->cable_m > 0 ? own->section_mm2 / own->cable_m : NOT_GIVEN;
        own->other_mean_m = own->other_parts ? own->other_mean_m / own->other_parts : NOT_GIVEN;
        own->span_limit_m = NOT_GIVEN;
        ges_belgian_span_limit(own->section_mm2, &own->span_limit_m);
    }
}

static bool reach_joints(tracer *t, uint32_t from, heap *queue)
{
    const graph *net = t->net;
    for (uint32_t i = net->first[from]; i < net->first[from + 1]; i++) {
        const graph_link *line = &net->links[net->incident[i]];
        uint32_t to = other_end(line, from);
        double distance_m = t->distance_m[from] + line->length_m;
        if (!is_bonded_cable(line) || net->places[to].kind != PLACE_JOINT ||
            distance_m >= t->distance_m[to])
            continue;
        t->distance_m[to] = distance_m;
        t->nearest[to] = t->nearest[from];
        if (!heap_push(queue, (heap_entry){gesi_number_key(distance_m), to, to}))
            return false;
    }
    return true;
}

/* Two substations are joined by short spans exactly if they are by the short ways between the
 * nearest substations of each cable's ends. That spares listing the spans around a hub. */
static bool group_by_short_spans(tracer *t, const assessment *job)
{
    const graph *net = t->net;
    heap queue = {0};
    bool done = true;
    for (uint32_t p = 0; p < net->place_count; p++) {
        t->nearest[p] = p;
        t->distance_m[p] = net->places[p].kind == PLACE_MV_LV ? 0 : INFINITY;
    }
    for (uint32_t i = 0; done && i < job->row_count; i++)
        done = reach_joints(t, job->rows[i], &queue);
    while (done && queue.count > 0) {
        heap_entry next = heap_pop(&queue);
        done = next.major != gesi_number_key(t->distance_m[next.item]) ||
               reach_joints(t, next.item, &queue);
    }
    free(queue.entries);
    reset_sets(t);
    for (uint32_t i = 0; i < net->link_count; i++) {
        const uint32_t *end = net->links[i].end;
        double span_m = t->distance_m[end[0]] + net->links[i].length_m + t->distance_m[end[1]];
        if (is_bonded_cable(&net->links[i]) && isfinite(span_m) &&
            span_m <= job->bonded[t->network_of[end[0]]].span_limit_m)
            sets_join(t->sets, t->nearest[end[0]], t->nearest[end[1]]);
    }
    sets_flatten(t->sets, net->place_count);
    for (uint32_t i = 0; i < job->row_count; i++)
        t->count[t->sets[job->rows[i]]]++;
    return done;
}

static void judge(const tracer *t, assessment *job)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        uint32_t p = job->rows[i], group = t->count[t->sets[p]];
        bonded_network *own = &job->bonded[t->network_of[p]];
        bool enough_bare = own->earthing_length_m >= LEAST_EARTHING_M;
        bool met =
            group >= FEWEST_SUBSTATIONS ||
            (enough_bare && (own->other_parts == 0 || own->other_mean_m <= own->span_limit_m));
        bool open = own->cable_m > 0 && !given(own->span_limit_m) &&
                    (enough_bare || own->substations >= FEWEST_SUBSTATIONS);
        opinion outcome = met ? OPINION_MET : open ? OPINION_NOT_CHECKED : OPINION_NOT_MET;
        job->findings[p].belgian = outcome;
        own->substations_met += met;
        own->belgian = own->substations_met == 0                 ? outcome
                       : own->substations_met < own->substations ? OPINION_PARTLY_MET
                                                                 : OPINION_MET;
        own->largest_group =
            given(own->span_limit_m) && group > own->largest_group ? group : own->largest_group;
    }
}

bool gesi_give_second_opinion(assessment *job)
{
    size_t count = job->net->place_count;
    if (is_worksheet(job->net))
        return true;
    tracer t = {job->net,
                gesi_indices(count),
                sets_new(count),
                gesi_array(count, sizeof *t.count),
                gesi_array(count, sizeof *t.nearest),
                gesi_array(count, sizeof *t.distance_m)};
    bool done =
        t.network_of && t.sets && t.count && t.nearest && t.distance_m && find_networks(&t, job);
    if (done) {
        measure_cables(&t, job);
        done = group_by_short_spans(&t, job);
        judge(&t, job);
    }
    free(t.network_of);
    free(t.sets);
    free(t.count);
    free(t.nearest);
    free(t.distance_m);
    return done;
}
