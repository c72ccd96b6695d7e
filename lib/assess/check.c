/* The circuit's figures for each substation, and which members they confirm. */
#include "assess/assess.h"

/* Up to these multiples of U_Tp, EN 50522 accepts an EPR as it is, and with its measures M. */
#define ACCEPTED_PCT 200.0
#define WITH_MEASURES_PCT 400.0

static void judge(assessment *job, uint32_t p, const fault_figures *solved)
{
    finding *row = &job->findings[p];
    const fault_details *details = details_of(job, p);
    bool exceeds = solved->worst_share > 1;
    /* A substation's own fault can show that it is unsafe, but not that it is safe. */
    if (solved->share_at == NONE || (solved->transfer_left_out && !exceeds))
        return;
    row->circuit_epr_v = solved->worst_epr_v;
    for (int kind = 0; details && kind < FAULT_KINDS; kind++)
        row->circuit_epr_v = fmax(row->circuit_epr_v, details->highest_v[kind]);
    row->circuit_r_pct = solved->r_pct;
    row->circuit_limit_pct = 100 * solved->worst_share;
    row->circuit_fault_at = job->net->places[solved->share_at].id;
    row->circuit_limit_v =
        details ? details->deciding.limit_v : job->net->places[solved->share_at].touch_voltage_v;
    row->is_lower_bound = solved->transfer_left_out;
    row->basis |= solved->coupling_left_out ? BASIS_COUPLING_LEFT_OUT : 0;
    if (exceeds)
        row->check = GES_CHECK_EXCEEDS_LIMIT;
    else if (!job->by_circuit && row->circuit_r_pct > row->r_pct)
        row->check = GES_CHECK_FORMULA_OPTIMISTIC;
    else
        row->check = GES_CHECK_WITHIN_LIMIT;
}

bool gesi_check_with_circuit(assessment *job, sweep *faults, const ges_options *options,
                             notes *warnings, problems *found)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        finding *row = &job->findings[job->rows[i]];
        row->circuit_epr_v = row->circuit_r_pct = row->circuit_limit_pct = NOT_GIVEN;
    }
    if (gesi_option(options, OPTION_CHECK) == 0 || is_worksheet(job->net))
        return true;
    *faults = (sweep){.for_check = true,
                      .for_verdicts = job->by_circuit,
                      .warnings = warnings,
                      .assumptions = &job->circuit_assumptions,
                      .unsolved = &job->unchecked};
    if (!gesi_sweep(faults, job->net, options, found))
        return false;
    job->details = faults->details;
    faults->details = NULL;
    for (uint32_t i = 0; i < job->row_count; i++)
        judge(job, job->rows[i], &faults->figures[job->rows[i]]);
    return gesi_compare_readings(job, faults->z_earth_ohm) || no_memory(found);
}

/* If a measured R_E is above the design's, the soil is worse than assumed, and the surface voltages
 * rise with it. Dividing by the lower of the two resistances takes that into account. */
double gesi_design_current_a(const assessment *job, uint32_t p)
{
    const finding *row = &job->findings[p];
    double across_v =
        details_of(job, p) ? details_of(job, p)->highest_across_v : row->circuit_epr_v;
    return row->is_lower_bound
               ? NOT_GIVEN
               : across_v / fmin(row->r_earth_ohm, design_of(job->net, p)->r_earth_ohm);
}

static uint32_t route_of(const assessment *job, uint32_t p)
{
    const finding *row = &job->findings[p];
    if (row->confirmed)
        return ROUTE_GES;
    if (row->check == GES_CHECK_NOT_CHECKED || is_doubted(&job->raised, p) ||
        row->basis & BASIS_HV_FAULT_LEFT_OUT)
        return NONE;
    if (row->circuit_limit_pct > WITH_MEASURES_PCT)
        return ROUTE_TOUCH_VOLTAGE;
    if (row->is_lower_bound || has_uncoupled_hv_fault(job, p))
        return NONE;
    return row->circuit_limit_pct > ACCEPTED_PCT ? ROUTE_MEASURES_M : ROUTE_TWICE_LIMIT;
}

void gesi_confirm_members(assessment *job)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        uint32_t p = job->rows[i];
        finding *row = &job->findings[p];
        bool within =
            row->check == GES_CHECK_WITHIN_LIMIT || row->check == GES_CHECK_FORMULA_OPTIMISTIC;
        row->confirmed = row->verdict == GES_VERDICT_MEMBER && within &&
                         !is_doubted(&job->raised, p) && !has_uncoupled_hv_fault(job, p);
        row->route = route_of(job, p);
    }
}
