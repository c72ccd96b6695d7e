/* The sweep: every fault of a network, one connected part after the other.
 *
 * A fault is a current between two nodes, so one factorisation serves all faults. This is the
 * compensation method (Tinney, IEEE Trans. PAS 91, 1972). The figures of a substation's own fault
 * need only a few entries of Z = Y⁻¹. The EPR that a fault transfers to other substations needs a
 * solve. With MV faults alone and no soil coupling, sparse/peaks.h does those solves, and can skip
 * most of each. In every other case exposure.h does them.
 *
 * Invariant: a figure that was not computed is NOT_GIVEN, and never 0. */
#include "circuit/sweep.h"

#include "circuit/words.h"
#include "sparse/peaks.h"

/* If the transferred EPR of one part needs more complex multiplications than this, which take some
 * minutes, a check leaves it out. The option `transfer` overrides that. */
#define CHECK_TRANSFER_WORK 1e12

_Static_assert((int)SCALES == (int)RANKINGS, "a peak is kept for each ranking");

typedef struct {
    sweep *job;
    circuit_run run;
    problems *found;
    sweep_omissions left_out;
    transfer_choice transfer;
    size_t threads;
    double r_limit_ohm;
} sweeper;

static bool lacks_coupling(const circuit *model, uint32_t local)
{
    const soil *ground = &model->ground;
    return model->run->couples &&
           !(ground->coupled && ground->sites[ground->site_of[local]].couples);
}

/* A station raises the soil of its whole network. In an HV fault, every electrode does so, because
 * the whole current returns through the soil. One such place without coordinates affects all. */
static bool all_lack_coupling(const circuit *model)
{
    bool hv_fault = false, station_lacks = false, electrode_lacks = false;
    for (uint32_t i = 0; i < model->members.place_count; i++) {
        const graph_place *place = member_place(model, i);
        bool lacks = lacks_coupling(model, i);
        hv_fault |= has_hv_fault(place);
        station_lacks |= lacks && place->kind == PLACE_STATION && given(place->r_earth_ohm);
        electrode_lacks |= lacks && model->places[i].leaks;
    }
    return station_lacks || (hv_fault && electrode_lacks);
}

static void read_own_faults(sweeper *self, const circuit *model)
{
    bool all_lack = all_lack_coupling(model);
    for (uint32_t i = 0; i < model->members.place_count; i++) {
        const graph_place *place = member_place(model, i);
        const own_impedances *own = &model->own[i];
        uint32_t p = model->members.places[i];
        fault_figures *out = &self->job->figures[p];
        out->coupling_left_out = all_lack || lacks_coupling(model, i);
        if (model->places[i].feeds_lines)
            self->job->busbar_fault_a[p] = system_of(model, place)->busbar_fault_a;
        if (model->places[i].has_electrode)
            self->job->z_earth_ohm[p] = cx_abs(own->earth_ohm);
        else if (place->kind == PLACE_MV_LV)
            gesi_sample_add(&self->left_out.no_electrode, place->id);
        if (!model->places[i].has_electrode || !can_fault(place))
            continue;
        /* I_F = |E / Z_self|, EPR = I_F·|Z_rise|, and r = EPR / (R_E·I_F). */
        out->fault_current_a = cx_abs(own->port.source_v) / cx_abs(own->port.self_ohm);
        out->epr_v = out->fault_current_a * cx_abs(own->rise_ohm);
        out->r_pct = reading_factor(self->job, self->run.net, p) * 100 * cx_abs(own->rise_ohm) /
                     place->r_earth_ohm;
    }
}

static double squared(double x)
{
    return x * x;
}

/* Lists the faults and the substations to watch. Each peak starts at the own fault. */
static void list_faults(const sweeper *self, const circuit *model, peak_job *search,
                        source *sources, uint32_t *watched)
{
    for (uint32_t i = 0; i < model->members.place_count; i++) {
        uint32_t p = model->members.places[i];
        const graph_place *place = member_place(model, i);
        const fault_figures *own = &self->job->figures[p];
        if (place->kind != PLACE_MV_LV || !given(self->job->z_earth_ohm[p]))
            continue;
        peak *top = &search->peaks[search->watched_count];
        watched[search->watched_count++] = i;
        *top = (peak){{0, 0}, {NONE, NONE}};
        if (!can_fault(place))
            continue;
        double scale = self->job->for_check ? scale_up(place, own) : 1;
        double limit_v = self->job->for_check ? place->touch_voltage_v : 1;
        double amperes = scale * own->fault_current_a, volts = scale * own->epr_v;
        sources[search->source_count++] =
            (source){i, model->places[i].phases, p, {squared(amperes), squared(amperes / limit_v)}};
        *top = (peak){{squared(volts), squared(volts / limit_v)}, {p, p}};
    }
}

static ges_status find_worst(sweeper *self, const circuit *model)
{
    uint32_t count = model->members.place_count;
    source *sources = gesi_array(count, sizeof *sources);
    uint32_t *watched = gesi_array(count, sizeof *watched);
    peak_job search = {.ldl = &model->zero_ldl,
                       .sources = sources,
                       .watched = watched,
                       .peaks = gesi_array(count, sizeof(peak)),
                       .threads = self->threads,
                       .watch = &self->run.watch,
                       .progress_span = (double)count / self->run.net->place_count};
    ges_status status = sources && watched && search.peaks ? GES_OK : GES_ERROR_NO_MEMORY;
    if (!status)
        list_faults(self, model, &search, sources, watched);
    if (self->transfer == TRANSFER_AUTO && self->job->for_check)
        search.most_work = self->job->most_work > 0 ? self->job->most_work : CHECK_TRANSFER_WORK;
    bool transfer = !status && self->transfer != TRANSFER_NO;
    if (transfer)
        status = gesi_find_peaks(&search);
    if (status == GES_ERROR_LIMIT) {
        gesi_sample_add(&self->left_out.too_large, member_place(model, 0)->id);
        transfer = false;
        status = GES_OK;
    }
    for (uint32_t i = 0; !status && i < search.watched_count; i++) {
        uint32_t p = model->members.places[watched[i]];
        fault_figures *out = &self->job->figures[p];
        const peak *top = &search.peaks[i];
        out->transfer_left_out = !transfer;
        if (top->tag[BY_VOLTS] == NONE)
            continue;
        out->worst_epr_v = reading_factor(self->job, self->run.net, p) * sqrt(top->value[BY_VOLTS]);
        out->worst_share = reading_factor(self->job, self->run.net, p) * sqrt(top->value[BY_SHARE]);
        out->worst_at = top->tag[BY_VOLTS];
        out->share_at = top->tag[BY_SHARE];
    }
    free(sources);
    free(watched);
    free(search.peaks);
    return status;
}

static bool needs_exposures(const sweeper *self, const circuit *model)
{
    bool other_kinds = false;
    for (uint32_t i = 0; self->job->for_check && i < model->members.place_count; i++)
        other_kinds |=
            has_hv_fault(member_place(model, i)) || model->places[i].system.double_fault_s > 0;
    return self->job->for_verdicts || model->ground.coupled ||
           (other_kinds && self->transfer != TRANSFER_NO);
}

static ges_status solve_exposures(sweeper *self, circuit *model)
{
    sweep *job = self->job;
    uint32_t count = model->members.place_count;
    exposure_job search = {.model = model,
                           .with_leaks = job->for_verdicts,
                           .with_impedances = !job->for_check,
                           .is_rough = job->is_trial,
                           .hv_current_a = job->given_hv_current_a,
                           .threads = self->threads,
                           .progress_span = (double)count / self->run.net->place_count,
                           .most_open = job->most_open ? job->most_open : USUAL_MOST_OPEN};
    if (!job->details)
        job->details = gesi_array(self->run.net->place_count, sizeof *job->details);
    ges_status status = job->details ? gesi_find_exposures(&search) : GES_ERROR_NO_MEMORY;
    if (!status)
        read_own_faults(self, model);
    for (uint32_t i = 0; !status && i < count; i++)
        if (is_watched(model, i))
            gesi_read_exposure(job, model, &search.exposures[i], i, self->r_limit_ohm);
    free(search.exposures);
    return status;
}

static ges_status solve_part(sweeper *self, circuit *model)
{
    if (!gesi_has_circuit_data(model, &self->left_out.missing) || self->found->status)
        return GES_OK;
    ges_status status = gesi_prepare_circuit(model);
    if (!status)
        status = gesi_find_own_impedances(model);
    if (!status && needs_exposures(self, model)) {
        status = solve_exposures(self, model);
    } else if (!status) {
        read_own_faults(self, model);
        status = find_worst(self, model);
    }
    if (!self->job->for_check || (status != GES_ERROR_LIMIT && status != GES_ERROR_NO_SOLUTION))
        return status;
    gesi_sample_add(status == GES_ERROR_LIMIT ? &self->left_out.too_dense
                                              : &self->left_out.inaccurate,
                    member_place(model, 0)->id);
    return GES_OK;
}

static bool has_fault(const sweeper *self, part members)
{
    for (const uint32_t *p = members.places; p < members.places + members.place_count; p++)
        if (can_fault(&self->run.net->places[*p]) && (!self->job->only || self->job->only[*p]))
            return true;
    return false;
}

static void sweep_parts(sweeper *self)
{
    const graph *net = self->run.net;
    for (uint32_t k = 0, done = 0; k < self->run.parts.count && !enough_problems(self->found);
         k++) {
        part members = gesi_part(&self->run.parts, k);
        circuit model = {0};
        ges_status status = GES_OK;
        if (has_fault(self, members)) {
            status = gesi_circuit_new(&model, &self->run, k) ? solve_part(self, &model)
                                                             : GES_ERROR_NO_MEMORY;
        } else {
            for (uint32_t i = 0; i < members.place_count; i++)
                if (net->places[members.places[i]].kind == PLACE_MV_LV)
                    gesi_sample_add(&self->left_out.dead, net->places[members.places[i]].id);
        }
        if (model.ground.coupled)
            gesi_sample_add(&self->left_out.coupled, net->places[members.places[0]].id);
        gesi_circuit_free(&model);
        done += members.place_count;
        self->run.watch.fraction = (double)done / net->place_count;
        if (status || !keep_going(&self->run.watch)) {
            gesi_fail_circuit(self->found, status ? status : GES_ERROR_CANCELLED, net,
                              members.places[0]);
            return;
        }
    }
}

bool gesi_sweep(sweep *job, const graph *net, const ges_options *options, problems *found)
{
    sweeper self = {.job = job,
                    .found = found,
                    .left_out.missing = {.found = job->for_check ? NULL : found},
                    .transfer = (transfer_choice)gesi_option(options, OPTION_TRANSFER),
                    .r_limit_ohm = gesi_option(options, OPTION_R_LIMIT),
                    .threads = (size_t)gesi_option(options, OPTION_THREADS)};
    job->figures = gesi_array(net->place_count, sizeof *job->figures);
    job->z_earth_ohm = gesi_array(net->place_count, sizeof *job->z_earth_ohm);
    job->busbar_fault_a = gesi_array(net->place_count, sizeof *job->busbar_fault_a);
    if (gesi_circuit_start(&self.run, net, options) && job->figures && job->z_earth_ohm &&
        job->busbar_fault_a) {
        for (uint32_t p = 0; p < net->place_count; p++)
            job->figures[p] =
                (fault_figures){NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, NOT_GIVEN, NONE, NONE};
        gesi_values_clear(job->z_earth_ohm, net->place_count);
        gesi_values_clear(job->busbar_fault_a, net->place_count);
        self.run.for_check = job->for_check;
        self.run.without_double_faults = job->without_double_faults;
        self.run.most_exact = job->most_exact ? job->most_exact : self.run.most_exact;
        sweep_parts(&self);
    } else {
        no_memory(found);
    }
    gesi_note_omissions(job, &self.left_out);
    gesi_note_circuit_assumptions(job->assumptions, job->warnings, &self.run);
    gesi_circuit_end(&self.run);
    return found->status == GES_OK;
}

void gesi_sweep_free(sweep *job)
{
    free(job->figures);
    free(job->details);
    free(job->z_earth_ohm);
    free(job->busbar_fault_a);
}
