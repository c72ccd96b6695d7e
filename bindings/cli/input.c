/* From the INPUT arguments to tables, and from those to a network. */
#include "cli.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { ROLES = GES_ROLE_CABLE_TYPES + 1 };

static const char *const FILE_NAMES[ROLES] = {
    [GES_ROLE_SUBSTATIONS] = "substations.csv",
    [GES_ROLE_CABLES] = "cables.csv",
    [GES_ROLE_CABLE_TYPES] = "cable_types.csv",
};

static ges_role role_by_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    for (int role = GES_ROLE_SUBSTATIONS; role < ROLES; role++)
        if (strcasecmp(slash ? slash + 1 : path, FILE_NAMES[role]) == 0)
            return (ges_role)role;
    return GES_ROLE_UNKNOWN;
}

static ges_table *read_csv(const request *asked, const char *path)
{
    char *bytes;
    size_t size;
    ges_table *table = NULL;
    ges_error *error;
    if (asked->output && is_same_file(asked->output, path)) {
        complain("the output %s is also an input; choose another name", asked->output);
        return NULL;
    }
    if (!read_file(path, &bytes, &size))
        return NULL;
    if (ges_table_read_csv(path, bytes, size, &table, &error))
        show_error(error);
    free(bytes);
    return table;
}

/* Takes the table over. */
static bool keep(ges_table *tables[ROLES], ges_role role, ges_table *table)
{
    const char *name = ges_table_get_name(table);
    if (role == GES_ROLE_SURVEY)
        complain("%s is a survey; use 'ges survey'", name);
    else if (role == GES_ROLE_UNKNOWN)
        complain("%s: found no header row of a substations table (column id), a cables table "
                 "(from, to, length_m) or a cable types table (type)",
                 name);
    else if (tables[role])
        complain("%s and %s both have the columns of %s; give one of each table",
                 ges_table_get_name(tables[role]), name, FILE_NAMES[role]);
    else
        return (tables[role] = table) != NULL;
    ges_table_free(table);
    return false;
}

static bool add_file(const request *asked, const char *path, bool by_name, ges_table *tables[ROLES])
{
    ges_table *table = read_csv(asked, path);
    if (!table)
        return false;
    ges_role role = by_name ? GES_ROLE_UNKNOWN : ges_table_identify(table, asked->options);
    return keep(tables, role ? role : role_by_name(path), table);
}

static int is_input(const struct dirent *entry)
{
    return role_by_name(entry->d_name) != GES_ROLE_UNKNOWN;
}

static bool add_folder(const request *asked, const char *folder, ges_table *tables[ROLES])
{
    struct dirent **entries;
    int count = scandir(folder, &entries, is_input, alphasort);
    if (count < 0)
        return complain("cannot read %s: %s", folder, strerror(errno));
    bool done =
        count > 0 || complain("the folder %s has no %s", folder, FILE_NAMES[GES_ROLE_SUBSTATIONS]);
    for (int i = 0; i < count; i++) {
        char *path = join_path(folder, entries[i]->d_name);
        done = path && add_file(asked, path, true, tables) && done;
        free(path);
        free(entries[i]);
    }
    free(entries);
    return done;
}

ges_table *read_survey(const request *asked)
{
    return read_csv(asked, asked->inputs[0]);
}

ges_network *read_network(const request *asked)
{
    ges_table *tables[ROLES] = {0};
    ges_network *network = NULL;
    ges_error *error;
    bool done = true;
    for (size_t i = 0; i < asked->input_count; i++) {
        const char *path = asked->inputs[i];
        struct stat about;
        bool folder = stat(path, &about) == 0 && S_ISDIR(about.st_mode);
        done = (folder ? add_folder(asked, path, tables) : add_file(asked, path, false, tables)) &&
               done;
    }
    if (done && !tables[GES_ROLE_SUBSTATIONS])
        complain("the input has no substations table (%s, or a table with an id column)",
                 FILE_NAMES[GES_ROLE_SUBSTATIONS]);
    else if (done &&
             ges_network_load(tables[GES_ROLE_SUBSTATIONS], tables[GES_ROLE_CABLES],
                              tables[GES_ROLE_CABLE_TYPES], asked->options, &network, &error))
        show_error(error);
    for (int role = 0; role < ROLES; role++)
        ges_table_free(tables[role]);
    return network;
}
