/* Creates, factorises and frees a circuit, and finds the impedances at each place. Those are
 * entries of Z = Y⁻¹, the bus impedance matrix of fault analysis (Anderson, Analysis of Faulted
 * Power Systems, 1973).
 *
 * Invariant: no circuit is used before its factors have solved a test problem with a small
 * residual. That check stands in for the pivoting that sparse.h does not do. */
#include "circuit/circuit.h"

#include "support/sets.h"

/* The largest error in the sum of the currents at a node, as a share of the current that is fed in.
 */
#define LARGEST_RESIDUAL 1e-5

enum { MOST_EXACT_SITES = 700 };

bool gesi_circuit_start(circuit_run *run, const graph *net, const ges_options *options)
{
    *run = (circuit_run){.net = net,
                         .world = gesi_physics(net, options),
                         .most_exact = MOST_EXACT_SITES,
                         .edition = gesi_option_edition(options),
                         .couples = gesi_option(options, OPTION_SOIL_COUPLING) == 1};
    if (options)
        run->watch = (progress){.callback = options->progress, .user_data = options->user_data};
    return gesi_partition(&run->parts, net);
}

void gesi_circuit_end(circuit_run *run)
{
    gesi_partition_free(&run->parts);
}

/* Finds the stations that feed lines, and the places whose bonded links reach an electrode. */
static bool follow_links(circuit *model)
{
    const graph *net = model->run->net;
    /* One more set stands for remote earth. */
    uint32_t earth = model->members.place_count, *sets = sets_new((size_t)earth + 1);
    if (!sets)
        return false;
    for (uint32_t i = 0; i < model->members.link_count; i++) {
        const graph_link *line = member_link(model, i);
        uint32_t ends[2] = {model->run->parts.local[line->end[0]],
                            model->run->parts.local[line->end[1]]};
        if (is_bonded(line))
            sets_join(sets, ends[0], ends[1]);
        for (int side = 0; side < 2; side++) {
            if (has_bare_conductor(line) && !line->isolated[side])
                sets_join(sets, ends[side], earth);
            model->places[ends[side]].feeds_lines |=
                has_phases(line) && !line->open[side] &&
                net->places[line->end[side]].kind == PLACE_STATION;
        }
    }
    for (uint32_t i = 0; i < earth; i++)
        if (earth_conductance_s(member_place(model, i)) > 0)
            sets_join(sets, i, earth);
    for (uint32_t i = 0; i < earth; i++)
        model->places[i].has_electrode = sets_find(sets, i) == sets_find(sets, earth);
    free(sets);
    return true;
}

bool gesi_circuit_new(circuit *out, circuit_run *run, uint32_t part_index)
{
    *out = (circuit){.run = run, .members = gesi_part(&run->parts, part_index)};
    out->places = gesi_array(out->members.place_count, sizeof *out->places);
    if (!out->places)
        return false;
    for (uint32_t i = 0; i < out->members.place_count; i++) {
        const graph_place *place = member_place(out, i);
        phase_system *system = system_of(out, place);
        out->places[i].phases = out->places[i].positive = NONE;
        system->declared_a =
            fmax(system->declared_a, place->kind == PLACE_JOINT ? 0 : place->fault_current_a);
        system->substations += can_fault(place);
        if (place->kind == PLACE_STATION)
            system->voltage_kv = fmax(system->voltage_kv, place_value(place, PLACE_VOLTAGE));
        if (place->kind == PLACE_STATION && run->for_check && !run->without_double_faults)
            system->double_fault_s =
                fmax(system->double_fault_s, place_value(place, PLACE_DOUBLE_DURATION));
    }
    return follow_links(out);
}

void gesi_circuit_free(circuit *model)
{
    free(model->places);
    free(model->links);
    gesi_sparse_free(&model->zero);
    gesi_sparse_free(&model->positive);
    free(model->sources);
    gesi_factors_free(&model->zero_ldl);
    gesi_factors_free(&model->positive_ldl);
    free(model->prefault_v);
    gesi_soil_free(&model->ground);
    free(model->own);
}

/* Solves for 1 A of fault current in each system at once, and checks the residual. */
static ges_status check_zero_sequence(const circuit *model)
{
    cx *b = gesi_array(model->zero.size, sizeof *b), *x = gesi_array(model->zero.size, sizeof *x);
    bool *tried = gesi_array(model->members.place_count, sizeof *tried);
    ges_status status = GES_ERROR_NO_MEMORY;
    for (uint32_t i = 0; b && tried && i < model->members.place_count; i++) {
        bool *system_tried = &tried[model->run->parts.local[member_place(model, i)->system]];
        if (*system_tried || !can_fault(member_place(model, i)) || !model->places[i].has_electrode)
            continue;
        *system_tried = true;
        b[i].re = 1;
        b[model->places[i].phases].re = -1;
    }
    if (b && x && tried && gesi_solve(&model->zero_ldl, b, x))
        status =
            gesi_residual(&model->zero, x, b) <= LARGEST_RESIDUAL ? GES_OK : GES_ERROR_NO_SOLUTION;
    free(b);
    free(x);
    free(tried);
    return status;
}

/* Solves the positive sequence without a fault, and checks the residual. */
static ges_status solve_prefault(circuit *model)
{
    double weakest_a = INFINITY;
    model->prefault_v = gesi_array(model->positive.size, sizeof *model->prefault_v);
    if (!model->prefault_v || !gesi_solve(&model->positive_ldl, model->sources, model->prefault_v))
        return GES_ERROR_NO_MEMORY;
    for (uint32_t i = 0; i < model->positive.size; i++)
        if (cx_abs(model->sources[i]) > 0)
            weakest_a = fmin(weakest_a, cx_abs(model->sources[i]));
    return gesi_residual(&model->positive, model->prefault_v, model->sources) <
                   LARGEST_RESIDUAL * weakest_a
               ? GES_OK
               : GES_ERROR_NO_SOLUTION;
}

ges_status gesi_prepare_circuit(circuit *model)
{
    if (!gesi_assemble(model))
        return GES_ERROR_NO_MEMORY;
    ges_status status = gesi_factorise(&model->zero_ldl, &model->zero, &model->run->watch);
    if (!status)
        status = gesi_factorise(&model->positive_ldl, &model->positive, &model->run->watch);
    if (!status)
        status = solve_prefault(model);
    return status ? status : check_zero_sequence(model);
}

/* A fault takes 1 A from the phases p and gives it to the earth node e. So the EPR is Z(e, e) −
 * Z(e, p), and the loop impedance is Z(e, e) − 2·Z(e, p) + Z(p, p). */
static own_impedances own_impedances_at(const circuit *model, const selected_inverse *zero,
                                        const selected_inverse *positive, uint32_t earth)
{
    const circuit_place *nodes = &model->places[earth];
    own_impedances own = {.earth_ohm = gesi_inverse_at(zero, earth, earth)};
    if (!can_fault(member_place(model, earth)))
        return own;
    INVARIANT(nodes->phases != NONE && nodes->positive != NONE);
    cx between = gesi_inverse_at(zero, earth, nodes->phases);
    cx phases_ohm = cx_sub(gesi_inverse_at(zero, nodes->phases, nodes->phases), between);
    own.rise_ohm = cx_sub(own.earth_ohm, between);
    own.positive_ohm = gesi_inverse_at(positive, nodes->positive, nodes->positive);
    own.port = (fault_port){model->prefault_v[nodes->positive],
                            gesi_self_ohm(own.positive_ohm, cx_add(own.rise_ohm, phases_ohm),
                                          model->run->world.fault_ohm)};
    return own;
}

ges_status gesi_find_own_impedances(circuit *model)
{
    selected_inverse zero = {0}, positive = {0};
    model->own = gesi_array(model->members.place_count, sizeof *model->own);
    ges_status status =
        model->own ? gesi_invert(&zero, &model->zero_ldl, &model->run->watch) : GES_ERROR_NO_MEMORY;
    if (!status)
        status = gesi_invert(&positive, &model->positive_ldl, &model->run->watch);
    for (uint32_t i = 0; !status && i < model->members.place_count; i++)
        model->own[i] = own_impedances_at(model, &zero, &positive, i);
    gesi_inverse_free(&zero);
    gesi_inverse_free(&positive);
    return status;
}
