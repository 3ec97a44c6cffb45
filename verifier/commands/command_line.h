/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A command declares its options as a table, which gives both the parser and --help. */
#pragma once

#include "cbc_core/base/arena.h"
#include "cbc_core/base/error.h"
#include "verifier/commands/exit_status.h"

typedef struct {
    const char *name;       /* without the dashes */
    const char *value_name; /* "FILE"; NULL for a flag */
    const char *help;
    char letter; /* or 0 */
    /* Exactly one of these says where it goes: */
    bool *flag;
    const char **value; /* may be given once */
    CbcStrings *values; /* may be repeated */
} Option;

typedef struct CommandLine CommandLine;

typedef struct {
    const char *name;
    const char *operands; /* "FOLDER..." */
    const char *summary;  /* one line, without a full stop */
    const char *details;  /* a paragraph for --help */
    /* Returns EXIT_UNUSABLE with an error, which main() prints, or if parsing returned false. */
    ExitStatus (*run)(CommandLine *line, GError **error);
} Command;

struct CommandLine {
    CbcArena *arena; /* lasts until the program ends */
    const Command *command;
    int argc; /* from the command's name on */
    char **argv;
    CBC_LIST(Option) options;
    CbcStrings operands; /* once parsed */
    bool help_shown;
};

#define COMMAND_LINE_ADD(line, ...)                                                                \
    CBC_APPEND((line)->arena, (line)->options, (Option){__VA_ARGS__})

/* False if the command is not to go on: on an error, and after it has printed the help. */
bool command_line_parse(CommandLine *line, GError **error);
/* An error of usage, which points to the command's --help. Returns false. */
bool command_line_fail(const CommandLine *line, GError **error, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* Reads the value of option `name` as a number from 1 to `most`. NULL leaves *number alone. */
bool command_line_number(const CommandLine *line, const char *name, const char *value,
                         unsigned most, unsigned *number, GError **error);
