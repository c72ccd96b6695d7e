/* Every fault of a network, and what it does to each MV/LV substation. sweep.c has the method.
 *
 * In this folder, the "share" of a fault at a substation is the EPR that it causes there, divided
 * by the permissible touch voltage of that fault. A share above 1 is too high. */
#ifndef GESI_CIRCUIT_SWEEP_H
#define GESI_CIRCUIT_SWEEP_H

#include "circuit/exposure.h"
#include "doubts/doubts.h"

/* The figures of one place. What was not computed is NOT_GIVEN, or NONE. */
typedef struct {
    double fault_current_a, epr_v, r_pct; /* of its own MV fault, not scaled */
    double worst_epr_v;                   /* of any MV fault */
    double worst_share; /* the highest EPR of any kind, as a share of its fault's touch voltage */
    uint32_t worst_at, share_at;
    bool transfer_left_out; /* the two worst figures are those of its own fault alone */
    bool coupling_left_out; /* it was asked for, but coordinates that matter here are missing */
} fault_figures;

/* Further figures of a substation in a circuit that has soil coupling, HV faults or double faults,
 * or whose verdict rests on the circuit. */
typedef struct {
    bool solved;
    double highest_v[FAULT_KINDS];
    double highest_across_v; /* between it and its own soil, in any of its worst faults */
    double share[FAULT_KINDS], limit_v[FAULT_KINDS]; /* of the worst fault of each kind */

    /* The fault with the highest share. A double fault names the place first that counts more. */
    fault deciding;
    double deciding_a[2];
    double electrode_a, soil_v; /* what its own electrode then carries, and its soil's potential */

    /* Only for verdicts. A need is the higher of two values: as it is, and with R_E at R_Lim. */
    double r_earth_max_ohm, share_at_r_limit;
    double needed_share[FAULT_CLASSES], needed_v[FAULT_KINDS];
} fault_details;

typedef struct {
    /* For an assessment; see circuit_run. What cannot be solved is then explained in `unsolved`,
     * where it would otherwise be a problem. */
    bool for_check;
    bool for_verdicts, without_double_faults;
    bool is_trial; /* of a remedy: a large circuit is solved roughly, and its needs are raised */
    notes *warnings, *assumptions, *unsolved;

    /* Both are by place, and may be NULL. Only the parts with a place that `only` marks are solved,
     * and their HV faults take the given currents. */
    const bool *only;
    const double *given_hv_current_a;

    /* For tests; 0 takes the usual bounds. See peak_job, circuit_run and exposure_job. */
    double most_work;
    uint32_t most_exact, most_open;

    /* By place. What was not computed is NOT_GIVEN. */
    fault_figures *figures;
    fault_details *details; /* NULL if no part has any */
    double *z_earth_ohm;    /* the impedance of its earth node */
    double *busbar_fault_a; /* of a station: what the data of its system draw at a busbar */
} sweep;

/* Returns false on an error. Free the sweep in any case. */
bool gesi_sweep(sweep *job, const graph *net, const ges_options *options, problems *found);
void gesi_sweep_free(sweep *job);

/* A step of gesi_sweep(): fills the worst figures and the details of one substation. */
void gesi_read_exposure(sweep *job, const circuit *model, const exposure *own, uint32_t local,
                        double r_limit_ohm);

/* The factor that takes a solved fault up to its declared current. */
static inline double scale_up(const graph_place *place, const fault_figures *own)
{
    return fmax(1, place->fault_current_a / own->fault_current_a);
}

/* A reading with all bonds in place overrides the model, but only if it is higher. All figures of a
 * check except `epr_v` are multiplied by this factor. */
static inline double reading_factor(const sweep *job, const graph *net, uint32_t p)
{
    return job->for_check
               ? fmax(1, place_value(&net->places[p], PLACE_R_TOTAL) / job->z_earth_ohm[p])
               : 1;
}

#endif
