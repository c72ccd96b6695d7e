/* Solves one fault for every unknown of its circuit, by the compensation method (Tinney, IEEE
 * Trans. PAS 91, 1972):
 *
 *   1. Solve for 1 A at each place of the fault.
 *   2. Read the Thevenin impedances there, and compute the fault currents (faults.c).
 *   3. Add up the responses, each multiplied by its current.
 *
 * Invariant: a single fault has one window that closes nothing, so every unknown has a voltage. */
#include "circuit/solution.h"

#include "circuit/gaps.h"
#include "soil/window.h"

/* One fault has one window, so that can be much finer than those of a sweep. */
#define COARSENESS 0.5

/* The responses to 1 A at each place of the fault. */
typedef struct {
    uint32_t count, local[2];
    cx *volts[2], *soil_v[2];
} responses;

/* Solves for 1 A into one unknown and out of another, which may be NONE. */
static bool solve_unit(const factors *ldl, uint32_t into, uint32_t out_of, cx *x)
{
    cx *b = gesi_array(ldl->size, sizeof *b);
    if (b)
        b[into].re = 1;
    if (b && out_of != NONE)
        b[out_of].re = -1;
    bool done = b && gesi_solve(ldl, b, x);
    free(b);
    return done;
}

static uint32_t source_of(const solution *solved, uint32_t local)
{
    return solved->event.kind == FAULT_HV ? NONE : solved->model.places[local].phases;
}

static void read_window(const window *view, const lanes *potentials, responses *unit)
{
    INVARIANT(view->circuit.size == view->circuit.ldl->size);
    for (uint32_t k = 0; k < unit->count; k++) {
        for (uint32_t i = 0; i < view->circuit.size; i++)
            unit->volts[k][i] = lane_at(window_volts(view, i), k);
        for (uint32_t i = 0; i < view->ground->count; i++) {
            const site *own = &view->ground->sites[i];
            cx volts = unit->volts[k][own->node];
            /* The true soil potential is V − κ·(V − φ'); see across_factor(). */
            cx shifted_v = cx_sub(volts, gesi_window_soil_v(view, potentials, i, k));
            unit->soil_v[k][own->node] = cx_sub(volts, cx_mul(across_factor(own), shifted_v));
        }
    }
}

static ges_status respond_with_coupling(const solution *solved, responses *unit)
{
    const circuit *model = &solved->model;
    uint32_t foci[4];
    window_plan plan = {.foci = foci, .focus_count = 2 * unit->count, .coarseness = COARSENESS};
    for (size_t k = 0; k < unit->count; k++) {
        uint32_t station = member_place(model, unit->local[k])->station;
        foci[2 * k] = model->ground.site_of[unit->local[k]];
        foci[2 * k + 1] =
            station == NONE ? foci[2 * k] : model->ground.site_of[local_index(model, station)];
    }
    window view;
    ges_status status =
        gesi_window_new(&view, &model->ground, &model->zero_ldl, &plan, &model->run->watch);
    lanes *potentials = status ? NULL : gesi_panel_new(view.size);
    for (uint32_t k = 0; potentials && k < unit->count; k++) {
        gesi_window_inject(&view, unit->local[k], k, (cx){1, 0});
        if (source_of(solved, unit->local[k]) != NONE)
            gesi_window_inject(&view, source_of(solved, unit->local[k]), k, (cx){-1, 0});
    }
    if (potentials) {
        gesi_window_solve(&view, potentials);
        read_window(&view, potentials, unit);
    }
    status = status || potentials ? status : GES_ERROR_NO_MEMORY;
    gesi_panel_free(potentials);
    gesi_window_free(&view);
    return status;
}

static ges_status respond(const solution *solved, responses *unit)
{
    const circuit *model = &solved->model;
    bool done = true;
    for (uint32_t k = 0; k < unit->count; k++) {
        unit->volts[k] = gesi_array(model->zero.size, sizeof(cx));
        unit->soil_v[k] = gesi_array(model->zero.size, sizeof(cx));
        done = done && unit->volts[k] && unit->soil_v[k] &&
               (model->ground.coupled ||
                solve_unit(&model->zero_ldl, unit->local[k], source_of(solved, unit->local[k]),
                           unit->volts[k]));
    }
    if (!done)
        return GES_ERROR_NO_MEMORY;
    return model->ground.coupled ? respond_with_coupling(solved, unit) : GES_OK;
}

/* What a fault between phases and earth sees at its places. Returns false if memory runs out. */
static bool find_ports(const circuit *model, const responses *unit, fault_port ports[2],
                       cx *mutual_ohm)
{
    cx *x = gesi_array(model->positive.size, sizeof *x);
    bool done = x != NULL;
    for (uint32_t k = 0; done && k < unit->count; k++) {
        done = solve_unit(&model->positive_ldl, model->places[unit->local[k]].positive, NONE, x);
        for (uint32_t other = 0; other <= k; other++) {
            const circuit_place *nodes = &model->places[unit->local[other]];
            cx loop_ohm = cx_sub(unit->volts[k][unit->local[other]], unit->volts[k][nodes->phases]);
            if (other < k)
                *mutual_ohm = gesi_mutual_fault_ohm(x[nodes->positive], loop_ohm);
            else
                ports[k] = (fault_port){
                    model->prefault_v[nodes->positive],
                    gesi_self_ohm(x[nodes->positive], loop_ohm, model->run->world.fault_ohm)};
        }
    }
    free(x);
    return done;
}

static cx superpose(cx *const each[2], const cx amperes[2], uint32_t unknown)
{
    cx first = cx_mul(each[0][unknown], amperes[0]);
    return each[1] ? cx_add(first, cx_mul(each[1][unknown], amperes[1])) : first;
}

static bool find_currents(solution *solved, const responses *unit)
{
    const circuit *model = &solved->model;
    fault_port ports[2] = {{{0, 0}, {0, 0}}, {{0, 0}, {0, 0}}};
    cx mutual_ohm = {0, 0}, leading_a[2];
    uint32_t local = unit->local[0];
    if (solved->event.kind == FAULT_HV)
        solved->event = gesi_hv_fault(model->run->net, solved->event.at[0],
                                      cx_abs(unit->volts[0][local]), model->run->edition);
    else if (!find_ports(model, unit, ports, &mutual_ohm))
        return false;
    fault leading = solved->event;
    leading.second_leads = true;
    gesi_fault_currents(&solved->event, ports, mutual_ohm, solved->amperes);
    gesi_fault_currents(&leading, ports, mutual_ohm, leading_a);
    if (cx_abs(superpose(unit->volts, leading_a, local)) >
        cx_abs(superpose(unit->volts, solved->amperes, local))) {
        solved->event = leading;
        solved->amperes[0] = leading_a[0];
        solved->amperes[1] = leading_a[1];
    }
    return true;
}

static ges_status solve(solution *solved)
{
    const circuit *model = &solved->model;
    responses unit = {.count = solved->event.at[1] == NONE ? 1 : 2};
    for (uint32_t k = 0; k < unit.count; k++)
        unit.local[k] = local_index(model, solved->event.at[k]);
    ges_status status = respond(solved, &unit);
    if (!status && !find_currents(solved, &unit))
        status = GES_ERROR_NO_MEMORY;
    /* The sums take the place of the first responses. */
    for (uint32_t i = 0; !status && i < model->zero.size; i++) {
        unit.volts[0][i] = superpose(unit.volts, solved->amperes, i);
        unit.soil_v[0][i] = superpose(unit.soil_v, solved->amperes, i);
    }
    solved->volts = unit.volts[0];
    solved->soil_v = unit.soil_v[0];
    free(unit.volts[1]);
    free(unit.soil_v[1]);
    return status;
}

bool gesi_solve_fault(solution *out, circuit_run *run, uint32_t place, uint32_t second,
                      problems *found)
{
    *out = (solution){.event = second == NONE ? mv_fault(run, place)
                                              : double_fault(place, second, false, NOT_GIVEN)};
    if (run->net->places[place].kind == PLACE_STATION)
        out->event.kind = FAULT_HV;
    gaps missing = {.found = found};
    ges_status status = gesi_circuit_new(&out->model, run, run->parts.part_of[place])
                            ? GES_OK
                            : GES_ERROR_NO_MEMORY;
    for (int k = 0; !status && k < 2 && out->event.at[k] != NONE; k++)
        if (!out->model.places[run->parts.local[out->event.at[k]]].has_electrode)
            gesi_fail(found, GES_ERROR_MISSING_VALUE,
                      gesi_place_location(run->net, out->event.at[k], PLACE_R_EARTH),
                      "not given, and bonded links reach no other electrode");
    if (!status && gesi_has_circuit_data(&out->model, &missing) && !found->status) {
        status = gesi_prepare_circuit(&out->model);
        status = status ? status : solve(out);
    }
    if (status)
        gesi_fail_circuit(found, status, run->net, place);
    return found->status == GES_OK;
}

void gesi_solution_free(solution *solved)
{
    free(solved->volts);
    free(solved->soil_v);
    gesi_circuit_free(&solved->model);
}

static cx above_soil(const solution *solved, uint32_t unknown)
{
    return cx_sub(solved->volts[unknown], solved->soil_v[unknown]);
}

cx gesi_electrode_current(const solution *solved, uint32_t local)
{
    return cx_scale(above_soil(solved, local),
                    1 / member_place(&solved->model, local)->r_earth_ohm);
}

cx gesi_neutral_current(const solution *solved, uint32_t local)
{
    const circuit_place *nodes = &solved->model.places[local];
    return cx_mul(nodes->station.neutral,
                  cx_sub(solved->volts[nodes->phases], solved->volts[local]));
}

cx gesi_conductor_current(const solution *solved, uint32_t local, const conductors *wires, int side,
                          int k)
{
    const physics *world = &solved->model.run->world;
    const graph_link *line = member_link(&solved->model, local);
    const uint32_t *here = solved->model.links[local].unknown[side],
                   *there = solved->model.links[local].unknown[!side];
    const cx *volts = solved->volts;
    cx sum = {0, 0};
    if (wires->role[k] == PHASES ? line->open[side] : line->isolated[side])
        return sum;
    /* I(k) = Σ y(k, j)·(V(j, here) − V(j, there)), and then the shunt current at this end. */
    for (int j = 0; j < wires->count; j++)
        sum = cx_add(sum, cx_mul(wires->admittance[k][j], cx_sub(volts[here[j]], volts[there[j]])));
    sum = cx_scale(sum, 1 / line->length_m);
    if (wires->role[k] == BARE_CONDUCTOR) {
        leakage leak = gesi_leakage(wires, line->length_m, world);
        sum = cx_add(sum, cx_mul(leak.series, cx_sub(volts[here[k]], volts[there[k]])));
        return cx_add(sum, cx_mul(leak.shunt, above_soil(solved, here[k])));
    }
    /* Phases and sheath are conductors 0 and 1, and charge each other. */
    cx across = wires->count == 1 ? volts[here[k]] : cx_sub(volts[here[k]], volts[here[!k]]);
    return cx_add(sum, cx_mul(charging_s(wires, line->length_m, world), across));
}
