/* From a network to tables. */
#include "network/network.h"

#include "support/memory.h"
#include "table/table.h"

static ges_status export_cell(ges_table *table, size_t row, size_t column, const record *item,
                              ges_role role, const char *name)
{
    const ges_substation *place = (const ges_substation *)item;
    const ges_cable *cable = (const ges_cable *)item;
    bool is_place = role == GES_ROLE_SUBSTATIONS;
    double number;
    const char *text;
    ges_status held = is_place ? ges_substation_get_number(place, name, &number)
                               : ges_cable_get_number(cable, name, &number);
    if (held != GES_ERROR_BAD_VALUE)
        return held ? GES_OK : ges_table_set_number(table, row, column, number);
    held = is_place ? ges_substation_get_text(place, name, &text)
                    : ges_cable_get_text(cable, name, &text);
    return held ? GES_OK : ges_table_set_text(table, row, column, text);
}

/* Text comes first, and a column that nothing fills is left out unless it is required. */
static ges_status export_all(ges_table *table, const collection *all, ges_role role,
                             const schema *layout)
{
    ges_status status = GES_OK;
    for (size_t i = 0; i < layout->field_count && !status; i++) {
        const field *spec = &layout->fields[(i + layout->value_count) % layout->field_count];
        size_t column = table->column_count, row = 1;
        for (const record *item = all->first; item && !status; item = item->next)
            status = export_cell(table, row++, column, item, role, spec->name);
        if (!status && (spec->required || table->column_count > column))
            status = ges_table_set_text(table, 0, column, spec->name);
    }
    return status;
}

ges_status ges_network_export(const ges_network *network, ges_role role, ges_table **table)
{
    if (!network || !table)
        return GES_ERROR_NULL;
    const struct {
        const char *name;
        const collection *all;
        const schema *layout;
    } parts[] = {
        [GES_ROLE_SUBSTATIONS] = {"substations", &network->substations, &gesi_place_schema},
        [GES_ROLE_CABLES] = {"cables", &network->cables, &gesi_link_schema},
        [GES_ROLE_CABLE_TYPES] = {"cable_types", &network->types, &gesi_type_schema},
    };
    if ((size_t)role >= COUNT_OF(parts) || !parts[role].name)
        return GES_ERROR_UNSUPPORTED;
    ges_table *made = NULL;
    ges_status status = ges_table_new(parts[role].name, &made);
    if (!status)
        status = export_all(made, parts[role].all, role, parts[role].layout);
    if (status)
        ges_table_free(made);
    else
        *table = made;
    return status;
}
