/* Writes the summary and the warnings of an inspection. */
#include "circuit/faults.h"
#include "inspect/inspect.h"

enum { BONDS_NAMED = 5 };

typedef struct {
    sample suspect, no_loop, too_hot, long_faults, unsolved;
    size_t critical, as_expected, unrated;
    double hottest_pct;
} tally;

static void count_bond(tally *counts, const graph_link *line, const bond *own)
{
    double thermal_pct = gesi_thermal_pct(line, own);
    const struct {
        bool holds;
        sample *list;
    } lists[] = {{is_suspect(line, own->loop_ohm), &counts->suspect},
                 {own->solved && !own->has_loop, &counts->no_loop},
                 {thermal_pct > 100, &counts->too_hot},
                 {given(thermal_pct) && own->heating_s > LONGEST_ADIABATIC_S, &counts->long_faults},
                 {!own->solved, &counts->unsolved}};
    for (size_t k = 0; k < COUNT_OF(lists); k++)
        if (lists[k].holds)
            gesi_sample_add(lists[k].list, line->id);
    counts->critical += own->loss.at_risk > 0;
    counts->as_expected += line->clamp_reading_ohm <= SUSPECT_RATIO * own->loop_ohm;
    counts->unrated += line->kind == LINK_MV_CABLE && own->solved && !given(thermal_pct);
    counts->hottest_pct = fmax(counts->hottest_pct, thermal_pct);
}

void gesi_put_loss(buffer *out, const inspection *job, uint32_t link)
{
    const bond_loss *loss = &job->bonds[link].loss;
    if (loss->at_risk == 0) {
        gesi_put(out, "Its loss puts nobody at risk.");
        return;
    }
    gesi_putf(out, "Its loss puts %u substation%s at risk, and ", (unsigned)loss->at_risk,
              plural(loss->at_risk));
    if (loss->stranded)
        gesi_putf(out, "leaves %s without any electrode.",
                  SHOWN(job->net->places[loss->worst_at].id));
    else
        gesi_putf(out, "takes %s to %s %% of the permissible touch voltage.",
                  SHOWN(job->net->places[loss->worst_at].id), NUMBER(ceil(100 * loss->share)));
}

static void put_critical(buffer *out, const inspection *job, const tally *counts)
{
    const graph *net = job->net;
    if (counts->critical)
        gesi_put(out, "Inspect the bonds below first. ");
    gesi_putf(out,
              "%zu of %u bond%s %s critical, which means that a substation is at risk if that bond "
              "is lost.\n",
              counts->critical, (unsigned)job->bond_count, plural(job->bond_count),
              counts->critical == 1 ? "is" : "are");
    for (uint32_t k = 0, named = 0; k < job->bond_count && named < BONDS_NAMED; k++) {
        const graph_link *line = &net->links[job->ranked[k]];
        const bond *own = &job->bonds[job->ranked[k]];
        if (own->loss.at_risk == 0)
            continue;
        named++;
        gesi_putf(out, "  %s (%s to %s): ", SHOWN(line->id),
                  SHOWN(net->places[line->end[line->turned]].id),
                  SHOWN(net->places[line->end[!line->turned]].id));
        gesi_put_loss(out, job, job->ranked[k]);
        if (own->has_loop)
            gesi_putf(out, " A clamp should read %s Ω.", DIGITS(own->loop_ohm, 3));
        gesi_put_char(out, '\n');
    }
    if (job->above_now)
        gesi_putf(out,
                  "%u substation%s above the permissible touch voltage even with every bond in "
                  "place, and so not counted as at risk.\n",
                  (unsigned)job->above_now, job->above_now == 1 ? " is" : "s are");
}

static void put_heating(buffer *out, const tally *counts)
{
    if (counts->hottest_pct > 0)
        gesi_putf(out, "The hottest sheath reaches %s %% of its rating.\n",
                  DIGITS(counts->hottest_pct, 3));
    gesi_put_sample_between(out, "  A fault would overheat the sheath of ", &counts->too_hot,
                            ".\n");
    gesi_put_sample_between(
        out,
        "  The rule for the heating does not hold past 5 s, where it overstates. The hottest "
        "fault lasts longer than that at ",
        &counts->long_faults, ".\n");
    if (counts->unrated)
        gesi_putf(out,
                  "The heating of %zu cable%s is unknown. It needs fault_duration_s, and either "
                  "sheath_rating_ka or the sheath's section and metal.\n",
                  counts->unrated, plural(counts->unrated));
}

static void put_missing_hv_faults(buffer *out, const graph *net)
{
    sample stations = {0};
    for (uint32_t i = 0; i < net->place_count; i++) {
        uint32_t p = net->place_order[i];
        bool bonded = false;
        for (uint32_t e = net->first[p]; e < net->first[p + 1]; e++)
            bonded |= is_bonded(&net->links[net->incident[e]]);
        if (bonded && net->places[p].kind == PLACE_STATION && !has_hv_fault(&net->places[p]))
            gesi_sample_add(&stations, net->places[p].id);
    }
    gesi_put_sample_between(
        out, "An HV fault was left out, although links are bonded to the station. Give it at ",
        &stations, ".\n");
}

void gesi_put_inspection_summary(buffer *out, const inspection *job)
{
    tally counts = {0};
    for (uint32_t k = 0; k < job->bond_count; k++)
        count_bond(&counts, &job->net->links[job->ranked[k]], &job->bonds[job->ranked[k]]);
    gesi_put_sample_between(out, SUSPECT ": The clamp reads more than twice what it should at ",
                            &counts.suspect, ".\n");
    gesi_put_doubts(out, &job->raised);
    put_critical(out, job, &counts);
    if (counts.as_expected)
        gesi_putf(out, "%zu clamp reading%s as expected.\n", counts.as_expected,
                  counts.as_expected == 1 ? " is" : "s are");
    gesi_put_sample_between(
        out,
        "A clamp cannot test a bond that is in no loop. Use a continuity test from end to end at ",
        &counts.no_loop, ".\n");
    put_heating(out, &counts);
    gesi_put_sample_between(out, "The circuit gave no figures for ", &counts.unsolved, ".\n");
    if (counts.unsolved.count)
        gesi_put_notes(out, &job->unsolved, "  ");
    put_missing_hv_faults(out, job->net);
    gesi_putf(
        out,
        "The figures are from the circuit model at %s Hz, in soil of %s Ω·m%s, and without soil "
        "coupling.\n",
        NUMBER(job->frequency_hz), NUMBER(job->net->soil_ohm_m),
        job->net->soil_from == SOIL_ASSUMED ? " (assumed)" : "");
}

void gesi_note_heating_rule(notes *list)
{
    gesi_note(
        list,
        "Without sheath_rating_ka, a sheath is rated for adiabatic heating from %s °C to %s °C. "
        "Three single cores share the current equally; a fault inside a cable would heat one "
        "of them more.",
        NUMBER(START_CELSIUS), NUMBER(END_CELSIUS));
}

void gesi_warn_of_unused_readings(notes *warnings, const graph *net, const double *loop_ohm)
{
    sample unused = {0};
    for (const uint32_t *index = net->link_order; index < net->link_order + net->link_count;
         index++)
        if (given(net->links[*index].clamp_reading_ohm) && !given(loop_ohm[*index]))
            gesi_sample_add(&unused, net->links[*index].id);
    gesi_note_sample(
        warnings,
        "A clamp reading was not used, since the model has no loop to compare it with, at",
        &unused);
}
