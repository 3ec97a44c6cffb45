/* SPDX-License-Identifier: GPL-2.0-or-later */
/* With -T fields the plugin builds only what is printed. That must change no output. */
#include "tests/plugin/shark.h"

TestSuite(printed_fields, .init = shark_copy_runs);

static const char *fields_of_part(const char *part)
{
    static const struct {
        const char *part, *name;
    } fields[] = {
#define FIELD(part, constant, name, ...) {#part, "cbc." name},
#include "plugin/fields.def"
#undef FIELD
    };
    const char *names = "frame.number";
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++)
        if (strcmp(fields[i].part, part) == 0 && strcmp(fields[i].name, "cbc.line") != 0)
            names = cbc_arena_printf(test_arena(), "%s %s", names, fields[i].name);
    return names;
}

/* The protocol prints as its label, which only the whole tree has. */
static const char *from_whole_tree(const char *fields, const char *capture)
{
    const char *output = FIELDS("cbc", fields, "-e", "cbc", "-2", "-r", capture);
    EXPECT_IN(output, "|CBC Verify, ");
    g_autoptr(GRegex) label = g_regex_new("\\|CBC Verify, .*", 0, 0, NULL);
    g_autofree char *rest = g_regex_replace_literal(label, output, -1, 0, "", 0, NULL);
    return cbc_arena_strdup(test_arena(), rest);
}

static void expect_as_whole(const char *fields)
{
    const char *const captures[] = {SAMPLE("wrong-stop"), SAMPLE("restart")};
    for (size_t i = 0; i < G_N_ELEMENTS(captures); i++)
        EXPECT_TEXT(FIELDS("cbc", fields, "-2", "-r", captures[i]),
                    from_whole_tree(fields, captures[i]));
}

Test(printed_fields, each_part_alone_has_the_values_of_the_whole_tree)
{
    const char *const parts[] = {"VERDICT", "STEP", "CONTENT", "LINKS", "RUN"};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++)
        expect_as_whole(fields_of_part(parts[i]));
}

Test(printed_fields, what_no_one_part_holds_is_as_in_the_whole_tree)
{
    expect_as_whole("cbc.line");
    expect_as_whole("_ws.expert.message cbc.rule.stop.serial frame.protocols _ws.col.Info");
}

static const char *rules_printed_by(const char *option, const char *value)
{
    return TSHARK("-2", "-r", SAMPLE("wrong-stop"), "-Y", "frame.number == 29", "-Tfields", option,
                  value);
}

Test(printed_fields, every_way_to_name_a_field_prints_it)
{
    EXPECT_TEXT(rules_printed_by("-e", "cbc.rule"), "stop.serial\n");
    EXPECT_TEXT(rules_printed_by("-ne", "cbc.rule"), "stop.serial\n");
    EXPECT_TEXT(rules_printed_by("-ecbc.rule", NULL), "stop.serial\n");
    EXPECT_TEXT(rules_printed_by("-necbc.rule", NULL), "stop.serial\n");
}

Test(printed_fields, labels_and_statistics_get_the_whole_tree)
{
    EXPECT_IN(rules_printed_by("-e", "text"), "Inputs: a run file");
    EXPECT_IN(rules_printed_by("-e", "_ws.expert"), "Expert Info (Error/");
    EXPECT_IN(TSHARK("-r", SAMPLE("good"), "-T", "fields", "-e", "frame.number", "-qz", "io,phs"),
              " cbc ");
}

Test(printed_fields, the_frame_lists_the_protocol_though_no_field_is_asked_for)
{
    EXPECT_IN(FIELDS("sbcap", "frame.protocols", "-r", SAMPLE("good")), ":sbcap:cbc\n");
}

Test(printed_fields, a_filter_sees_fields_that_are_not_printed)
{
    EXPECT_TEXT(FIELDS("cbc.serial && cbc.run.verdict == \"fail\" && cbc.rule == \"stop.serial\"",
                       "frame.number", "-2", "-r", SAMPLE("wrong-stop")),
                "29\n");
}
