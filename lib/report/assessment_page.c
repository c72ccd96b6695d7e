/* The report of an assessment: which substations it shows, and its sections in order. */
#include "report/report.h"

const char *const gesi_standing_words[STANDINGS] = {"not applicable",  "not a member",
                                                    "in design",       "confirmed member",
                                                    "disputed member", "member, not confirmed"};

static void reach(drawing *sheet, uint32_t place, uint32_t *count)
{
    if (sheet->places[place].size++ == 0)
        sheet->order[(*count)++] = place;
}

/* Breadth first along all links, or in a worksheet along its rows. */
static void show_around(drawing *sheet, uint32_t centre, uint32_t most)
{
    const assessment *job = sheet->job;
    const graph *net = job->net;
    uint32_t count = 0, start = 0;
    reach(sheet, centre, &count);
    while (is_worksheet(net) && start < job->row_count && job->rows[start] != centre)
        start++;
    for (uint32_t step = 1; is_worksheet(net) && step <= job->row_count; step++) {
        if (step <= start)
            reach(sheet, job->rows[start - step], &count);
        if (start + step < job->row_count)
            reach(sheet, job->rows[start + step], &count);
    }
    for (uint32_t next = 0; next < count && most > 0; next++) {
        uint32_t p = sheet->order[next];
        sheet->places[p].shown = true;
        most -= net->places[p].kind == PLACE_MV_LV;
        for (uint32_t i = net->first[p]; i < net->first[p + 1]; i++)
            reach(sheet, other_end(&net->links[net->incident[i]], p), &count);
    }
}

static void put_tiles(buffer *out, const assessment *job)
{
    size_t counts[STANDINGS] = {0};
    for (uint32_t i = 0; i < job->row_count; i++)
        counts[standing_of(&job->findings[job->rows[i]])]++;
    gesi_put(out, "<div class=tiles>");
    if (counts[SHOWN_DISPUTED])
        gesi_putf(out, "<div class=alarm><b>%zu</b>disputed member%s</div>", counts[SHOWN_DISPUTED],
                  plural(counts[SHOWN_DISPUTED]));
    if (job->raised.list.count)
        gesi_putf(out, "<div class=alarm><b>%zu</b>doubt%s about the input</div>",
                  job->raised.list.count, plural(job->raised.list.count));
    gesi_putf(out, "<div><b>%u</b>GES area%s</div><div><b>%zu</b>confirmed member%s</div>",
              (unsigned)job->area_count, plural(job->area_count), counts[GES_VERDICT_MEMBER],
              plural(counts[GES_VERDICT_MEMBER]));
    if (counts[SHOWN_UNCONFIRMED])
        gesi_putf(out, "<div><b>%zu</b>%smember%s, not confirmed</div>", counts[SHOWN_UNCONFIRMED],
                  counts[SHOWN_DISPUTED] ? "other " : "", plural(counts[SHOWN_UNCONFIRMED]));
    for (unsigned standing = GES_VERDICT_MEMBER; standing-- > 0;)
        if (counts[standing])
            gesi_putf(out, "<div><b>%zu</b>%s</div>", counts[standing],
                      standing == GES_VERDICT_NOT_MEMBER && counts[standing] > 1
                          ? "not members"
                          : gesi_standing_words[standing]);
    gesi_put(out, "</div>\n");
}

static void put_details(buffer *out, drawing *sheet, uint32_t centre, uint32_t most)
{
    const assessment *job = sheet->job;
    if (centre != NONE) {
        show_around(sheet, centre, most);
        gesi_putf(out,
                  "<p class=warning><b>Extract.</b> The drawing, the charts and the table show at "
                  "most %u of the %u substations: those nearest to ",
                  (unsigned)most, (unsigned)job->row_count);
        gesi_put_tagged(out, "", job->net->places[centre].id,
                        ". All else is for the whole network.</p>\n");
    } else if (job->row_count > most) {
        gesi_putf(out,
                  "<p class=warning><b>Too large to show in detail.</b> This network has %u "
                  "substations, and a report shows up to %u. "
                  "To get the drawing, the charts and the table for one part, name a station or "
                  "substation at its centre: "
                  "<code>--around ID</code>, with <code>--report-size N</code> for the number of "
                  "substations "
                  "(the options <code>report_around</code> and <code>report_size</code>). CSV and "
                  "GeoJSON always hold every substation.</p>\n",
                  (unsigned)job->row_count, (unsigned)most);
        return;
    } else {
        for (uint32_t p = 0; p < job->net->place_count; p++)
            sheet->places[p].shown = true;
    }
    if (!gesi_lay_out(sheet)) {
        out->failed = true;
        return;
    }
    gesi_put_map(out, sheet);
    gesi_put_feeder_charts(out, sheet);
    gesi_put_substation_table(out, sheet);
}

static void put_second_opinion(buffer *out, const ges_result *result)
{
    gesi_put(out, "<section id=belgian><h2>Second opinion</h2>\n<p class=note>The Belgian "
                  "criterion asks of a bonded network either 20 substations "
                  "joined by spans up to 500 m · S<sub>m</sub> / 16 mm², or 1 km of cable with a "
                  "bare conductor and the other parts no longer "
                  "than that on average. S<sub>m</sub> is the length-weighted copper section of "
                  "one sheath. Each network is named after its "
                  "lowest id. This never changes a verdict.</p>\n");
    gesi_put_html_table(out, gesi_result_table(result, "bonded_networks"), 200);
    gesi_put(out, "</section>\n");
}

void gesi_put_assessment_page(buffer *out, const ges_result *result, const ges_options *options,
                              problems *found)
{
    const assessment *job = result->detail;
    const char *around = options ? options->report_around : NULL;
    uint32_t centre = around ? gesi_graph_require(job->net, gesi_trim(around),
                                                  (location){.column = "report_around"}, found)
                             : NONE;
    drawing sheet = {.job = job,
                     .places = gesi_array(job->net->place_count, sizeof *sheet.places),
                     .order = gesi_array(job->net->place_count, sizeof *sheet.order)};
    out->failed |= !sheet.places || !sheet.order;
    if (sheet.places && sheet.order && !found->status) {
        gesi_open_page(out, "Global Earthing System assessment", job->net->place_source);
        put_tiles(out, job);
        gesi_put_finding(out, result);
        gesi_put_doubts_section(out, job);
        gesi_put_requirements(out, job);
        gesi_put_deciding_faults(out, job);
        put_details(out, &sheet, centre, (uint32_t)gesi_option(options, OPTION_REPORT_SIZE));
        gesi_put_readings_section(out, job, (size_t)gesi_option(options, OPTION_REPORT_SIZE));
        if (job->bonded_count)
            put_second_opinion(out, result);
        gesi_put_basis(out, job);
        gesi_close_page(out);
    }
    free(sheet.places);
    free(sheet.order);
}
