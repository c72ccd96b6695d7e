/* An assessment of a whole network by either method, step by step. */
#include "assess/words.h"

#include "inspect/inspect.h"

static void release(void *detail)
{
    assessment *job = detail;
    gesi_graph_free(job->net);
    gesi_doubts_free(&job->raised);
    free(job->derived);
    free(job->readings);
    free(job->findings);
    free(job->details);
    free(job->loop_ohm);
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

/* Fills `used` with the options as the method takes them. It borrows their texts. */
static bool settle_options(assessment *job, const ges_options *options, ges_options *used,
                           problems *found)
{
    *used = gesi_borrow_options(options);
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
    if (job->by_circuit)
        job->net->soil_ohm_m = cautious_soil_ohm_m(job->net);
    if (is_worksheet(job->net) && !job->by_circuit)
        require_worksheet_values(job, found);
    if (!found->status)
        gesi_require_fault_data(job->net, job->by_circuit, found);
    return !found->status &&
           gesi_doubt_input(&job->raised, network, job->net, options, true, found) &&
           gesi_cut_suspect_bonds(job->net, options, &job->loop_ohm, warnings, found);
}

/* Under the circuit method, the remedies solve the network again and take about as long. */
static bool use_circuit(assessment *job, const ges_options *options, notes *warnings,
                        problems *found)
{
    sweep faults = {0};
    work_stage now = {options, 0, job->by_circuit ? 0.5 : 1};
    ges_options staged = gesi_options_of_stage(&now);
    bool done = gesi_check_with_circuit(job, &faults, &staged, warnings, found) &&
                (gesi_find_left_out_faults(job) || no_memory(found));
    if (done && job->by_circuit)
        gesi_decide_by_circuit(job);
    done = done && (gesi_form_areas(job) || no_memory(found));
    model_figures model = {job->by_circuit ? NULL : job->derived, faults.z_earth_ohm,
                           faults.busbar_fault_a, job->loop_ohm};
    done = done && gesi_doubt_against_model(&job->raised, job->net, &model, options, found);
    if (done)
        gesi_find_remedies(job);
    now = (work_stage){options, now.to, 1};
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
    result->failed |= !gesi_flag_rows(job);
    gesi_confirm_members(job);
    gesi_add_warnings(job, &result->warnings);
    result->failed |= job->unchecked.failed || job->circuit_assumptions.failed;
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
