/* SPDX-License-Identifier: GPL-2.0-or-later */
#include "plugin/printed_fields.h"

#include <epan/epan_dissect.h>
#include <epan/exceptions.h>
#include <string.h>

static GArray *printed; /* of field ids; NULL if anything else may read the tree */

static bool chooses_fields(const char *previous, const char *word)
{
    return strcmp(word, "-Tfields") == 0 ||
           (strcmp(previous, "-T") == 0 && strcmp(word, "fields") == 0);
}

/* Statistics (-z) and scripts (-X) can walk the tree. Short options may be joined, as in -qz. */
static bool may_add_reader(const char *word)
{
    return word[0] == '-' && strpbrk(word, "zX");
}

/* Covers `-e NAME`, `-eNAME` and `-neNAME`. To take another word for a field does no harm. */
static const header_field_info *field_named(const char *previous, const char *word)
{
    if (word[0] == '-')
        return strchr(word, 'e') ? proto_registrar_get_byname(strchr(word, 'e') + 1) : NULL;
    bool follows_option = previous[0] == '-' && g_str_has_suffix(previous, "e");
    return follows_option ? proto_registrar_get_byname(word) : NULL;
}

static bool is_printed_by_label(const header_field_info *field)
{
    return field->type == FT_PROTOCOL || strcmp(field->abbrev, "text") == 0;
}

/* The words follow each other, and each ends with a NUL. */
static GArray *fields_of_command(const char *words, size_t size)
{
    g_autoptr(GArray) ids = g_array_new(false, false, sizeof(int));
    bool prints_fields = false;
    const char *previous = "";
    for (const char *word = words; word < words + size; word += strlen(word) + 1) {
        const header_field_info *field = field_named(previous, word);
        if (may_add_reader(word) || (field && is_printed_by_label(field)))
            return NULL;
        if (field)
            g_array_append_vals(ids, &field->id, 1);
        prints_fields |= chooses_fields(previous, word);
        previous = word;
    }
    return prints_fields ? g_steal_pointer(&ids) : NULL;
}

void printed_fields_find(void)
{
    printed_fields_forget();
    g_autofree char *words = NULL;
    size_t size = 0;
    /* The options above are those of 4.0. */
    if (!SINCE_RELEASE(4, 2) && g_file_get_contents("/proc/self/cmdline", &words, &size, NULL) &&
        g_str_has_suffix(words, "tshark"))
        printed = fields_of_command(words, size);
}

void printed_fields_forget(void)
{
    g_clear_pointer(&printed, g_array_unref);
}

void printed_fields_build(TreeBuilder build, tvbuff_t *tvb, packet_info *pinfo, proto_tree *tree,
                          void *data)
{
    if (!printed || !tree || !PTREE_DATA(tree)->visible) {
        build(tvb, pinfo, tree, data);
        return;
    }
    /* Wireshark takes this back after each frame. */
    epan_dissect_prime_with_hfid_array(&(epan_dissect_t){.tree = tree}, printed);
    proto_tree_set_visible(tree, false);
    TRY
    {
        build(tvb, pinfo, tree, data);
    }
    FINALLY
    {
        proto_tree_set_visible(tree, true);
    }
    ENDTRY;
}
