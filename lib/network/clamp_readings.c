/* Loading the clamp readings that a crew brings back. */
#include "network/network.h"

#include "job/options.h"
#include "support/memory.h"
#include "table/reader.h"

#include <string.h>

typedef struct {
    ges_network *network;
    reader rows;
    buffer name;
    double *reading_ohm; /* by the slot of a cable; nothing changes until all rows are read */
} clamp_loader;

/* A cable without an id goes by "from-to", and either of those ids may hold a hyphen. */
static const ges_cable *find_unnamed(clamp_loader *self, char *name, location at)
{
    const ges_cable *match = NULL;
    size_t count = 0;
    for (char *hyphen = strchr(name, '-'); hyphen; hyphen = strchr(hyphen + 1, '-')) {
        *hyphen = '\0';
        const ges_substation *from = ges_network_find_substation(self->network, name);
        *hyphen = '-';
        for (size_t i = 0; from && i < from->cable_count; i++) {
            const ges_cable *cable = from->cables[i];
            if (cable->base.id || cable->end[0] != from ||
                strcmp(cable->end[1]->base.id, hyphen + 1) != 0)
                continue;
            match = cable;
            count++;
        }
    }
    if (count > 1)
        gesi_fail(self->rows.found, GES_ERROR_AMBIGUOUS, at,
                  "%zu cables have no id and go by \"%s\"; give each an id in the table of cables",
                  count, SHOWN(name));
    return match;
}

static const ges_cable *find_cable(clamp_loader *self, slice id)
{
    location at = gesi_reader_location(&self->rows, CLAMP_ID);
    self->name.length = 0;
    gesi_put_bytes(&self->name, id.at, id.length);
    if (self->name.failed) {
        no_memory(self->rows.found);
        return NULL;
    }
    /* CSV that libges wrote has an apostrophe before an id that looks like a formula. */
    for (int skip = 0; skip <= (id.at[0] == '\''); skip++) {
        const ges_cable *cable = ges_network_find_cable(self->network, self->name.bytes + skip);
        cable = cable ? cable : find_unnamed(self, self->name.bytes + skip, at);
        if (cable)
            return cable;
    }
    gesi_fail(self->rows.found, GES_ERROR_UNKNOWN_ID, at,
              "no cable of this network has the id \"%s\"", SHOWN_SLICE(id));
    return NULL;
}

static void load_row(clamp_loader *self)
{
    slice id;
    double reading_ohm;
    gesi_reader_values(&self->rows, &reading_ohm);
    if (!given(reading_ohm) || !gesi_reader_text(&self->rows, CLAMP_ID, &id))
        return;
    const ges_cable *cable = find_cable(self, id);
    if (cable && given(self->reading_ohm[cable->base.slot]))
        gesi_fail(self->rows.found, GES_ERROR_DUPLICATE_ID,
                  gesi_reader_location(&self->rows, CLAMP_ID),
                  "an earlier row already has a reading for \"%s\"", SHOWN_SLICE(id));
    else if (cable)
        self->reading_ohm[cable->base.slot] = reading_ohm;
}

/* Returns false if memory runs out, and has then changed nothing. */
static bool keep_readings(clamp_loader *self, const ges_table *table)
{
    ges_network *network = self->network;
    size_t count = 0, replaced = 0;
    for (size_t slot = 0; slot < network->cables.count; slot++) {
        double before = ((ges_cable *)network->cables.slots[slot])->value[LINK_CLAMP_READING];
        count += given(self->reading_ohm[slot]);
        replaced += given(before + self->reading_ohm[slot]) && before != self->reading_ohm[slot];
    }
    if (count == 0)
        gesi_note(&network->warnings, "%s: the column clamp_reading_ohm is empty.",
                  SHOWN(gesi_base_name(table->name)));
    else if (replaced)
        gesi_note(&network->warnings, "%s replaces %zu clamp reading%s that the cables had.",
                  SHOWN(gesi_base_name(table->name)), replaced, plural(replaced));
    bool done = !network->warnings.failed;
    network->warnings.failed = false;
    for (size_t slot = 0; done && slot < network->cables.count; slot++)
        if (given(self->reading_ohm[slot]))
            ((ges_cable *)network->cables.slots[slot])->value[LINK_CLAMP_READING] =
                self->reading_ohm[slot];
    return done;
}

void gesi_load_clamp_readings(ges_network *network, const ges_table *table,
                              const ges_options *options, problems *found)
{
    /* The other columns are those that libges wrote for the crew, so they need no warning. */
    notes unheard = {0};
    clamp_loader self = {network, .reading_ohm = gesi_array(network->cables.count, sizeof(double))};
    if ((self.reading_ohm || no_memory(found)) &&
        gesi_reader_open(&self.rows, table, &gesi_clamp_schema, gesi_dialect(options), &unheard,
                         found)) {
        gesi_values_clear(self.reading_ohm, network->cables.count);
        if (self.rows.head.column[CLAMP_READING] == NO_COLUMN)
            gesi_fail(found, GES_ERROR_MISSING_COLUMN,
                      gesi_reader_location(&self.rows, CLAMP_READING),
                      "the table of clamp readings has no such column");
        while (gesi_reader_next(&self.rows))
            load_row(&self);
        if (!found->status && (unheard.failed || !keep_readings(&self, table)))
            no_memory(found);
    }
    gesi_notes_free(&unheard);
    free(self.name.bytes);
    free(self.reading_ohm);
}
