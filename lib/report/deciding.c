/* The report's section on the faults that decide, and where their currents go. */
#include "circuit/solution.h"
#include "report/report.h"

#include <string.h>

enum { MOST_PATHS = 12 };

typedef struct {
    size_t solved, deciding, above;
    uint32_t worst; /* of the substations that this kind decides, the one with the highest share */
} kind_tally;

static kind_tally count_kind(const assessment *job, fault_kind kind)
{
    kind_tally counts = {.worst = NONE};
    for (uint32_t p = 0; p < job->net->place_count; p++) {
        const fault_details *details = details_of(job, p);
        if (!details || !given(details->highest_v[kind]))
            continue;
        counts.solved++;
        counts.above += details->share[kind] > 1;
        if (details->deciding.kind != kind)
            continue;
        counts.deciding++;
        if (counts.worst == NONE || details->share[kind] > job->details[counts.worst].share[kind])
            counts.worst = p;
    }
    return counts;
}

static void put_kind_row(buffer *out, const assessment *job, fault_kind kind,
                         const kind_tally *counts)
{
    gesi_putf(out, "<tr><td>%s", gesi_fault_titles[kind]);
    if (counts->solved == 0) {
        gesi_put(out, "<td class=n><td class=n><td>Not solved\n");
        return;
    }
    gesi_putf(out, "<td class=n>%zu<td class=\"n%s\">%zu<td>", counts->deciding,
              counts->above ? " bad" : "", counts->above);
    if (counts->worst != NONE) {
        const fault_details *details = &job->details[counts->worst];
        gesi_put_tagged(out, "", job->net->places[counts->worst].id, " reaches ");
        gesi_putf(out, "%s V against %s V in ",
                  DIGITS(details->share[kind] * details->limit_v[kind], 4),
                  DIGITS(details->limit_v[kind], 4));
        gesi_put_fault_html(out, job->net, &details->deciding);
        gesi_put_char(out, '.');
    }
    gesi_put_char(out, '\n');
}

static void put_amperes(buffer *out, cx amperes, double fault_a)
{
    double share = fmin(1, cx_abs(amperes) / fault_a);
    gesi_put_number_cell(out, cx_abs(amperes), 4);
    gesi_put_number_cell(out, 100 * cx_abs(amperes) / fault_a, 3);
    gesi_putf(out, "<td class=bar><span style=\"width:%s%%\"></span>\n",
              NUMBER(round(100 * share)));
}

static void put_link_paths(buffer *out, const solution *solved, uint32_t p, double fault_a)
{
    static const char *const ROLES[] = {[SHEATH] = "Sheaths of ",
                                        [LV_NEUTRAL] = "LV neutral ",
                                        [BARE_CONDUCTOR] = "Bare conductor of "};
    const circuit *model = &solved->model;
    size_t count = 0;
    cx rest = {0, 0};
    for (uint32_t i = 0; i < model->members.link_count; i++) {
        const graph_link *line = member_link(model, i);
        int side = line->end[1] == p;
        if (line->end[side] != p || line->isolated[side])
            continue;
        conductors wires = gesi_conductors(line, &model->run->world);
        for (int k = has_phases(line); k < wires.count; k++) {
            cx amperes = gesi_conductor_current(solved, i, &wires, side, k);
            if (++count > MOST_PATHS) {
                rest = cx_add(rest, amperes);
                continue;
            }
            gesi_putf(out, "<tr><td>%s", ROLES[wires.role[k]]);
            gesi_put_tagged(out, "", line->id, ", to ");
            gesi_put_html(out, model->run->net->places[line->end[!side]].id);
            put_amperes(out, amperes, fault_a);
        }
    }
    if (count > MOST_PATHS) {
        gesi_putf(out, "<tr><td>%zu more conductor%s together", count - MOST_PATHS,
                  plural(count - MOST_PATHS));
        put_amperes(out, rest, fault_a);
    }
}

static void put_paths(buffer *out, const solution *solved, int k)
{
    uint32_t p = solved->event.at[k], local = local_index(&solved->model, p);
    const graph_place *place = member_place(&solved->model, local);
    double fault_a = cx_abs(solved->amperes[k]);
    gesi_putf(out, "<figure><figcaption>%s at ", gesi_fault_titles[solved->event.kind]);
    gesi_put_html(out, place->id);
    gesi_putf(out,
              " <span>%s A, EPR %s V</span></figcaption><table><tr><th>Path<th class=n>A"
              "<th class=n>%%<th>\n",
              DIGITS(fault_a, 4), DIGITS(cx_abs(solved->volts[local]), 4));
    if (given(place->r_earth_ohm)) {
        gesi_put(out, "<tr><td>Its own electrode");
        put_amperes(out, gesi_electrode_current(solved, local), fault_a);
    }
    if (gesi_unlisted_earth_s(place) > 0) {
        gesi_put(out, "<tr><td>Electrodes that are not listed");
        put_amperes(out, cx_scale(solved->volts[local], gesi_unlisted_earth_s(place)), fault_a);
    }
    put_link_paths(out, solved, p, fault_a);
    gesi_put(out, "</table></figure>\n");
}

/* An assessment keeps no currents, so this solves the fault again with the same settings. */
static void put_currents(buffer *out, const assessment *job, const fault *event)
{
    ges_options used = gesi_borrow_options(NULL);
    memcpy(used.value, job->settings, sizeof job->settings);
    circuit_run run;
    solution solved = {0};
    problems found = {0};
    bool done = gesi_circuit_start(&run, job->net, &used);
    run.for_check = true;
    done = done && gesi_solve_fault(&solved, &run, event->at[0], event->at[1], &found);
    for (int k = 0; done && k < 2 && event->at[k] != NONE; k++)
        put_paths(out, &solved, k);
    out->failed |= !done;
    gesi_problems_finish(&found, NULL);
    gesi_solution_free(&solved);
    gesi_circuit_end(&run);
}

void gesi_put_deciding_faults(buffer *out, const assessment *job)
{
    kind_tally counts[FAULT_KINDS];
    for (fault_kind kind = 0; kind < FAULT_KINDS; kind++)
        counts[kind] = count_kind(job, kind);
    if (counts[FAULT_MV].solved == 0)
        return;
    gesi_put(out, "<section id=faults><h2>Deciding faults</h2>\n<p class=note>At each substation, "
                  "the fault that comes nearest to its own limit decides.</p>\n<table><thead><tr>"
                  "<th>Kind<th class=n>Decides at<th class=n>Above its limit at"
                  "<th>Worst case that it decides</thead><tbody>\n");
    for (fault_kind kind = 0; kind < FAULT_KINDS; kind++)
        put_kind_row(out, job, kind, &counts[kind]);
    gesi_put(out,
             "</tbody></table>\n<h3>Where the current of those worst cases goes</h3>\n"
             "<p class=note>The currents are phasors, so their sizes need not add up to 100 %. "
             "<code>ges simulate --fault</code> gives every current of a fault.</p>\n"
             "<div class=charts>\n");
    for (fault_kind kind = 0; kind < FAULT_KINDS; kind++)
        if (counts[kind].worst != NONE)
            put_currents(out, job, &job->details[counts[kind].worst].deciding);
    gesi_put(out, "</div></section>\n");
}
