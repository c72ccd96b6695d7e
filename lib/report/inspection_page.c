/* The report of an inspection: the critical bonds on the map, and a list for the crew. */
#include "report/canvas.h"

/* This many of the worst bonds have their rank on the map. */
enum { MOST_NUMBERED = 20 };

typedef enum { BOND_SUSPECT, BOND_VERY_CRITICAL, BOND_CRITICAL, BOND_CLASSES } bond_class;

static const char *const CLASS_WORDS[BOND_CLASSES] = {
    "suspect reading",
    "its loss takes a substation above twice its limit, or leaves it no electrode",
    "its loss takes a substation above its limit"};

static bond_class class_of(const inspection *job, uint32_t link)
{
    const bond *own = &job->bonds[link];
    if (is_suspect(&job->net->links[link], own->loop_ohm))
        return BOND_SUSPECT;
    if (own->loss.stranded || own->loss.share > 2)
        return BOND_VERY_CRITICAL;
    return own->loss.at_risk ? BOND_CRITICAL : BOND_CLASSES;
}

static void put_tiles(buffer *out, const inspection *job)
{
    size_t suspect = 0, critical = 0, too_hot = 0;
    for (const uint32_t *link = job->ranked; link < job->ranked + job->bond_count; link++) {
        suspect += class_of(job, *link) == BOND_SUSPECT;
        critical += job->bonds[*link].loss.at_risk > 0;
        too_hot += gesi_thermal_pct(&job->net->links[*link], &job->bonds[*link]) > 100;
    }
    gesi_put(out, "<div class=tiles>");
    if (suspect)
        gesi_putf(out, "<div class=alarm><b>%zu</b>suspect bond%s</div>", suspect, plural(suspect));
    if (too_hot)
        gesi_putf(out, "<div class=alarm><b>%zu</b>overheated sheath%s</div>", too_hot,
                  plural(too_hot));
    gesi_putf(out,
              "<div><b>%u</b>bond%s</div><div><b>%zu</b>whose loss puts a substation at "
              "risk</div></div>\n",
              (unsigned)job->bond_count, plural(job->bond_count), critical);
}

static bool is_on_map(const canvas *view, const inspection *job, uint32_t link)
{
    const uint32_t *end = job->net->links[link].end;
    return class_of(job, link) != BOND_CLASSES && gesi_is_drawn(view, end[0]) &&
           gesi_is_drawn(view, end[1]);
}

static void put_bands(buffer *out, canvas *view, const inspection *job)
{
    for (bond_class which = BOND_CLASSES; which-- > 0;) {
        gesi_putf(out, "<path class=c%d d=\"", (int)which);
        for (const uint32_t *link = job->ranked; link < job->ranked + job->bond_count; link++) {
            if (class_of(job, *link) != which || !is_on_map(view, job, *link))
                continue;
            view->standings |= 1U << which;
            gesi_put_route(out, view, job->net->links[*link].end[0], job->net->links[*link].end[1]);
        }
        gesi_put(out, "\"/>\n");
    }
}

static void put_places(buffer *out, const canvas *view)
{
    const drawing *sheet = view->sheet;
    for (const uint32_t *p = sheet->order; p < sheet->order + sheet->count; p++) {
        place_kind kind = sheet->net->places[*p].kind;
        point at = gesi_point_of(view, *p);
        if (kind == PLACE_JOINT || !gesi_is_drawn(view, *p))
            continue;
        gesi_putf(out,
                  kind == PLACE_STATION ? "<use href=#hv x=%s y=%s />"
                                        : "<circle class=dot cx=%s cy=%s r=5 />",
                  NUMBER(round(at.x)), NUMBER(round(at.y)));
        gesi_put_place_name(out, view, *p);
        gesi_put_char(out, '\n');
    }
}

/* The worst is drawn last, so that nothing covers it. */
static void put_ranks(buffer *out, const canvas *view, const inspection *job)
{
    uint32_t numbered[MOST_NUMBERED], count = 0;
    double radius = fmax(10, 9 * fmax(view->size.x, view->size.y) / PAGE_PIXELS);
    for (uint32_t k = 0; k < job->bond_count && count < MOST_NUMBERED; k++)
        if (is_on_map(view, job, job->ranked[k]))
            numbered[count++] = job->ranked[k];
    while (count-- > 0) {
        const graph_link *line = &job->net->links[numbered[count]];
        gesi_put(out, "<g class=rank><path d=\"");
        point at = gesi_put_route(out, view, line->end[0], line->end[1]);
        gesi_put_tagged(out, "\"/><title>", line->id, "</title>");
        gesi_putf(out,
                  "<circle cx=%s cy=%s r=%s /><text class=\"in always\" x=%s y=%s "
                  "style=\"font-size:%spx\">%u</text></g>\n",
                  NUMBER(round(at.x)), NUMBER(round(at.y)), NUMBER(round(radius)),
                  NUMBER(round(at.x)), NUMBER(round(at.y + 0.4 * radius)),
                  NUMBER(round(1.1 * radius)), (unsigned)job->bonds[numbered[count]].rank);
    }
}

static void put_map(buffer *out, const drawing *sheet, const inspection *job)
{
    gesi_put(out, "<section id=network><h2>Critical bonds</h2>\n");
    canvas view = gesi_open_canvas(out, sheet, "The network and its critical bonds");
    put_bands(out, &view, job);
    gesi_put_links(out, &view);
    put_places(out, &view);
    put_ranks(out, &view, job);
    gesi_put(out, "</svg></figure>\n<div class=legend>");
    for (bond_class which = 0; which < BOND_CLASSES; which++)
        if (view.standings >> which & 1)
            gesi_putf(out, LEGEND_ITEM "<path class=c%d d=\"M-16 0H16\"/></svg>%s</span>",
                      (int)which, CLASS_WORDS[which]);
    gesi_put_link_legend(out, &view);
    gesi_put(out, "</div>\n<p class=note>The numbers are the ranks of the worst bonds in the list "
                  "below.</p></section>\n");
}

static void put_row(buffer *out, const inspection *job, uint32_t link)
{
    const graph *net = job->net;
    const graph_link *line = &net->links[link];
    const bond *own = &job->bonds[link];
    bool suspect = is_suspect(line, own->loop_ohm);
    gesi_put(out, suspect ? "<tr class=suspect>" : "<tr>");
    gesi_put_number_cell(out, own->rank, 9);
    gesi_put_tagged(out, "<td>", line->id, "");
    gesi_put_tagged(out, "<td>", net->places[line->end[line->turned]].id, " – ");
    gesi_put_html(out, net->places[line->end[!line->turned]].id);
    if (own->solved && !own->has_loop)
        gesi_put(out, "<td class=n>no loop");
    else
        gesi_put_number_cell(out, own->loop_ohm, 3);
    gesi_put(out, "<td class=\"n field\">");
    if (given(line->clamp_reading_ohm))
        gesi_putf(out, "%s%s", is_over_range(line) ? "open" : NUMBER(line->clamp_reading_ohm),
                  suspect ? " ✗" : "");
    gesi_put_number_cell(out, own->solved ? own->loss.at_risk : NOT_GIVEN, 9);
    if (own->loss.stranded)
        gesi_put(out, "<td class=n>no electrode");
    else
        gesi_put_number_cell(out, own->loss.at_risk ? ceil(100 * own->loss.share) : NOT_GIVEN, 9);
    gesi_put_tagged(out, "<td>", own->loss.at_risk ? net->places[own->loss.worst_at].id : "", "");
    gesi_put_number_cell(out, own->solved ? round(own->highest_current_a) : NOT_GIVEN, 9);
    gesi_put_number_cell(out, gesi_thermal_pct(line, own), 3);
    gesi_put_char(out, '\n');
}

static void put_list(buffer *out, const inspection *job, uint32_t most)
{
    static const char *const HEADERS[] = {"Rank",
                                          "Bond",
                                          "Between",
                                          "Clamp should read, Ω",
                                          "Clamp reads, Ω",
                                          "Substations at risk",
                                          "Worst share of the limit, %",
                                          "Worst at",
                                          "Highest current, A",
                                          "Heating, %"};
    const unsigned of_text = 1U << 1 | 1U << 2 | 1U << 7;
    gesi_put(out,
             "<section id=bonds><h2>List for the crew</h2>\n<p class=note>Put the clamp around all "
             "earth conductors of the link at one end. A reading above twice the expected one is "
             "suspect.</p>\n<div class=wide><table class=sortable><thead><tr>");
    for (size_t k = 0; k < COUNT_OF(HEADERS); k++)
        gesi_putf(out, "<th%s><button>%s</button>", of_text >> k & 1 ? "" : " class=n", HEADERS[k]);
    gesi_put(out, "</thead><tbody>\n");
    for (uint32_t k = 0; k < job->bond_count && k < most; k++)
        put_row(out, job, job->ranked[k]);
    gesi_put(out, "</tbody></table></div>\n");
    if (job->bond_count > most)
        gesi_putf(
            out,
            "<p class=warning>These are the first %u of %u bonds. The workbook has them all.</p>\n",
            (unsigned)most, (unsigned)job->bond_count);
    gesi_put(out, "</section>\n");
}

static void put_basis(buffer *out, const inspection *job)
{
    gesi_put(
        out,
        "<section id=basis><h2>Basis</h2>\n<p>Each bond is cut alone in the circuit model, with "
        "its phases as they are, and every MV and HV fault is solved again. A substation is at "
        "risk "
        "if it is within its limit now and above it then. The highest current also covers the "
        "double "
        "faults that the stations ask for. None of this was checked against field "
        "measurements.</p>\n<ul>\n");
    for (size_t i = 0; i < job->assumptions.count; i++)
        gesi_put_tagged(out, "<li>", job->assumptions.items[i], "</li>\n");
    gesi_put(out, "</ul>\n");
    gesi_put_record(out, job->net);
    gesi_put(out, "</section>\n");
}

void gesi_put_inspection_page(buffer *out, const ges_result *result, const ges_options *options,
                              problems *found)
{
    const inspection *job = result->detail;
    drawing sheet = {job->net};
    gesi_open_page(out, "Inspection of bonds", job->net->link_source);
    put_tiles(out, job);
    gesi_put_finding(out, result);
    gesi_put_doubts_section(out, &job->raised);
    if (gesi_choose_extract(out, &sheet, options, found))
        put_map(out, &sheet, job);
    put_list(out, job, (uint32_t)gesi_option(options, OPTION_REPORT_SIZE));
    put_basis(out, job);
    gesi_close_page(out);
    gesi_drawing_free(&sheet);
}
