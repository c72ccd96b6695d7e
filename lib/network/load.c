/* From tables to a network. */
#include "network/network.h"

#include "field/sounding.h"
#include "network/unread.h"
#include "support/memory.h"

#include <string.h>

/* An earlier release ignored this column, so a cell that cannot be read is a doubt and no error. */
static void load_electrode_name(ges_substation *substation, reader *rows)
{
    problems own = {0}, *shared = rows->found;
    location at = gesi_reader_location(rows, PLACE_ELECTRODE);
    slice name;
    rows->found = &own;
    if (gesi_reader_text(rows, PLACE_ELECTRODE, &name))
        gesi_name_electrode(substation, name, at, &own);
    rows->found = shared;
    gesi_reader_forgive(rows, PLACE_ELECTRODE, &own);
}

/* A row with a bad value is still added, so that one mistake is not reported again at every cable
 * that ends there. The whole network is dropped in the end. */
static void load_substation(ges_network *network, reader *rows)
{
    slice id;
    double values[PLACE_VALUES];
    ges_substation *added =
        gesi_reader_text(rows, PLACE_ID, &id)
            ? gesi_substation_add(network, id, gesi_reader_location(rows, PLACE_ID), rows->found)
            : NULL;
    gesi_reader_values(rows, added ? added->value : values);
    if (added && rows->head.column[PLACE_ELECTRODE] != NO_COLUMN)
        load_electrode_name(added, rows);
}

static void load_type(ges_network *network, reader *rows)
{
    slice name;
    double values[TYPE_VALUES];
    ges_cable *added =
        gesi_reader_text(rows, TYPE_NAME, &name)
            ? gesi_type_add(network, name, gesi_reader_location(rows, TYPE_NAME), rows->found)
            : NULL;
    gesi_reader_values(rows, added ? added->value : values);
}

static ges_substation *read_end(const ges_network *network, reader *rows, int index)
{
    slice id;
    if (!gesi_reader_text(rows, index, &id))
        return NULL;
    return gesi_substation_require(network, id, gesi_reader_location(rows, index), rows->found);
}

static void load_cable(ges_network *network, reader *rows)
{
    slice id, type;
    double values[LINK_VALUES];
    const char *type_name = NULL;
    bool named = gesi_reader_text(rows, LINK_ID, &id);
    ges_substation *from = read_end(network, rows, LINK_FROM);
    ges_substation *to = read_end(network, rows, LINK_TO);
    ges_cable *added = named && from && to
                           ? gesi_cable_add(network, id, from, to,
                                            gesi_reader_location(rows, LINK_ID), rows->found)
                           : NULL;
    gesi_reader_values(rows, added ? added->value : values);
    if (gesi_reader_text(rows, LINK_TYPE, &type))
        gesi_type_require(network, type, added ? &added->type : &type_name,
                          gesi_reader_location(rows, LINK_TYPE), rows->found);
}

/* Takes the table and the schema from `rows`. False if the table's rows could not be looked at. */
static bool load_table(ges_network *network, collection *into, reader *rows,
                       void (*load_row)(ges_network *, reader *), const ges_options *options,
                       problems *found)
{
    const ges_table *table = rows->table;
    if (!table)
        return true;
    into->source = gesi_copy_text(table->name);
    if (!into->source || !gesi_idmap_reserve(&into->by_id, table->row_count))
        return no_memory(found);
    if (!gesi_reader_open(rows, table, rows->layout, gesi_dialect(options), &network->warnings,
                          found))
        return false;
    rows->unread_cells = &network->from_loading;
    rows->unread_code = UNREAD_CELL;
    while (gesi_reader_next(rows))
        load_row(network, rows);
    gesi_remark_unread_columns(network, rows, options);
    /* Only a worksheet does without cables, and any network without types. */
    const ges_substation *last = (const ges_substation *)network->substations.last;
    bool optional = into == &network->types || (into == &network->cables && last &&
                                                given(last->value[PLACE_CORRECTED_LENGTH]));
    return optional || gesi_reader_require_rows(rows);
}

ges_status ges_network_load(const ges_table *substations, const ges_table *cables,
                            const ges_table *cable_types, const ges_options *options,
                            ges_network **network, ges_error **error)
{
    ges_network *made = NULL;
    ges_status status = substations && network ? ges_network_new(&made) : GES_ERROR_NULL;
    if (status)
        return gesi_refuse(status, error);
    problems found = {0};
    const ges_table *const tables[] = {substations, cables, cable_types};
    const schema *const layouts[] = {&gesi_place_schema, &gesi_link_schema, &gesi_type_schema};
    gesi_require_mappings(tables, layouts, COUNT_OF(tables), gesi_dialect(options), &found);
    reader rows[] = {{tables[0], layouts[0]}, {tables[1], layouts[1]}, {tables[2], layouts[2]}};
    bool places = load_table(made, &made->substations, &rows[0], load_substation, options, &found);
    bool types = load_table(made, &made->types, &rows[2], load_type, options, &found);
    if (places && types)
        load_table(made, &made->cables, &rows[1], load_cable, options, &found);
    if (!found.status)
        gesi_remark_guessed_numbers(made, rows, COUNT_OF(rows));
    if (made->warnings.failed || made->from_loading.failed)
        no_memory(&found);
    if (found.status)
        ges_network_free(made);
    else
        *network = made;
    return gesi_problems_finish(&found, error);
}

/* The network keeps what it had until the new table is read whole. */
static void load_field_table(ges_network *network, ges_role role, const ges_table *table,
                             const ges_options *options, problems *found)
{
    designs electrodes = {0};
    wenner_sounding wenner = {0};
    layers soil = {0};
    notes warnings = {0};
    gesi_notes_append(&warnings, &network->warnings);
    if (role == GES_ROLE_ELECTRODES ? network->electrodes.source != NULL
                                    : network->soil.top_ohm_m > 0)
        gesi_note(&warnings, "%s replaces the %s given before.", SHOWN(gesi_base_name(table->name)),
                  role == GES_ROLE_ELECTRODES ? "electrodes that were" : "soil that was");
    if (role == GES_ROLE_ELECTRODES)
        gesi_read_designs(&electrodes, table, options, &warnings, found);
    else if (role == GES_ROLE_SOIL)
        gesi_read_layers(&soil, table, options, &warnings, found);
    else if (gesi_fit_sounding(&wenner, table, options, &warnings, found))
        soil = wenner.fitted;
    if (!found->status && (!warnings.failed || no_memory(found))) {
        notes old_warnings = network->warnings;
        designs old_electrodes = role == GES_ROLE_ELECTRODES ? network->electrodes : electrodes;
        network->warnings = warnings;
        network->electrodes = role == GES_ROLE_ELECTRODES ? electrodes : network->electrodes;
        network->soil = role == GES_ROLE_ELECTRODES ? network->soil : soil;
        warnings = old_warnings;
        electrodes = old_electrodes;
    }
    gesi_notes_free(&warnings);
    gesi_designs_free(&electrodes);
    free(wenner.readings);
}

ges_status ges_network_load_table(ges_network *network, ges_role role, const ges_table *table,
                                  const ges_options *options, ges_error **error)
{
    if (!network || !table)
        return gesi_refuse(GES_ERROR_NULL, error);
    if (role < GES_ROLE_CLAMP_READINGS || role > GES_ROLE_SOUNDING)
        return gesi_refuse(GES_ERROR_UNSUPPORTED, error);
    problems found = {0};
    if (role == GES_ROLE_CLAMP_READINGS)
        gesi_load_clamp_readings(network, table, options, &found);
    else
        load_field_table(network, role, table, options, &found);
    return gesi_problems_finish(&found, error);
}
