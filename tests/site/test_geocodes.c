/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "tests/site/inputs.h"

#define FEATURE(members, geometry) "{\"type\":\"Feature\"," members ",\"geometry\":" geometry "}"
#define COLLECTION(features) "{\"type\":\"FeatureCollection\",\"features\":[" features "]}"
#define POLYGON(rings) "{\"type\":\"Polygon\",\"coordinates\":[" rings "]}"

#define WEST                                                                                       \
    FEATURE("\"properties\":{\"SAME\":6037,\"NUTS_ID\":\"SI01\"}",                                 \
            POLYGON("[[0,0],[4,0],[4,4],[0,4],[0,0]],[[1,1],[2,1],[2,2],[1,2],[1,1]]"))
#define EAST                                                                                       \
    FEATURE("\"id\":\"E\",\"properties\":{\"SAME\":[\"006059\",\"006060\"]}",                      \
            "{\"type\":\"MultiPolygon\",\"coordinates\":[[[[4,0],[8,0],[8,4],[4,4]]]]}")
#define TOWN                                                                                       \
    FEATURE("\"properties\":{\"SAME\":\"7\"}", "{\"type\":\"Point\",\"coordinates\":[3,3]}")

static const CbcSite *site_with(const char *keys)
{
    test_write("g.json", COLLECTION(WEST "," EAST "," TOWN));
    return site_of(keys, HEADER "1,1,1,1,3,3\n1,1,1,2,1.5,1.5\n1,1,1,3,3,4\n1,1,1,4,3,6\n");
}

/* `codes` is "NAME VALUE NAME VALUE ...". */
static CbcCapArea area_of(const char *codes)
{
    CbcCapArea area = {0};
    g_auto(GStrv) words = g_strsplit(codes, " ", -1);
    for (size_t i = 0; words[i]; i += 2)
        CBC_APPEND(test_arena(), area.geocodes,
                   (CbcCapValue){cbc_arena_strdup(test_arena(), words[i]),
                                 cbc_arena_strdup(test_arena(), words[i + 1])});
    return area;
}

static const char *by_codes(const CbcSite *site, const char *codes)
{
    CbcCapArea area = area_of(codes);
    return selected(site, &area, 1);
}

Test(geocodes, select_by_the_property_of_their_name)
{
    const CbcSite *site = site_with("geocodes: g.json");
    cr_expect_str_eq(by_codes(site, "SAME 006037"), "1 | 3");
    cr_expect_str_eq(by_codes(site, "same 006060"), "4 | 3");
    cr_expect_str_eq(by_codes(site, "SAME 006037 SAME 006059 SAME 006060"), "1 3 4 |");
    cr_expect_str_eq(site->files.items[site->files.count - 1], test_path("g.json"));
}

Test(geocodes, one_unknown_code_leaves_the_area_unresolved)
{
    const CbcSite *site = site_with("geocodes: g.json");
    cr_expect(
        strstr(by_codes(site, "SAME 006037 UGC CAZ1"), "no polygon for the geocode UGC CAZ1"));
    cr_expect(strstr(by_codes(site, "SAME 6059"), "no polygon"));
    cr_expect(strstr(by_codes(site, "SAME 7"), "no polygon"));
    cr_expect(strstr(by_codes(site_with(""), "SAME 006037"), "name a GeoJSON file"));
}

Test(geocodes, names_can_be_mapped_or_ignored)
{
    const CbcSite *site = site_with(
        "geocodes: {file: g.json, properties: {NUTS3: NUTS_ID, EMMA_ID: id}, ignore: UGC}");
    cr_expect_str_eq(by_codes(site, "NUTS3 SI01 UGC CAZ1"), "1 | 3");
    cr_expect_str_eq(by_codes(site, "EMMA_ID E"), "4 | 3");
    cr_expect(strstr(by_codes(site, "UGC CAZ1"), "that the site file ignores"));
}

Test(geocodes, add_to_shapes_or_give_way_to_them)
{
    CbcShape circle = {CBC_SHAPE_CIRCLE, {&(CbcPoint){3, 6}, 1}, 1000};
    CbcCapArea area = area_of("SAME 006037 UGC CAZ1");
    CBC_APPEND(test_arena(), area.shapes, circle);
    cr_expect_str_eq(selected(site_with(""), &area, 1), "4 |");
    cr_expect_str_eq(selected(site_with("geocodes: g.json"), &area, 1), "1 4 | 3");
}

Test(geocodes, bad_files_are_refused)
{
    static const char *const cases[][2] = {
        {"{\n\"type\": }", "g.json:2: not valid JSON"},
        {"[]", "is not a GeoJSON FeatureCollection"},
        {COLLECTION(TOWN), "has no feature with a polygon"},
        {COLLECTION(WEST ",7"), "feature 2: its `type` must be Feature"},
        {FEATURE("\"id\":1", POLYGON("[[500000,5100000],[0,1],[1,1]]")), "degrees of WGS 84"},
        {FEATURE("\"id\":1", POLYGON("[[0,0],[1,1]]")), "three positions or more"},
        {FEATURE("\"id\":null", POLYGON("[[0,0],[0,1],[1,1]]")), "no polygon has a property"},
        {WEST, "site.yaml:1: no polygon in"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        test_write("g.json", cases[i][0]);
        expect_site_refused("geocodes: {file: g.json, properties: {A: B}}", cases[i][1]);
    }
    expect_site_refused("geocodes: {ignore: A}", "site.yaml:1: `file` is missing");
}
