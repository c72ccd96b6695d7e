/* The single changes that would pass the two conditions of the circuit method.
 *
 * A shorter fault and a better electrode follow from the figures at hand. Insulated sheaths and a
 * lower fault current change the circuit, so a trial solves the changed network. */
#include "assess/assess.h"

#include <string.h>

/* The trial for a lower fault current takes this share of each declared one. */
#define TRIAL_CURRENT_SHARE 0.1

/* The currents of faults far from the station change a little less than the declared one. */
#define CURRENT_MARGIN 0.995

static const unsigned OWN_SYSTEM = 1U << OWN_FAULT | 1U << SAME_SYSTEM;

typedef struct {
    assessment *job;
    ges_options options;
    const ges_options *given_options;
    problems *found;
    bool *wanted;         /* by place: the trial could give it a remedy */
    double *hv_current_a; /* by place, as the network is now */
    double done;          /* the share of the trials that is over */
} trials;

/* A bit for each class of fault that breaks a condition. */
static unsigned failing_classes(const fault_details *details)
{
    unsigned failing = 0;
    for (unsigned which = 0; which < FAULT_CLASSES; which++)
        failing |= (unsigned)!(details->needed_share[which] <= 1) << which;
    return failing;
}

static unsigned failing_at(const assessment *job, uint32_t p)
{
    bool fails = job->findings[p].verdict == GES_VERDICT_NOT_MEMBER && details_of(job, p);
    return fails ? failing_classes(details_of(job, p)) : 0;
}

static bool only_own_system_fails(const assessment *job, uint32_t p)
{
    return failing_at(job, p) && !(failing_at(job, p) & ~OWN_SYSTEM);
}

static double longest_fault_s(const assessment *job, uint32_t p, fault_kind kind)
{
    return gesi_rounded_down(gesi_longest_fault_s(job->details[p].needed_v[kind], job->edition));
}

static void read_remedies(assessment *job, uint32_t p)
{
    finding *row = &job->findings[p];
    if (only_own_system_fails(job, p))
        row->remedy_fault_duration_s = longest_fault_s(job, p, FAULT_MV);
    if (failing_at(job, p) == 1U << HV_FAULTS)
        row->remedy_hv_fault_duration_s = longest_fault_s(job, p, FAULT_HV);
    if (failing_at(job, p) == 1U << DOUBLE_FAULTS)
        row->remedy_double_fault_duration_s = longest_fault_s(job, p, FAULT_DOUBLE);
    if (failing_at(job, p) && job->details[p].share_at_r_limit <= 1 &&
        row->r_earth_max_ohm < row->r_earth_ohm)
        row->remedy_r_earth_ohm = gesi_rounded_down(row->r_earth_max_ohm);
}

/* Each of the two trials takes half of the progress. */
static int32_t report_trial(double fraction, void *context)
{
    const trials *self = context;
    const ges_options *options = self->given_options;
    return options->progress && options->progress(self->done + fraction / 2, options->user_data);
}

/* Leaves `out` empty if no substation could gain from the trial. */
static bool run_trial(trials *self, const graph *changed, sweep *out)
{
    notes unheard = {0};
    *out = (sweep){.for_check = true,
                   .for_verdicts = true,
                   .is_trial = true,
                   .warnings = &unheard,
                   .assumptions = &unheard,
                   .unsolved = &unheard,
                   .only = self->wanted,
                   .given_hv_current_a = self->hv_current_a};
    bool done = !memchr(self->wanted, true, changed->place_count) ||
                gesi_sweep(out, changed, &self->options, self->found);
    done = done && (!unheard.failed || no_memory(self->found));
    gesi_notes_free(&unheard);
    self->done += 0.5;
    return done;
}

static const fault_details *outcome_at(const trials *self, const sweep *trial, uint32_t p)
{
    return self->wanted[p] && trial->details && trial->details[p].solved ? &trial->details[p]
                                                                         : NULL;
}

/* The end of a link that is bonded to a station from elsewhere, or -1. */
static int end_at_station(const graph *net, const graph_link *line)
{
    bool station[2] = {net->places[line->end[0]].kind == PLACE_STATION,
                       net->places[line->end[1]].kind == PLACE_STATION};
    return is_bonded(line) && station[0] != station[1] ? station[1] : -1;
}

static bool try_insulating(trials *self)
{
    assessment *job = self->job;
    graph changed = *job->net;
    sweep trial = {0};
    bool any = false;
    changed.links = gesi_array(changed.link_count, sizeof *changed.links);
    for (uint32_t i = 0; changed.links && i < changed.link_count; i++) {
        int side = end_at_station(job->net, &job->net->links[i]);
        changed.links[i] = job->net->links[i];
        if (side >= 0)
            any = changed.links[i].isolated[side] = true;
    }
    for (uint32_t p = 0; p < changed.place_count; p++)
        self->wanted[p] = any && failing_at(job, p);
    bool done = (changed.links || no_memory(self->found)) && run_trial(self, &changed, &trial);
    for (uint32_t p = 0; done && p < changed.place_count; p++)
        job->findings[p].passes_if_insulated =
            outcome_at(self, &trial, p) && !failing_classes(outcome_at(self, &trial, p));
    gesi_sweep_free(&trial);
    free(changed.links);
    return done;
}

static double own_system_share(const fault_details *details)
{
    return fmax(details->needed_share[OWN_FAULT], details->needed_share[SAME_SYSTEM]);
}

/* The EPR is the size of a phasor that is linear in the declared current, and it stays level where
 * the circuit draws more by itself. That is a convex function, which lies below its chord. */
static double passing_share_of_current(double share_now, double share_in_trial)
{
    double low = fmax(share_in_trial, TRIAL_CURRENT_SHARE * share_now);
    if (low > CURRENT_MARGIN)
        return NOT_GIVEN;
    return TRIAL_CURRENT_SHARE +
           (1 - TRIAL_CURRENT_SHARE) * (CURRENT_MARGIN - low) / (share_now - low);
}

static bool try_lower_currents(trials *self)
{
    assessment *job = self->job;
    graph changed = *job->net;
    sweep trial = {0};
    changed.places = gesi_array(changed.place_count, sizeof *changed.places);
    for (uint32_t p = 0; changed.places && p < changed.place_count; p++) {
        changed.places[p] = job->net->places[p];
        changed.places[p].fault_current_a *= TRIAL_CURRENT_SHARE;
        self->wanted[p] = only_own_system_fails(job, p) && given(job->findings[p].fault_current_a);
    }
    bool done = (changed.places || no_memory(self->found)) && run_trial(self, &changed, &trial);
    for (uint32_t p = 0; done && p < changed.place_count; p++)
        if (outcome_at(self, &trial, p))
            job->findings[p].remedy_fault_current_a = gesi_rounded_down(
                job->findings[p].fault_current_a *
                passing_share_of_current(own_system_share(&job->details[p]),
                                         own_system_share(outcome_at(self, &trial, p))));
    gesi_sweep_free(&trial);
    free(changed.places);
    return done;
}

bool gesi_find_circuit_remedies(assessment *job, const sweep *solved, const ges_options *options,
                                problems *found)
{
    const graph *net = job->net;
    trials self = {.job = job,
                   .options = *options,
                   .given_options = options,
                   .found = found,
                   .wanted = gesi_array(net->place_count, sizeof *self.wanted),
                   .hv_current_a = gesi_array(net->place_count, sizeof *self.hv_current_a)};
    self.options.progress = report_trial;
    self.options.user_data = &self;
    bool done = (self.wanted && self.hv_current_a) || no_memory(found);
    for (uint32_t i = 0; i < job->row_count; i++)
        read_remedies(job, job->rows[i]);
    /* An HV fault that is given by its EPR keeps its current when the sheaths are insulated. */
    for (uint32_t p = 0; done && solved->z_earth_ohm && p < net->place_count; p++)
        if (has_hv_fault(&net->places[p]))
            self.hv_current_a[p] =
                gesi_hv_fault(net, p, solved->z_earth_ohm[p], job->edition).current_a;
    done = done && try_insulating(&self) && try_lower_currents(&self);
    if (done && report_trial(0, &self)) {
        gesi_fail_status(found, GES_ERROR_CANCELLED);
        done = false;
    }
    free(self.wanted);
    free(self.hv_current_a);
    return done;
}
