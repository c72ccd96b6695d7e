/* Where the current of one fault goes. */
#include "circuit/gaps.h"
#include "doubts/doubts.h"

#include <ges/network.h>
#include <ges/simulate.h>

/* The first four are the conductor roles. */
enum { ELECTRODE = BARE_CONDUCTOR + 1, UNLISTED_EARTH, STATION_NEUTRAL, FAULT };

static const char *const ELEMENTS[] = {"phases",          "sheath",    "lv_neutral",
                                       "bare_conductor",  "electrode", "unlisted_earth",
                                       "station_neutral", "fault",     NULL};

typedef struct {
    const char *id, *from, *to;
    uint32_t element;
    double epr_v, epr_deg, current_a, current_deg, current_to_a, current_to_deg;
} flow_row;

static const output_column COLUMNS[] = {
    OUTPUT(flow_row, id, OUTPUT_TEXT, NULL),
    OUTPUT(flow_row, element, OUTPUT_KEYWORD, ELEMENTS),
    OUTPUT(flow_row, from, OUTPUT_TEXT, NULL),
    OUTPUT(flow_row, to, OUTPUT_TEXT, NULL),
    OUTPUT(flow_row, epr_v, OUTPUT_NUMBER, NULL),
    OUTPUT(flow_row, epr_deg, OUTPUT_NUMBER, NULL),
    OUTPUT(flow_row, current_a, OUTPUT_NUMBER, NULL),
    OUTPUT(flow_row, current_deg, OUTPUT_NUMBER, NULL),
    OUTPUT(flow_row, current_to_a, OUTPUT_NUMBER, NULL),
    OUTPUT(flow_row, current_to_deg, OUTPUT_NUMBER, NULL),
    {0},
};

static const result_kind FAULT_KIND = {NULL, NULL};

static const cx NO_PHASOR = {NOT_GIVEN, NOT_GIVEN};

typedef struct {
    ges_result *result;
    circuit model;
    uint32_t faulted; /* local */
    cx current_a, *volts;
} distribution;

static double degrees(cx phasor)
{
    return cx_abs(phasor) == 0 ? 0 : atan2(phasor.im, phasor.re) * 180 / PI;
}

static void add_row(ges_result *result, flow_row row, cx volts, cx amperes, cx amperes_at_to)
{
    row.epr_v = cx_abs(volts);
    row.epr_deg = degrees(volts);
    row.current_a = cx_abs(amperes);
    row.current_deg = degrees(amperes);
    row.current_to_a = cx_abs(amperes_at_to);
    row.current_to_deg = degrees(amperes_at_to);
    gesi_result_add_row(result, COLUMNS, &row);
}

static void add_place_rows(const distribution *flow, uint32_t local)
{
    const graph_place *place = member_place(&flow->model, local);
    const circuit_place *nodes = &flow->model.places[local];
    cx volts = nodes->has_electrode ? flow->volts[local] : NO_PHASOR;
    add_row(flow->result, (flow_row){.id = place->id, .element = ELECTRODE}, volts,
            cx_scale(volts, 1 / place->r_earth_ohm), NO_PHASOR);
    if (gesi_unlisted_earth_s(place) > 0)
        add_row(flow->result, (flow_row){.id = place->id, .element = UNLISTED_EARTH}, NO_PHASOR,
                cx_scale(volts, gesi_unlisted_earth_s(place)), NO_PHASOR);
    if (nodes->feeds_lines || is_earthing_point(place))
        add_row(flow->result, (flow_row){.id = place->id, .element = STATION_NEUTRAL}, NO_PHASOR,
                cx_mul(nodes->station.neutral, cx_sub(flow->volts[nodes->phases], volts)),
                NO_PHASOR);
    if (local == flow->faulted)
        add_row(flow->result, (flow_row){.id = place->id, .element = FAULT}, NO_PHASOR,
                flow->current_a, NO_PHASOR);
}

/* The current that enters conductor k at one end of a link. */
static cx entering(const distribution *flow, uint32_t local, const conductors *wires, int side,
                   int k)
{
    const physics *world = &flow->model.run->world;
    const uint32_t *here = flow->model.links[local].unknown[side],
                   *there = flow->model.links[local].unknown[!side];
    const cx *volts = flow->volts;
    double length_m = member_link(&flow->model, local)->length_m;
    cx sum = {0, 0};
    for (int j = 0; j < wires->count; j++)
        sum = cx_add(sum, cx_mul(wires->admittance[k][j], cx_sub(volts[here[j]], volts[there[j]])));
    sum = cx_scale(sum, 1 / length_m);
    if (wires->role[k] == BARE_CONDUCTOR) {
        leakage leak = gesi_leakage(wires, length_m, world);
        sum = cx_add(sum, cx_mul(leak.series, cx_sub(volts[here[k]], volts[there[k]])));
        return cx_add(sum, cx_mul(leak.shunt, volts[here[k]]));
    }
    /* Phases and sheath are conductors 0 and 1, and charge each other. */
    cx across = wires->count == 1 ? volts[here[k]] : cx_sub(volts[here[k]], volts[here[!k]]);
    return cx_add(sum, cx_mul(charging_s(wires, length_m, world), across));
}

static void add_link_rows(const distribution *flow, uint32_t local)
{
    const graph *net = flow->model.run->net;
    const graph_link *line = member_link(&flow->model, local);
    conductors wires = gesi_conductors(line, &flow->model.run->world);
    for (int k = 0; k < wires.count; k++) {
        cx amperes[2];
        for (int side = 0; side < 2; side++) {
            bool cut = wires.role[k] == PHASES ? line->open[side] : line->isolated[side];
            amperes[side ^ line->turned] =
                cut ? (cx){0, 0} : entering(flow, local, &wires, side, k);
        }
        flow_row row = {.id = line->id,
                        .element = wires.role[k],
                        .from = net->places[line->end[line->turned]].id,
                        .to = net->places[line->end[!line->turned]].id};
        add_row(flow->result, row, NO_PHASOR, amperes[AT_FROM], cx_scale(amperes[AT_TO], -1));
    }
}

static bool add_rows(const distribution *flow)
{
    const circuit *model = &flow->model;
    const graph *net = model->run->net;
    const partition *parts = &model->run->parts;
    uint32_t *local_link = gesi_indices(net->link_count),
             own_part = parts->part_of[model->members.places[0]];
    if (!local_link)
        return false;
    for (uint32_t i = 0; i < model->members.link_count; i++)
        local_link[model->members.links[i]] = i;
    gesi_result_add_table(flow->result, "fault", COLUMNS);
    for (uint32_t i = 0; i < net->place_count; i++)
        if (parts->part_of[net->place_order[i]] == own_part)
            add_place_rows(flow, parts->local[net->place_order[i]]);
    for (uint32_t i = 0; i < net->link_count; i++)
        if (local_link[net->link_order[i]] != NONE)
            add_link_rows(flow, local_link[net->link_order[i]]);
    free(local_link);
    return true;
}

static void put_summary(const distribution *flow)
{
    const circuit *model = &flow->model;
    const graph_place *place = member_place(model, flow->faulted);
    buffer *out = &flow->result->summary;
    double amperes = cx_abs(flow->current_a), volts = cx_abs(flow->volts[flow->faulted]);
    uint32_t highest = flow->faulted;
    for (uint32_t i = 0; i < model->members.place_count; i++)
        if (model->places[i].has_electrode && cx_abs(flow->volts[i]) > cx_abs(flow->volts[highest]))
            highest = i;
    gesi_putf(out, "An earth fault at %s draws %s A and raises its earth to %s V.\n",
              SHOWN(place->id), DIGITS(amperes, 4), DIGITS(volts, 4));
    if (given(place->r_earth_ohm))
        gesi_putf(out, "  Its own electrode takes %s %% of that current.\n",
                  DIGITS(100 * volts / place->r_earth_ohm / amperes, 3));
    if (highest != flow->faulted)
        gesi_putf(out, "  The highest EPR is %s V, at %s.\n",
                  DIGITS(cx_abs(flow->volts[highest]), 4), SHOWN(member_place(model, highest)->id));
    notes assumptions = {0};
    gesi_note_circuit_assumptions(&assumptions, &flow->result->warnings, model->run);
    gesi_put_notes(out, &assumptions, "");
    gesi_notes_free(&assumptions);
}

/* Solves each sequence for one ampere, and scales that to the fault's current. */
static bool solve(distribution *flow)
{
    const circuit *model = &flow->model;
    const circuit_place *nodes = &model->places[flow->faulted];
    cx *b = gesi_array(model->zero.size, sizeof *b),
       *x = flow->volts = gesi_array(model->zero.size, sizeof *x);
    if (!b || !x) {
        free(b);
        return false;
    }
    b[nodes->positive].re = 1;
    bool done = gesi_solve(&model->positive_ldl, b, x);
    cx positive_ohm = x[nodes->positive];
    b[nodes->positive].re = 0;
    b[flow->faulted].re = 1;
    b[nodes->phases].re = -1;
    done = done && gesi_solve(&model->zero_ldl, b, x);
    flow->current_a = gesi_fault_current(&model->run->world, model->prefault_v[nodes->positive],
                                         positive_ohm, cx_sub(x[flow->faulted], x[nodes->phases]));
    for (uint32_t i = 0; i < model->zero.size; i++)
        x[i] = cx_mul(x[i], flow->current_a);
    free(b);
    return done;
}

static void distribute(ges_result *result, circuit_run *run, uint32_t place, problems *found)
{
    distribution flow = {.result = result, .faulted = run->parts.local[place]};
    gaps missing = {.found = found};
    ges_status status = gesi_circuit_new(&flow.model, run, run->parts.part_of[place])
                            ? GES_OK
                            : GES_ERROR_NO_MEMORY;
    if (!status && !flow.model.places[flow.faulted].has_electrode)
        gesi_fail(found, GES_ERROR_MISSING_VALUE,
                  gesi_place_location(run->net, place, PLACE_R_EARTH),
                  "not given, and bonded links reach no other electrode");
    if (!status && gesi_has_circuit_data(&flow.model, &missing) && !found->status) {
        status =
            gesi_assemble(&flow.model) ? gesi_circuit_factorise(&flow.model) : GES_ERROR_NO_MEMORY;
        if (!status && !(solve(&flow) && add_rows(&flow)))
            status = GES_ERROR_NO_MEMORY;
        if (!status)
            put_summary(&flow);
    }
    if (status)
        gesi_fail_circuit(found, status, run->net, place);
    free(flow.volts);
    gesi_circuit_free(&flow.model);
}

static void simulate(ges_result *result, const graph *net, uint32_t place,
                     const ges_options *options, problems *found)
{
    circuit_run run;
    if (!can_fault(&net->places[place])) {
        gesi_fail(found, GES_ERROR_BAD_VALUE, (location){.id = net->places[place].id},
                  "a fault needs a supplied MV/LV substation, but this is %s",
                  net->places[place].kind == PLACE_MV_LV ? "not supplied" : "a station or a joint");
        return;
    }
    if (gesi_circuit_start(&run, net, options))
        distribute(result, &run, place, found);
    else
        no_memory(found);
    gesi_circuit_end(&run);
}

ges_status ges_network_simulate_fault(const ges_network *network, const char *id,
                                      const ges_options *options, ges_result **result,
                                      ges_error **error)
{
    if (!network || !id || !result)
        return gesi_refuse(GES_ERROR_NULL, error);
    ges_result *made = gesi_result_new(&FAULT_KIND, 0);
    if (!made)
        return gesi_refuse(GES_ERROR_NO_MEMORY, error);
    problems found = {0};
    graph *net = gesi_graph_new(network, options, &made->warnings, &found);
    uint32_t place = net && gesi_require_cables(net, &found)
                         ? gesi_graph_require(net, gesi_trim(id), NOWHERE, &found)
                         : NONE;
    doubts raised = {0};
    if (place != NONE && gesi_doubt_input(&raised, network, net, options, false, &found)) {
        gesi_put_doubts(&made->summary, &raised);
        simulate(made, net, place, options, &found);
        gesi_warn_of_doubts(&made->warnings, &raised);
        gesi_add_doubts_table(made, &raised);
    }
    gesi_doubts_free(&raised);
    gesi_graph_free(net);
    return gesi_result_finish(made, result, &found, error);
}
