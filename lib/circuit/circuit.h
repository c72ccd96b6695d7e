/* The circuit of one connected part of a network, by the node method. */
#ifndef GESI_CIRCUIT_CIRCUIT_H
#define GESI_CIRCUIT_CIRCUIT_H

#include "circuit/conductors.h"
#include "circuit/parts.h"
#include "sparse/sparse.h"

/* What closed phases join; kept at the lowest of those places. */
typedef struct {
    double capacitance_f;      /* per phase: its lines, and the extra that is given */
    double declared_a;         /* the highest fault current that holds anywhere in it */
    double voltage_kv;         /* the highest of its stations */
    uint32_t stations;         /* those that feed it */
    uint32_t lacking, untuned; /* places that derive their extra capacitance, or their coil */
    bool earthed, solid;
    cx neutrals_s;         /* the admittance to earth that its stations and star points add */
    double sources_s;      /* the susceptance of its transformers in parallel */
    double busbar_fault_a; /* what a fault at a busbar draws, before anything is topped up */
} phase_system;

/* What the model had to assume, by station. */
typedef struct {
    sample capacitance, conductance, coil, transformer, lines_only;
} circuit_assumptions;

/* What all parts of one run share. */
typedef struct {
    const graph *net;
    physics world;
    partition parts;
    progress watch;
    circuit_assumptions assumed;
    bool reach_declared; /* add at the stations what the declared fault currents lack */
} circuit_run;

/* Free it also after a failure. */
bool gesi_circuit_start(circuit_run *run, const graph *net, const ges_options *options);
void gesi_circuit_end(circuit_run *run);
void gesi_note_circuit_assumptions(notes *list, notes *warnings, const circuit_run *run);

/* What the model takes wherever the input is silent. */
void gesi_note_circuit_defaults(notes *list);

/* The admittances that a station adds. An earthed star point elsewhere adds only the first. */
typedef struct {
    cx neutral;  /* zero sequence, from the phases to its earth node */
    cx positive; /* positive sequence, from the busbar to the reference */
    cx source_a; /* the Norton current that feeds that */
} station_model;

typedef struct {
    uint32_t phases, positive; /* its unknown in each matrix, or NONE if no phases end here */
    bool has_electrode;        /* bonded links lead to one */
    bool feeds_lines;          /* a station with closed phases at its busbar */
    phase_system system;
    station_model station;
} circuit_place;

/* The zero-sequence unknown of each conductor of a link, at each end. */
typedef struct {
    uint32_t unknown[2][MAX_CONDUCTORS];
} terminals;

/* The earth node of a place is the zero-sequence unknown with its local index. */
typedef struct {
    circuit_run *run;
    part members;
    circuit_place *places;
    terminals *links;
    sparse zero, positive;
    cx *sources;
    factors zero_ldl, positive_ldl;
    cx *prefault_v; /* by positive-sequence unknown */
} circuit;

/* The steps, in order. Free the circuit after any of them. */
bool gesi_circuit_new(circuit *out, circuit_run *run, uint32_t part_index);
bool gesi_assemble(circuit *model);

/* GES_ERROR_LIMIT if the mesh is too dense, GES_ERROR_NO_SOLUTION if the residual is too large. */
ges_status gesi_circuit_factorise(circuit *model);
void gesi_circuit_free(circuit *model);

/* Why gesi_circuit_factorise() gave one of those two, for a sentence. */
const char *gesi_unsolved_cause(ges_status status);

/* Records a status of these steps as a problem of the part that holds `place`. */
void gesi_fail_circuit(problems *found, ges_status status, const graph *net, uint32_t place);

/* A step of gesi_assemble(). */
void gesi_model_stations(circuit *model);

/* From the voltage before the fault and the two impedances that it sees. */
cx gesi_fault_current(const physics *world, cx prefault_v, cx positive_ohm, cx loop_ohm);

/* A joint or a substation whose star point is earthed, such as an earthing transformer. */
static inline bool is_earthing_point(const graph_place *place)
{
    return place->kind != PLACE_STATION && place->station != NONE &&
           place->neutral != NEUTRAL_ISOLATED;
}

/* The electrodes of the part of a station's network that is not listed. */
double gesi_unlisted_earth_s(const graph_place *place);

static inline double earth_conductance_s(const graph_place *place)
{
    return 1 / given_or(place->r_earth_ohm, INFINITY) + gesi_unlisted_earth_s(place);
}

/* Of all three phases, at each end of a link. */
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

static inline phase_system *system_of(const circuit *model, const graph_place *place)
{
    return &model->places[model->run->parts.local[place->system]].system;
}

#endif
