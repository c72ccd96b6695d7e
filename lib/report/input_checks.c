/* The report's sections on the input: its doubts, and its field readings beside the model. */
#include "report/report.h"

void gesi_put_doubts_section(buffer *out, const doubts *raised)
{
    const remarks *list = &raised->list;
    if (list->count == 0)
        return;
    gesi_put(out,
             "<section id=doubts><h2>Doubts</h2>\n<p class=note>The input may not be what you "
             "meant. No member on which a doubt could bear is confirmed. Correct the input, and "
             "assess it again.</p>\n<div class=wide><table class=sortable><thead><tr>"
             "<th><button>Table</button><th class=n><button>Row</button><th><button>Id</button>"
             "<th><button>Column</button><th><button>Code</button><th><button>Doubt</button>"
             "</thead><tbody>\n");
    for (const remark *item = list->items; item < list->items + list->count; item++) {
        gesi_put_tagged(out, "<tr><td>", item->table, "");
        gesi_put_number_cell(out, item->row ? item->row : NOT_GIVEN, 9);
        gesi_put_tagged(out, "<td>", item->id ? item->id : "", "");
        gesi_put_tagged(out, "<td>", item->column ? item->column : "", "<td>");
        gesi_put(out, gesi_doubt_code(item->code));
        gesi_put_tagged(out, "<td>", item->message, "\n");
    }
    gesi_put(out, "</tbody></table></div></section>\n");
}

void gesi_put_readings_section(buffer *out, const assessment *job, size_t most_rows)
{
    if (job->reading_count == 0)
        return;
    gesi_put(out,
             "<section id=readings><h2>Field readings</h2>\n<p class=note>Each reading was taken "
             "with all bonds in place, and stands beside the impedance that the circuit model "
             "gives at that place. A reading below the model is usual, because the soil holds more "
             "metal than the tables list; it changes nothing. A reading above the model scales the "
             "EPR of that substation up by the ratio.</p>\n<table class=sortable><thead><tr>"
             "<th><button>Id</button><th class=n><button>Reading, Ω</button><th class=n><button>"
             "Model, Ω</button><th class=n><button>Ratio</button><th><button>Outcome</button>"
             "</thead><tbody>\n");
    for (size_t i = 0; i < job->reading_count && i < most_rows; i++) {
        const reading *each = &job->readings[i];
        gesi_put_tagged(out, "<tr><td>", each->id, "");
        gesi_put_number_cell(out, each->r_total_ohm, 4);
        gesi_put_number_cell(out, each->z_earth_ohm, 3);
        gesi_put_number_cell(out, each->ratio, 3);
        gesi_put(out, each->ratio > 1 ? "<td class=bad>above the model\n"
                                      : "<td>the model is on the safe side\n");
    }
    gesi_put(out, "</tbody></table>");
    if (job->reading_count > most_rows)
        gesi_putf(out,
                  "<p class=warning>These are the first %zu of %u rows. The table "
                  "<code>readings</code> as CSV has them all.</p>",
                  most_rows, (unsigned)job->reading_count);
    gesi_put(out, "</section>\n");
}
