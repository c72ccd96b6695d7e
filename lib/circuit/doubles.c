/* Double faults: every pair of a group's substations, in both phase orders.
 *
 * The EPR of a pair is r_f·I_f + r_g·I_g, where r is the rise for 1 A of a single fault. That is at
 * most twice the larger term. So a substation can skip all pairs with f as soon as 2·|r_f|·|I_f| is
 * below what it has already: if such a pair matters, it is found from g. */
#include "circuit/groups.h"

/* The currents of about this many pairs are computed at a time, and stay in the cache. */
enum { PAIRS_AT_A_TIME = 2048 };

typedef struct {
    visit *work;
    double limit_v;
    size_t first, count;         /* the members f whose currents are at hand */
    lanes *own_a, *other_a;      /* I_f and I_g: for each f, a row over g for each phase order */
    double *highest_a, *squares; /* the largest |I_f| of each f; and room for one row of EPRs */
    lanes *changed_ohm;          /* room for two rows over the members */
} pairs;

/* Turns the zero-sequence loop impedances between the members into those between their faults. */
static bool add_positive_sequence(visit *work)
{
    const circuit *model = work->all->model;
    const factors *ldl = &model->positive_ldl;
    const uint32_t *members = work->own.members, count = work->own.count;
    excerpt kept = {0};
    bool *keep = gesi_array(ldl->size, sizeof *keep);
    for (uint32_t k = 0; keep && k < count; k++)
        keep[ldl->rank[model->places[members[k]].positive]] = true;
    bool done = keep && gesi_excerpt_new(&kept, ldl, keep, work->view.circuit.kernels);
    for (size_t begin = 0; done && begin < count; begin += LANES) {
        size_t end = begin + LANES < count ? begin + LANES : count;
        gesi_excerpt_clear(&kept);
        for (size_t f = begin; f < end; f++)
            gesi_excerpt_add(&kept, excerpt_row(&kept, model->places[members[f]].positive),
                             f - begin, (cx){1, 0});
        gesi_excerpt_solve(&kept);
        for (size_t g = 0; g < count; g++) {
            const lanes *positive = &kept.x[excerpt_row(&kept, model->places[members[g]].positive)];
            lanes *row = work->loop_ohm + g * work->panels;
            for (size_t f = begin; f < end; f++)
                set_lane(row, f,
                         gesi_mutual_fault_ohm(lane_at(positive, f - begin), lane_at(row, f)));
        }
    }
    gesi_excerpt_free(&kept);
    free(keep);
    return done;
}

/* A pair is always taken with its lower member first, so that it gives the very same EPR whichever
 * of the two finds it. */
static worst_case pair_of(const pairs *self, size_t f, size_t g, bool leads, uint32_t members[2])
{
    const visit *work = self->work;
    const uint32_t *places = work->all->model->members.places;
    members[0] = (uint32_t)(f < g ? f : g);
    members[1] = (uint32_t)(f < g ? g : f);
    return (worst_case){
        .event = double_fault(places[work->own.members[members[0]]],
                              places[work->own.members[members[1]]], leads, self->limit_v),
        .mutual_ohm = lane_at(work->loop_ohm + members[0] * work->panels, members[1])};
}

static void compute_currents(pairs *self, size_t k)
{
    const visit *work = self->work;
    const own_impedances *own = work->all->model->own;
    size_t f = self->first + k;
    double highest = 0;
    for (int leads = 0; leads < 2; leads++) {
        size_t row = (2 * k + leads) * work->panels;
        for (size_t g = 0; g < work->own.count; g++) {
            uint32_t members[2];
            worst_case pair = pair_of(self, f, g, leads, members);
            fault_port ports[2] = {own[work->own.members[members[0]]].port,
                                   own[work->own.members[members[1]]].port};
            cx amperes[2] = {{0, 0}, {0, 0}};
            if (g != f)
                gesi_fault_currents(&pair.event, ports, pair.mutual_ohm, amperes);
            set_lane(self->own_a + row, g, amperes[f > g]);
            set_lane(self->other_a + row, g, amperes[f < g]);
            highest = fmax(highest, cx_square(amperes[f > g]));
        }
    }
    self->highest_a[k] = sqrt(highest);
}

/* The worst of the pairs at hand for these rises, if it reaches `least_v`. Else its at[0] is NONE.
 */
static worst_case search_pairs(const pairs *self, const lanes *rise_ohm, double least_v,
                               uint32_t best_members[2])
{
    const visit *work = self->work;
    double least = least_v * least_v * (1 - 1e-9); /* the margin lets a tie through */
    worst_case best = {.event.at = {NONE, NONE}};
    for (size_t row = 0; row < 2 * self->count; row++) {
        size_t f = self->first + row / 2;
        double most_a = 2.001 * self->highest_a[row / 2];
        cx own_ohm = lane_at(rise_ohm, f);
        if (cx_square(own_ohm) * most_a * most_a < least ||
            !work->view.circuit.kernels->square_sums(own_ohm, self->own_a + row * work->panels,
                                                     rise_ohm, self->other_a + row * work->panels,
                                                     work->panels, least, self->squares))
            continue;
        size_t top = f == 0;
        for (size_t g = top + 1; g < work->own.count; g++)
            top = self->squares[g] > self->squares[top] ? g : top;
        uint32_t members[2];
        worst_case found = pair_of(self, f, top, row % 2, members);
        if (best.event.at[0] != NONE && self->squares[top] == least &&
            gesi_fault_precedes(&best.event, &found.event))
            continue;
        least = self->squares[top];
        best = found;
        best_members[0] = members[0];
        best_members[1] = members[1];
    }
    best.volts = sqrt(least);
    return best;
}

/* At a member of the group: the worst pair for each of some other values of R_E; see electrode.c.
 */
static void search_other_electrodes(const pairs *self, uint32_t seen)
{
    static const double R_EARTH_OHM[OTHER_ELECTRODES] = {HIGHEST_R_EARTH_MAX_OHM, 5, 1.5, 0.5};
    const visit *work = self->work;
    const lanes *rise_ohm = work->rise_ohm + seen * work->panels;
    uint32_t local = work->seen[seen], members[2];
    exposure *own = &work->all->job->exposures[local];
    lanes *across_ohm = self->changed_ohm + work->panels;
    for (size_t f = 0; f < work->own.count; f++)
        set_lane(across_ohm, f,
                 gesi_across_electrode(&work->view, work->potentials + f / LANES * work->view.size,
                                       local, f % LANES, lane_at(rise_ohm, f)));
    for (int k = 0; k < OTHER_ELECTRODES; k++) {
        double more_s = more_conductance_s(work->all->model, local, R_EARTH_OHM[k]);
        cx drop = cx_mul(own->leak_rise_ohm, drawn_per_volt(own, more_s));
        for (size_t f = 0; f < work->own.count; f++)
            set_lane(self->changed_ohm, f,
                     cx_sub(lane_at(rise_ohm, f), cx_mul(drop, lane_at(across_ohm, f))));
        worst_case found =
            search_pairs(self, self->changed_ohm, own->other_pairs[k].volts, members);
        for (int place = 0; found.event.at[0] != NONE && place < 2; place++) {
            found.rise_ohm[place] = lane_at(rise_ohm, members[place]);
            found.across_ohm[place] = lane_at(across_ohm, members[place]);
        }
        if (found.event.at[0] != NONE)
            own->other_pairs[k] = found;
    }
}

static void search_at(const pairs *self, uint32_t seen)
{
    const visit *work = self->work;
    const study *all = work->all;
    uint32_t local = work->seen[seen], members[2];
    worst_case found =
        search_pairs(self, work->rise_ohm + seen * work->panels,
                     gesi_volts_to_beat(work, local, FAULT_DOUBLE, self->limit_v), members);
    if (found.event.at[0] != NONE)
        gesi_record_fault(work, seen, found, members);
    if (all->job->with_leaks && all->model->ground.coupled &&
        all->group_of[local] == all->group_of[work->own.members[0]])
        search_other_electrodes(self, seen);
}

ges_status gesi_solve_double_faults(visit *work)
{
    size_t members = work->own.count, most = LANES + PAIRS_AT_A_TIME / members;
    if (members < 2)
        return GES_OK;
    most = most < members ? most : members;
    pairs self = {.work = work,
                  .limit_v = gesi_double_limit_v(work->all->model, work->own),
                  .own_a = gesi_panel_new(2 * most * work->panels),
                  .other_a = gesi_panel_new(2 * most * work->panels),
                  .changed_ohm = gesi_panel_new(2 * work->panels),
                  .highest_a = gesi_array(most, sizeof *self.highest_a),
                  .squares = gesi_array(work->panels * LANES, sizeof *self.squares)};
    ges_status status = self.own_a && self.other_a && self.changed_ohm && self.highest_a &&
                                self.squares && add_positive_sequence(work)
                            ? GES_OK
                            : GES_ERROR_NO_MEMORY;
    for (; !status && self.first < members; self.first += self.count) {
        self.count = members - self.first < most ? members - self.first : most;
        for (size_t k = 0; k < self.count; k++)
            compute_currents(&self, k);
        for (uint32_t seen = 0; seen < work->seen_count; seen++)
            search_at(&self, seen);
        status = keep_going(work->watch) ? GES_OK : GES_ERROR_CANCELLED;
    }
    gesi_panel_free(self.own_a);
    gesi_panel_free(self.other_a);
    gesi_panel_free(self.changed_ohm);
    free(self.highest_a);
    free(self.squares);
    return status;
}
