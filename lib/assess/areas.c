/* From single members to Global Earthing Systems. */
#include "assess/assess.h"

#include "support/sets.h"
#include "support/sort.h"

typedef struct {
    uint32_t members, lowest, number;
} group;

static bool is_member(const assessment *job, uint32_t place)
{
    return job->findings[place].verdict == GES_VERDICT_MEMBER;
}

/* The circuit method has solved the faults of a station, so there it joins members as a joint does.
 */
static bool carries_area(const assessment *job, uint32_t place)
{
    place_kind kind = job->net->places[place].kind;
    return is_member(job, place) || kind == PLACE_JOINT ||
           (kind == PLACE_STATION && job->by_circuit);
}

static void join_members(const assessment *job, uint32_t *sets, group *groups)
{
    const graph *net = job->net;
    for (uint32_t i = 0; i < net->link_count; i++) {
        const uint32_t *end = net->links[i].end;
        if (is_bonded(&net->links[i]) && carries_area(job, end[0]) && carries_area(job, end[1]))
            sets_join(sets, end[0], end[1]);
    }
    for (uint32_t p = 0; p < net->place_count; p++) {
        sets[p] = is_worksheet(net) ? 0 : sets_find(sets, p);
        if (is_member(job, p) && groups[sets[p]].members++ == 0)
            groups[sets[p]].lowest = p;
    }
}

/* By falling size, then lowest id. */
static bool number_areas(assessment *job, group *groups)
{
    uint32_t count = job->net->place_count;
    sort_entry *entries = gesi_array(count / SMALLEST_AREA, sizeof *entries);
    if (!entries)
        return false;
    for (uint32_t i = 0; i < count; i++)
        if (groups[i].members >= SMALLEST_AREA)
            entries[job->area_count++] =
                (sort_entry){(uint64_t)~groups[i].members << 32 | groups[i].lowest, &groups[i]};
    bool sorted = gesi_sort(entries, job->area_count, NULL);
    for (uint32_t i = 0; i < job->area_count; i++)
        groups[(const group *)entries[i].item - groups].number = i + 1;
    free(entries);
    return sorted;
}

bool gesi_form_areas(assessment *job)
{
    uint32_t count = job->net->place_count;
    uint32_t *sets = sets_new(count);
    group *groups = gesi_array(count, sizeof *groups);
    bool done = sets && groups;
    if (done) {
        join_members(job, sets, groups);
        done = number_areas(job, groups);
    }
    for (uint32_t p = 0; done && p < count; p++) {
        finding *row = &job->findings[p];
        row->area = carries_area(job, p) ? groups[sets[p]].number : 0;
        if (is_member(job, p) && row->area == 0) {
            row->verdict = GES_VERDICT_NOT_MEMBER;
            row->reasons = GES_REASON_AREA_TOO_SMALL;
        }
    }
    free(sets);
    free(groups);
    return done;
}
