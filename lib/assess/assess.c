/* An assessment of a whole network by either method, step by step. */
#include "assess/assess.h"

static void release(void *detail)
{
    assessment *job = detail;
    gesi_graph_free(job->net);
    gesi_doubts_free(&job->raised);
    free(job->derived);
    free(job->readings);
    free(job->findings);
    free(job->details);
    free(job->rows);
    free(job->obstacles);
    free(job->bonded);
    gesi_notes_free(&job->departures);
    gesi_notes_free(&job->unchecked);
    gesi_notes_free(&job->circuit_assumptions);
    free(job);
}

static const char *const BRIEF[] = {"id",          "verdict",         "confirmed", "area",
                                    "r_earth_ohm", "r_earth_max_ohm", "epr_v",     "circuit_epr_v",
                                    "check",       "reasons",         NULL};

const result_kind gesi_assessment_kind = {BRIEF, release};

static bool list_rows(assessment *job)
{
    const graph *net = job->net;
    job->findings = gesi_array(net->place_count, sizeof *job->findings);
    job->rows = gesi_array(net->place_count, sizeof *job->rows);
    if (!job->findings || !job->rows)
        return false;
    for (uint32_t i = 0; i < net->place_count; i++)
        if (net->places[net->place_order[i]].kind == PLACE_MV_LV)
            job->rows[job->row_count++] = net->place_order[i];
    return true;
}

/* A feeder is named after its first substation, which no joint can change. */
static void name_feeders(assessment *job)
{
    const graph *net = job->net;
    for (uint32_t p = net->place_count; p-- > 0;)
        if (net->places[p].kind == PLACE_MV_LV && net->places[p].depth == 1)
            job->findings[net->places[p].feeder].feeder = net->places[p].id;
    for (uint32_t i = 0; i < job->row_count; i++) {
        const graph_place *place = &net->places[job->rows[i]];
        job->findings[job->rows[i]].feeder = job->findings[place->feeder].feeder;
        job->findings[job->rows[i]].depth = place->depth;
    }
}

static void require_worksheet_values(const assessment *job, problems *found)
{
    for (place_field column = PLACE_POSITION; column <= PLACE_INTERCONNECTION; column++) {
        uint32_t missing = 0;
        for (uint32_t i = 0; i < job->row_count; i++)
            missing += !given(place_value(&job->net->places[job->rows[i]], column));
        for (uint32_t i = 0; i < job->row_count; i++) {
            if (given(place_value(&job->net->places[job->rows[i]], column)))
                continue;
            bool nowhere = missing == job->row_count;
            gesi_fail(found, nowhere ? GES_ERROR_MISSING_COLUMN : GES_ERROR_MISSING_VALUE,
                      gesi_place_location(job->net, job->rows[i], column),
                      "missing%s; with no cables to derive it from, every row must give it",
                      nowhere ? " here and in all other rows" : "");
            if (nowhere)
                break;
        }
    }
}

/* The circuit finds the current of a solid or resistor-earthed neutral from its impedances. */
static bool needs_fault_current(const assessment *job, const graph_place *place)
{
    if (!job->by_circuit || place->station == NONE)
        return true;
    neutral_kind neutral = job->net->places[place->station].neutral;
    return neutral != NEUTRAL_SOLID && neutral != NEUTRAL_RESISTOR;
}

static void require_fault_data(const assessment *job, problems *found)
{
    const graph *net = job->net;
    for (uint32_t i = 0; i < job->row_count; i++) {
        uint32_t p = job->rows[i];
        if (net->places[p].station == NONE && !is_worksheet(net))
            continue;
        if (!given(net->places[p].fault_current_a) && needs_fault_current(job, &net->places[p]))
            gesi_fail(
                found, GES_ERROR_MISSING_VALUE, gesi_place_location(net, p, PLACE_FAULT_CURRENT),
                "no fault current is given in this row, in its station's row or as an option");
        if (!given(net->places[p].touch_voltage_v))
            gesi_fail(found, GES_ERROR_MISSING_VALUE,
                      gesi_place_location(net, p, PLACE_TOUCH_VOLTAGE),
                      "no touch voltage or fault_duration_s is given in this row, in its station's "
                      "row or as an option");
    }
}

/* Fills `used` with the options as the method takes them. It borrows their texts. */
static bool settle_options(assessment *job, const ges_options *options, ges_options *used,
                           problems *found)
{
    *used = options ? *options : (ges_options){0};
    if (!options)
        gesi_values_clear(used->value, OPTION_VALUES);
    job->by_circuit = gesi_option(used, OPTION_METHOD) == METHOD_CIRCUIT;
    used->value[OPTION_SOIL_COUPLING] =
        given_or(used->value[OPTION_SOIL_COUPLING], job->by_circuit);
    for (option which = 0; which < RESULT_OPTIONS; which++)
        job->settings[which] = gesi_option(used, which);
    job->r_limit_ohm = gesi_option(used, OPTION_R_LIMIT);
    job->edition = gesi_option_edition(used);
    job->mixed_feeders = gesi_option(used, OPTION_MIXED_FEEDERS) != 0 && !job->by_circuit;
    for (option which = OPTION_CHECK; which <= OPTION_TRANSFER && job->by_circuit; which++)
        if (job->settings[which] == 0)
            gesi_fail(found, GES_ERROR_BAD_VALUE,
                      (location){.column = gesi_option_schema.fields[which].name},
                      "cannot be \"no\" with the circuit method, whose verdicts need every fault");
    return found->status == GES_OK;
}

static bool read_input(assessment *job, const ges_network *network, const ges_options *options,
                       notes *warnings, problems *found)
{
    job->net = gesi_graph_new(network, options, warnings, found);
    if (!job->net || !(list_rows(job) || no_memory(found)))
        return false;
    /* A high resistivity is the cautious side of soil coupling. */
    if (job->by_circuit && job->net->soil_from == SOIL_ASSUMED)
        job->net->soil_ohm_m = DEFAULT_ELECTRODE_SOIL_OHM_M;
    if (is_worksheet(job->net) && !job->by_circuit)
        require_worksheet_values(job, found);
    if (!found->status)
        require_fault_data(job, found);
    return !found->status &&
           gesi_doubt_input(&job->raised, network, job->net, options, true, found);
}

/* A stage of the work, which reports its progress as a part of the whole. */
typedef struct {
    const ges_options *options;
    double from, to;
} stage;

static int32_t report_stage(double fraction, void *context)
{
    const stage *self = context;
    return self->options->progress(self->from + fraction * (self->to - self->from),
                                   self->options->user_data);
}

static ges_options options_of_stage(stage *self)
{
    ges_options staged = *self->options;
    staged.progress = staged.progress ? report_stage : NULL;
    staged.user_data = self;
    return staged;
}

/* Under the circuit method, the remedies solve the network again and take about as long. */
static bool use_circuit(assessment *job, const ges_options *options, notes *warnings,
                        problems *found)
{
    sweep faults = {0};
    stage now = {options, 0, job->by_circuit ? 0.5 : 1};
    ges_options staged = options_of_stage(&now);
    bool done = gesi_check_with_circuit(job, &faults, &staged, warnings, found) &&
                (gesi_find_left_out_faults(job) || no_memory(found));
    if (done && job->by_circuit)
        gesi_decide_by_circuit(job);
    done = done && (gesi_form_areas(job) || no_memory(found));
    model_figures model = {job->by_circuit ? NULL : job->derived, faults.z_earth_ohm,
                           faults.busbar_fault_a};
    done = done && gesi_doubt_against_model(&job->raised, job->net, &model, options, found);
    if (done)
        gesi_find_remedies(job);
    now = (stage){options, now.to, 1};
    done = done && (!job->by_circuit || gesi_find_circuit_remedies(job, &faults, &staged, found));
    gesi_sweep_free(&faults);
    return done;
}

static void assess(ges_result *result, const ges_network *network, const ges_options *options,
                   problems *found)
{
    assessment *job = result->detail;
    ges_options used;
    if (!settle_options(job, options, &used, found) ||
        !read_input(job, network, &used, &result->warnings, found))
        return;
    /* The formula's figures stand in the result under either method. */
    if (!gesi_check_requirements(job) || !gesi_find_interconnections(job) ||
        !gesi_apply_formula(job) || !gesi_give_second_opinion(job)) {
        no_memory(found);
        return;
    }
    name_feeders(job);
    if (!use_circuit(job, &used, &result->warnings, found))
        return;
    gesi_confirm_members(job);
    result->failed |= job->unchecked.failed || job->circuit_assumptions.failed ||
                      !gesi_add_warnings(job, &result->warnings);
    gesi_put_summary(&result->summary, job);
    gesi_add_assessment_tables(result, job);
}

ges_status ges_network_assess(const ges_network *network, const ges_options *options,
                              ges_result **result, ges_error **error)
{
    if (!network || !result)
        return gesi_refuse(GES_ERROR_NULL, error);
    problems found = {0};
    ges_result *made = gesi_result_new(&gesi_assessment_kind, sizeof(assessment));
    if (made)
        assess(made, network, options, &found);
    return gesi_result_finish(made, result, &found, error);
}
