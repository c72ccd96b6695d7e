/* One fault of any kind, solved for every unknown of its circuit. */
#ifndef GESI_CIRCUIT_SOLUTION_H
#define GESI_CIRCUIT_SOLUTION_H

#include "circuit/circuit.h"

typedef struct {
    circuit model;
    fault event;
    cx amperes[2];
    cx *volts, *soil_v; /* by zero-sequence unknown; the soil is at 0 V where it does not couple */
} solution;

/* Solves the fault at these places: an HV fault at a station, else an MV fault, or with a second
 * place a double fault in the phase order that gives the higher EPR at the first. Returns false
 * after a problem. Free the solution in any case. */
bool gesi_solve_fault(solution *out, circuit_run *run, uint32_t place, uint32_t second,
                      problems *found);
void gesi_solution_free(solution *solved);

/* The currents that flow from a place into its electrode, and into conductor k of a link at one of
 * its ends. Both take local indices. */
cx gesi_electrode_current(const solution *solved, uint32_t local);
cx gesi_conductor_current(const solution *solved, uint32_t local, const conductors *wires, int side,
                          int k);

/* From the phases of a station or an earthing point into its earth node. */
cx gesi_neutral_current(const solution *solved, uint32_t local);

#endif
