/* A fault at every supplied MV/LV substation. */
#ifndef GESI_CIRCUIT_SWEEP_H
#define GESI_CIRCUIT_SWEEP_H

#include "doubts/doubts.h"

/* Of one place. What was not computed is NOT_GIVEN, or NONE. */
typedef struct {
    double fault_current_a, epr_v, r_pct; /* of its own fault */
    double worst_epr_v;                   /* of any fault */
    double worst_share; /* the highest EPR as a share of its fault's touch voltage; check only */
    uint32_t worst_at, share_at;
    bool transfer_left_out; /* the two worst figures are those of its own fault alone */
} fault_figures;

typedef struct {
    /* For the check of an assessment, the worst figures are scaled up to the declared currents,
     * and what cannot be solved is explained in `unsolved` where it would be a problem. */
    bool for_check;
    notes *warnings, *assumptions, *unsolved;

    /* By place. What was not computed is NOT_GIVEN. */
    fault_figures *figures;
    double *z_earth_ohm;    /* the impedance of its earth node */
    double *busbar_fault_a; /* of a station: what the data of its system draw at a busbar */
} sweep;

/* Returns false on an error. Free the sweep in any case. */
bool gesi_sweep(sweep *job, const graph *net, const ges_options *options, problems *found);
void gesi_sweep_free(sweep *job);

/* The factor that takes a solved fault up to its declared current. */
static inline double scale_up(const graph_place *place, const fault_figures *own)
{
    return fmax(1, place->fault_current_a / own->fault_current_a);
}

#endif
