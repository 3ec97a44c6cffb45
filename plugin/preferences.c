/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "plugin/preferences.h"

#include "cbc_core/cases/case.h"

#include <epan/wmem_scopes.h>

static Preferences values = {.find_run = true};
static enum_val_t *case_list;

const Preferences *preferences(void)
{
    return &values;
}

const char *preferences_case(void)
{
    if (*values.case_id)
        return values.case_id;
    return values.listed_case ? case_list[values.listed_case].name : NULL;
}

/* The preferences file holds an entry's description, so that is the id alone, which never changes.
 */
static enum_val_t *list_cases(void)
{
    g_autoptr(CbcArena) arena = cbc_arena_new();
    const CbcCases *cases = cbc_cases_load(arena, (CbcStrings){0}, NULL);
    size_t count = cases ? cases->count : 0;
    enum_val_t *list = wmem_alloc0_array(wmem_epan_scope(), enum_val_t, count + 2);
    list[0] = (enum_val_t){"none", "As in the run file, or none", 0};
    for (size_t i = 0; i < count; i++) {
        const char *id = wmem_strdup(wmem_epan_scope(), cases->items[i]->id);
        list[i + 1] = (enum_val_t){id, id, (int)i + 1};
    }
    return list;
}

static void register_files(module_t *module)
{
    prefs_register_bool_preference(
        module, "find_run", "Use the run.yaml beside the capture",
        "Use it if it names the open capture and no run file is given below.", &values.find_run);
    prefs_register_filename_preference(
        module, "run", "Run file",
        "A run.yaml or its folder. It names the CAP files, the site file and the test case; the "
        "settings below override it.",
        &values.run, false);
    prefs_register_filename_preference(module, "cap", "CAP file",
                                       "The alert that was sent to the CBC, or a folder of alerts.",
                                       &values.cap, false);
    prefs_register_directory_preference(module, "cap_folder", "CAP folder",
                                        "A folder of the alerts that were sent to the CBC.",
                                        &values.cap_folder);
    prefs_register_filename_preference(module, "site", "Site file",
                                       "The network: its language, MMEs, cells and timers.",
                                       &values.site, false);
}

/* Wireshark ignores a value that is not in a list. So `cbc.case` is text, in which a mistyped case
 * is an error, and the list is a second preference. */
static void register_case(module_t *module)
{
    case_list = list_cases();
    prefs_register_enum_preference(module, "listed_case", "Test case",
                                   "The built-in case to judge the capture against.",
                                   &values.listed_case, case_list, false);
    prefs_register_string_preference(module, "case", "Test case by id",
                                     "Such as STOP-2, or a case of your own. Overrides the list.",
                                     &values.case_id);
    prefs_register_uint_preference(module, "iteration", "Iteration",
                                   "The iteration that the run should show; 0 to work it out.", 10,
                                   &values.iteration);
    prefs_register_directory_preference(module, "expectations", "Expectations folder",
                                        "Further test cases and country profiles.",
                                        &values.expectations);
}

void preferences_register(int protocol, void (*changed)(void))
{
    module_t *module = prefs_register_protocol(protocol, changed);
    register_files(module);
    register_case(module);
    prefs_register_uint_preference(
        module, "port", "Further SCTP port",
        "Counts as SBc-AP beside port 29168 and PPID 24; 0 for the site file's, or none.", 10,
        &values.port);
    prefs_register_bool_preference(module, "strict", "Strict",
                                   "A warning against the CBC fails, and a check that could not "
                                   "be made is inconclusive.",
                                   &values.strict);
}
