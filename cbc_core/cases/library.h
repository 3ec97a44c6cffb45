/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Everything that the expectation files define by name. Private to this folder. */
#pragma once

#include "cbc_core/base/yaml.h"
#include "cbc_core/cases/case.h"

/* The top-level keys of a file. */
typedef enum {
    CBC_SECTION_READINGS,
    CBC_SECTION_MANUAL,
    CBC_SECTION_ITERATIONS,
    CBC_SECTION_TABLES,
    CBC_SECTION_EXCHANGES,
    CBC_SECTION_STEPS,
    CBC_SECTION_CASES,
    CBC_SECTION_COUNT
} CbcSection;

typedef __typeof__(((CbcCase *)0)->iterations) CbcIterations;

typedef struct CbcDefinition CbcDefinition;
struct CbcDefinition {
    CbcSection section;
    const CbcYaml *node;   /* as written; its key is the name */
    const char *source;    /* the document that its file stands for */
    size_t layer;          /* 0 if built in, then one more for each folder */
    CbcDefinition *hidden; /* of the same name in an earlier layer, or NULL */
    bool expanding;
    const CbcYaml *expanded;
};

typedef struct {
    CbcArena *arena;                       /* for what the cases point to */
    CbcArena *scratch;                     /* for the rest */
    CBC_LIST(CbcDefinition *) definitions; /* as written, hidden ones too */
    GHashTable *names[CBC_SECTION_COUNT];  /* to the newest definition */
    GHashTable *rows;                      /* a row's node to its CbcRowSpec, once read */
    GHashTable *iterations;                /* likewise, to CbcIterations */
    const char *ie_keys[CBC_IE_ID_LIMIT + 1];
    GError **error;
} CbcLibrary;

void cbc_library_init(CbcLibrary *library, CbcArena *arena, GError **error);
void cbc_library_clear(CbcLibrary *library);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(CbcLibrary, cbc_library_clear)

bool cbc_library_read(CbcLibrary *library, CbcStrings folders);
/* The newest definition of this name, or NULL. */
CbcDefinition *cbc_library_get(const CbcLibrary *library, CbcSection section, const char *name);
/* The same for the name that a node holds, but NULL is a failure. */
CbcDefinition *cbc_library_find(CbcLibrary *library, CbcSection section, const CbcYaml *name);
/* A reading or a manual check: a sentence, or the name of one. NULL leaves *text alone. */
bool cbc_library_sentence(CbcLibrary *library, CbcSection section, const CbcYaml *node,
                          const char **text);
/* The id of the IE that `key` names; 0 after failing at `where`. */
unsigned cbc_library_ie(CbcLibrary *library, const char *key, const CbcYaml *where);
/* Fails on a list or mapping of more than `most` entries. */
bool cbc_library_limit(CbcLibrary *library, const CbcYaml *node, size_t most);
