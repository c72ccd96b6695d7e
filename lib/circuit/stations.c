/* A station: its source, its neutral, and the part of its network that is not listed. */
#include "circuit/circuit.h"

#define DEFAULT_TRANSFORMER_MVA 63.0
#define DEFAULT_SHORT_CIRCUIT_PCT 13.0

double gesi_unlisted_earth_s(const graph_place *place)
{
    return place->kind == PLACE_STATION ? given_or(place_value(place, PLACE_EXTRA_CONDUCTANCE), 0)
                                        : 0;
}

static bool derives_capacitance(const graph_place *station)
{
    return neutral_of(station) == NEUTRAL_ISOLATED &&
           !given(place_value(station, PLACE_EXTRA_CAPACITANCE));
}

static bool derives_coil(const graph_place *station)
{
    return neutral_of(station) == NEUTRAL_RESONANT &&
           !given(place_value(station, PLACE_NEUTRAL_REACTANCE));
}

static void add_up_systems(circuit *model)
{
    const graph *net = model->run->net;
    for (uint32_t i = 0; i < model->members.link_count; i++) {
        const graph_link *line = member_link(model, i);
        if (has_phases(line) && !(line->open[0] && line->open[1]))
            system_of(model, &net->places[line->end[line->open[0]]])->capacitance_f +=
                gesi_capacitance_f(line);
    }
    for (uint32_t i = 0; i < model->members.place_count; i++) {
        const graph_place *station = member_place(model, i);
        if (station->kind != PLACE_STATION)
            continue;
        phase_system *system = system_of(model, station);
        system->capacitance_f += given_or(place_value(station, PLACE_EXTRA_CAPACITANCE), 0) * 1e-6;
        system->lacking += derives_capacitance(station);
        system->untuned += derives_coil(station);
        system->earthed |= neutral_of(station) != NEUTRAL_ISOLATED;
    }
}

/* A declared current is that of the whole system, so stations in parallel share what it lacks. */
static double extra_capacitance_f(circuit *model, const graph_place *station, double phase_v,
                                  double declared_a)
{
    const phase_system *system = system_of(model, station);
    circuit_assumptions *assumed = &model->run->assumed;
    if (!derives_capacitance(station) || system->earthed)
        return given_or(place_value(station, PLACE_EXTRA_CAPACITANCE), 0) * 1e-6;
    double lacking_f = declared_a / (3 * model->run->world.omega * phase_v) - system->capacitance_f;
    if (declared_a == 0 || lacking_f > 0)
        gesi_sample_add(declared_a == 0 ? &assumed->lines_only : &assumed->capacitance,
                        station->id);
    return fmax(0, lacking_f) / system->lacking;
}

/* From the star point to the earth node. Not for a solid neutral. */
static cx neutral_admittance(circuit *model, const graph_place *station, double phase_v,
                             double declared_a, double x_ohm)
{
    const phase_system *system = system_of(model, station);
    cx y = {1 / given_or(place_value(station, PLACE_NEUTRAL_RESISTANCE), INFINITY),
            -1 / given_or(place_value(station, PLACE_NEUTRAL_REACTANCE), INFINITY)};
    if (derives_coil(station)) {
        double susceptance = 3 * model->run->world.omega * system->capacitance_f / system->untuned;
        y.im = -1 / fmax(1 / susceptance - x_ohm / 3, 1e-6);
        if (y.re == 0)
            y.re = declared_a / phase_v / system->untuned;
        gesi_sample_add(&model->run->assumed.coil, station->id);
    }
    return y;
}

static station_model model_station(circuit *model, const graph_place *station)
{
    double kv = place_value(station, PLACE_VOLTAGE), phase_v = kv * 1000 / sqrt(3);
    double mva = place_value(station, PLACE_TRANSFORMER_MVA),
           pct = place_value(station, PLACE_SHORT_CIRCUIT_VOLTAGE);
    double x_ohm = given_or(pct, DEFAULT_SHORT_CIRCUIT_PCT) / 100 * kv * kv /
                   given_or(mva, DEFAULT_TRANSFORMER_MVA);
    double declared_a = given_or(station->fault_current_a, system_of(model, station)->declared_a);
    double extra_s =
        model->run->world.omega * extra_capacitance_f(model, station, phase_v, declared_a);
    if (!given(mva) || !given(pct))
        gesi_sample_add(&model->run->assumed.transformer, station->id);

    cx windings = {0, -3 / x_ohm}, star = {0, 0};
    if (neutral_of(station) == NEUTRAL_SOLID) {
        star = windings;
    } else if (neutral_of(station) != NEUTRAL_ISOLATED) {
        cx y = neutral_admittance(model, station, phase_v, declared_a, x_ohm);
        star = cx_mul(cx_mul(y, windings), cx_inverse(cx_add(y, windings)));
    }
    return (station_model){.neutral = cx_add(star, (cx){0, 3 * extra_s}),
                           .positive = {0, extra_s - 1 / x_ohm},
                           .source_a = {0, -phase_v / x_ohm}};
}

void gesi_model_stations(circuit *model)
{
    add_up_systems(model);
    for (uint32_t i = 0; i < model->members.place_count; i++)
        if (model->places[i].feeds_lines)
            model->places[i].station = model_station(model, member_place(model, i));
}

void gesi_note_circuit_defaults(notes *list)
{
    gesi_note_conductor_defaults(list);
    gesi_note(list, "A station's transformer has %s MVA and a short-circuit voltage of %s %%.",
              NUMBER(DEFAULT_TRANSFORMER_MVA), NUMBER(DEFAULT_SHORT_CIRCUIT_PCT));
}

void gesi_note_circuit_assumptions(notes *list, notes *warnings, const circuit_assumptions *assumed)
{
    gesi_note_sample(warnings,
                     "Only the listed lines drive the fault current, which may be far too low, "
                     "since neither fault_current_a nor extra_capacitance_uf is given at",
                     &assumed->lines_only);
    gesi_note_sample(list,
                     "The circuit adds the capacitance that the declared fault current lacks at",
                     &assumed->capacitance);
    gesi_note_sample(list, "The circuit tunes the Petersen coil to the network at", &assumed->coil);
    gesi_note_sample(list, "The circuit takes default transformer data at", &assumed->transformer);
}
