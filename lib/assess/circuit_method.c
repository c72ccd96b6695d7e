/* The two conditions of the procedure, with every voltage taken from the circuit. */
#include "assess/assess.h"

static uint32_t unmet_requirements(const finding *row, const fault_details *details)
{
    uint32_t reasons = row->reasons & GES_REASON_NOT_SUPPLIED;
    if (!details && !reasons)
        reasons |= GES_REASON_CIRCUIT_DATA_MISSING;
    return reasons | (row->basis & BASIS_HV_FAULT_LEFT_OUT ? GES_REASON_HV_FAULT_UNKNOWN : 0);
}

/* A substation whose R_E is unknown is solved without an electrode, so only the second condition
 * says anything about it. Both are written so that a figure that is not a number fails. */
static uint32_t failed_conditions(const finding *row, const fault_details *details)
{
    uint32_t reasons = 0;
    for (int kind = 0; kind < FAULT_KINDS && given(row->r_earth_ohm); kind++)
        if (!(details->share[kind] <= 1))
            reasons |= (uint32_t)GES_REASON_MV_FAULT_TOO_HIGH << kind;
    return reasons || details->share_at_r_limit <= 1 ? reasons : GES_REASON_WEAK_INTERCONNECTION;
}

void gesi_decide_by_circuit(assessment *job)
{
    for (uint32_t i = 0; i < job->row_count; i++) {
        finding *row = &job->findings[job->rows[i]];
        const fault_details *details = details_of(job, job->rows[i]);
        row->verdict = GES_VERDICT_NOT_APPLICABLE;
        row->r_earth_max_ohm = NOT_GIVEN;
        row->reasons = unmet_requirements(row, details);
        if (row->reasons || !details)
            continue;
        row->r_earth_max_ohm = details->r_earth_max_ohm;
        row->reasons = failed_conditions(row, details);
        if (row->reasons)
            row->verdict = GES_VERDICT_NOT_MEMBER;
        else
            row->verdict = given(row->r_earth_ohm) ? GES_VERDICT_MEMBER : GES_VERDICT_DESIGN;
    }
}
