/* The ges command. It does the I/O; libges does the rest. */
#ifndef GESI_CLI_CLI_H
#define GESI_CLI_CLI_H

#include <ges/ges.h>
#include <stdbool.h>
#include <stdio.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { EXIT_BAD_INPUT = 1, EXIT_BAD_USAGE = 2 };

typedef enum { ASSESS = 1, SIMULATE = 2, SURVEY = 4 } command;

/* The command line. Its strings belong to argv. */
typedef struct {
    command job;
    const char **inputs;
    size_t input_count;
    const char *output, *table, *fault;
    int format; /* a ges_format */
    ges_options *options;
} request;

/* arguments.c: returns -1 if there is work to do, else the exit status. */
int parse_arguments(int argc, char **argv, request *asked);

/* messages.c. The first two return false, for `return complain(...)`. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
bool show_error(ges_error *error); /* also frees it */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Writes UTF-8 with its control characters, but for line feeds if `lines`, made visible. */
void put_safely(FILE *stream, const char *text, bool lines);

/* files.c. Each reports its own failure. */
bool has_ending(const char *path, const char *ending);
char *join_path(const char *folder, const char *name);
bool read_file(const char *path, char **bytes, size_t *size);
bool is_same_file(const char *a, const char *b);

/* Replaces the file only once all of it is on the disk. */
bool write_file(const char *path, const char *bytes, size_t size);

/* input.c */
ges_network *read_network(const request *asked);
ges_table *read_survey(const request *asked);

/* progress.c: around a long call. After Ctrl-C, the second does not return. */
void start_progress(ges_options *options);
void end_progress(void);

/* output.c */
bool write_result(const request *asked, const ges_result *result);

#endif
