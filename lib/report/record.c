/* What identifies the data of a report. */
#include "report/report.h"

#include "support/sha256.h"

#include <string.h>

static void hash_text(sha256 *hash, const char *text)
{
    gesi_sha256_add(hash, text, strlen(text) + 1);
}

static void hash_value(sha256 *hash, const field *column, double value)
{
    if (!given(value))
        return;
    hash_text(hash, column->name);
    hash_text(hash, column->keywords ? column->keywords[(int)value] : DIGITS(value, 15));
}

/* Of the data as they were understood: the order of rows and the form of the files do not count. */
static void put_checksum(buffer *out, const graph *net)
{
    const field *link_fields = gesi_link_schema.fields;
    sha256 hash;
    char hex[65];
    gesi_sha256_start(&hash);
    for (const graph_place *place = net->places; place < net->places + net->place_count; place++) {
        hash_text(&hash, "\nsubstation");
        hash_text(&hash, place->id);
        for (place_field column = 0; column < PLACE_VALUES; column++)
            hash_value(&hash, &gesi_place_schema.fields[column], place_value(place, column));
        if (design_of(net, (uint32_t)(place - net->places)))
            hash_text(&hash, DIGITS(net->electrodes[place - net->places].r_earth_ohm, 4));
    }
    for (const graph_link *line = net->links; line < net->links + net->link_count; line++) {
        hash_text(&hash, "\ncable");
        hash_text(&hash, line->id);
        for (int side = 0; side < 2; side++) {
            hash_text(&hash, net->places[line->end[side]].id);
            hash_text(&hash, gesi_no_yes[line->open[side]]);
            hash_text(&hash, gesi_no_yes[line->isolated[side]]);
        }
        hash_value(&hash, &link_fields[LINK_LENGTH], line->length_m);
        hash_value(&hash, &link_fields[LINK_CLAMP_READING], line->clamp_reading_ohm);
        for (size_t column = 0; column < TYPE_VALUES; column++)
            if (column < LINK_SHEATH_SECTION || !(line->make->from_type >> column & 1))
                hash_value(&hash, &link_fields[column], line->make->value[column]);
    }
    gesi_sha256_finish(&hash, hex);
    gesi_put(out, hex);
}

void gesi_put_record(buffer *out, const graph *net)
{
    gesi_putf(out,
              "<div class=record><h3>Record</h3>\n<p>libges %s read %u places and %u links. "
              "SHA-256 of their data, whatever the order of the rows or the form of the "
              "files:<br><code id=checksum>",
              ges_version(), (unsigned)net->place_count, (unsigned)net->link_count);
    put_checksum(out, net);
    gesi_put(out, "</code></p>\n<div "
                  "class=signature><span>Name</span><span>Date</span><span>Signature</span></div></"
                  "div>");
}
