/* The circuit of one connected part of a network, by nodal analysis: Y·V = I (Ho, Ruehli and
 * Brennan, IEEE Trans. Circuits Syst. 22, 1975). The model is that of Colella, Pons and Tommasini
 * (2015), which doc/circuit.md describes.
 *
 * There are two matrices. The positive sequence holds the phases alone, and also stands for the
 * negative sequence. The zero sequence holds the three phases as one conductor, the sheaths, the
 * other earth wires and the electrodes. Its reference is remote earth. A "system" is a set of
 * places that closed phases join.
 *
 * Invariants:
 * - A place has a global index in the graph, and a local index in its part. The earth node of a
 *   place is the zero-sequence unknown with its local index.
 * - Both matrices are complex symmetric, and every unknown has a path to the reference.
 * - Every place with phases has an entry between its phases and its earth node, even if that is
 *   0. */
#ifndef GESI_CIRCUIT_CIRCUIT_H
#define GESI_CIRCUIT_CIRCUIT_H

#include "circuit/conductors.h"
#include "circuit/faults.h"
#include "circuit/parts.h"
#include "soil/soil.h"

/* The totals of one system. They are stored at the place of that system with the lowest index. */
typedef struct {
    double capacitance_f;  /* per phase: its lines, and the extra that is given */
    double declared_a;     /* the highest fault current that holds anywhere in it */
    double voltage_kv;     /* the highest of its stations */
    double double_fault_s; /* the longest that its stations give; 0 if none is to be solved */
    uint32_t substations;  /* those at which a fault is placed */
    uint32_t stations;
    uint32_t derived_capacitances; /* stations whose extra capacitance must be derived */
    uint32_t derived_coils;        /* star points whose Petersen coil must be derived */
    bool earthed, solid;           /* some star point is earthed, or solidly earthed */
    cx neutrals_s;    /* the admittance to earth that its stations and star points add */
    double sources_s; /* the susceptance of its transformers in parallel */
    double
        busbar_fault_a; /* what a fault at a busbar draws, before anything is added for the check */
} phase_system;

/* What the model had to assume or to leave out. */
typedef struct {
    sample capacitance, conductance, coil, transformer, lines_only;
    sample unplaced;                  /* places without coordinates */
    sample misplaced;                 /* parts whose coordinates do not fit their lengths */
    sample cable_values[TYPE_VALUES]; /* links, by the column that was assumed */
} circuit_assumptions;

/* What all parts of one run share. */
typedef struct {
    const graph *net;
    physics world;
    partition parts;
    progress watch;
    circuit_assumptions assumed;
    int32_t edition;
    uint32_t most_exact; /* up to this many sites, soil coupling is solved exactly */
    bool couples;        /* the soil couples the electrodes */

    /* For an assessment: MV faults reach their declared currents, for which the stations add what
     * is lacking, and the HV and double faults that the stations' rows give are solved too. */
    bool for_check, without_double_faults;
} circuit_run;

/* Returns false if memory runs out. End the run in any case. */
bool gesi_circuit_start(circuit_run *run, const graph *net, const ges_options *options);
void gesi_circuit_end(circuit_run *run);
void gesi_note_circuit_assumptions(notes *list, notes *warnings, const circuit_run *run);

/* What the model takes wherever the input is silent. */
void gesi_note_circuit_defaults(notes *list);

/* The transformer of a station whose row gives none. */
#define DEFAULT_TRANSFORMER_MVA 63.0
#define DEFAULT_SHORT_CIRCUIT_PCT 13.0

/* The admittances that a station adds. An earthed star point elsewhere adds only the first. */
typedef struct {
    cx neutral;  /* zero sequence, from the phases to its earth node */
    cx positive; /* positive sequence, from the busbar to the reference */
    cx source_a; /* the Norton current that feeds that */
} station_model;

typedef struct {
    uint32_t phases, positive; /* its unknown in each matrix, or NONE if no phases end here */
    bool has_electrode;        /* bonded links lead to one */
    bool leaks;                /* it has an R_E, or a bare conductor ends here */
    bool feeds_lines;          /* a station with closed phases at its busbar */
    phase_system system;
    station_model station;
} circuit_place;

/* The zero-sequence unknown of each conductor of a link, at each end. */
typedef struct {
    uint32_t unknown[2][MAX_CONDUCTORS];
} terminals;

/* The impedances at a place, for its own MV fault and for a current into its earth node. */
typedef struct {
    fault_port port;
    cx positive_ohm;
    cx rise_ohm;  /* its EPR for each ampere of that fault */
    cx earth_ohm; /* the impedance of its earth node */
} own_impedances;

typedef struct {
    circuit_run *run;
    part members;
    circuit_place *places;
    terminals *links;
    sparse zero, positive;
    cx *sources;
    factors zero_ldl, positive_ldl;
    cx *prefault_v;      /* by positive-sequence unknown */
    soil ground;         /* with it, `zero` holds the admittances y' of soil.h */
    own_impedances *own; /* by place, after gesi_find_own_impedances() */
} circuit;

/* The steps that build a circuit follow in their order. Free the circuit after any of them. The
 * first two return false if memory runs out. */
bool gesi_circuit_new(circuit *out, circuit_run *run, uint32_t part_index);
bool gesi_assemble(circuit *model);

/* Calls gesi_assemble(), and factorises the matrices. Returns GES_ERROR_LIMIT if the mesh is too
 * dense, and GES_ERROR_NO_SOLUTION if the residual is too large. */
ges_status gesi_prepare_circuit(circuit *model);

/* Fills `own` from the sparse matrices alone. With soil coupling, exposure.h corrects it later. */
ges_status gesi_find_own_impedances(circuit *model);
void gesi_circuit_free(circuit *model);

/* Records a status of these steps as a problem of the part that holds `place`. */
void gesi_fail_circuit(problems *found, ges_status status, const graph *net, uint32_t place);

/* Steps of gesi_assemble(). The last two return false if memory runs out. */
void gesi_model_stations(circuit *model);
bool gesi_locate_sites(circuit *model);
bool gesi_stamp_sites(circuit *model, stamps *zero);

/* Every electrode and every bare conductor leaks through this call, between those two steps.
 * `conductance_s` is what `admittance_s` would be without the conductor's own impedance. */
void gesi_add_leak(circuit *model, stamps *zero, uint32_t node, uint32_t local, cx admittance_s,
                   double conductance_s);

/* Gives a factorised circuit without soil coupling the sites that windows need. */
bool gesi_require_sites(circuit *model);

/* The factor κ = 1/(1 − D·y) that takes V − φ' to the true voltage across a site's electrode. */
static inline cx across_factor(const site *own)
{
    return cx_add((cx){1, 0}, cx_scale(own->leak_s, own->body.self_ohm));
}

/* The most substations of one system among which double faults are solved. */
enum { MOST_FOR_DOUBLE_FAULTS = 2500 };

/* A joint or a substation whose star point is earthed, such as an earthing transformer. */
static inline bool is_earthing_point(const graph_place *place)
{
    return place->kind != PLACE_STATION && place->station != NONE &&
           place->neutral != NEUTRAL_ISOLATED;
}

/* The conductance of the electrodes in the part of a station's network that is not listed. */
double gesi_unlisted_earth_s(const graph_place *place);

static inline double earth_conductance_s(const graph_place *place)
{
    return 1 / given_or(place->r_earth_ohm, INFINITY) + gesi_unlisted_earth_s(place);
}

/* jω·3C/2: the charging admittance of all three phases, at each end of a link. */
static inline cx charging_s(const conductors *wires, double length_m, const physics *world)
{
    return (cx){0, world->omega * 3 * wires->capacitance_f_m * length_m / 2};
}

static inline const graph_link *member_link(const circuit *model, uint32_t local)
{
    return &model->run->net->links[model->members.links[local]];
}

static inline const graph_place *member_place(const circuit *model, uint32_t local)
{
    return &model->run->net->places[model->members.places[local]];
}

static inline uint32_t local_index(const circuit *model, uint32_t place)
{
    return model->run->parts.local[place];
}

/* Outside an assessment the fault is not scaled, and its limit is 1 V. */
static inline fault mv_fault(const circuit_run *run, uint32_t p)
{
    const graph_place *place = &run->net->places[p];
    return (fault){.kind = FAULT_MV,
                   .at = {p, NONE},
                   .current_a = run->for_check ? place->fault_current_a : NOT_GIVEN,
                   .limit_v = run->for_check ? place->touch_voltage_v : 1};
}

static inline phase_system *system_of(const circuit *model, const graph_place *place)
{
    return &model->places[model->run->parts.local[place->system]].system;
}

#endif
