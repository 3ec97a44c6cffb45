/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the alerts in a file, whatever envelope holds them. */
#include "cbc_core/base/error.h"
#include "cbc_core/cap/reader.h"

#include <string.h>

typedef struct {
    CbcArena *arena;
    CbcXmlFile file;
    CbcXmlText text;
    CbcCaps found;
    size_t items;          /* points and references */
    bool has_cap_elements; /* outside any alert, as in the index feed of a CAP server */
    bool in_escaped;
} Search;

static bool has_child(const CbcXmlElement *element, const char *name)
{
    for (const CbcXmlElement *child = element->children; child; child = child->next)
        if (g_ascii_strcasecmp(child->name, name) == 0)
            return true;
    return false;
}

/* A SOAP operation may have a parameter named `alert` that holds the real one. */
static bool is_alert(const CbcXmlElement *element)
{
    return g_ascii_strcasecmp(element->name, "alert") == 0 &&
           (has_child(element, "msgType") ||
            (cbc_cap_is_namespace(element->space) && !has_child(element, "alert")));
}

static bool read_alert(Search *search, const CbcXmlElement *element)
{
    CbcCap *cap = CBC_NEW(search->arena, CbcCap, 1);
    *cap = (CbcCap){.path = search->file.path, .line = element->line};
    CbcCapReader reader = {
        .arena = search->arena,
        .scratch = search->file.arena,
        .space = element->space,
        .version_1_0 = g_str_has_suffix(element->space, "1.0"),
        .cap = cap,
        .items = search->items,
        .error = search->file.error,
    };
    if (search->text.misdeclared)
        cbc_cap_slip(&reader, 1, "an XML declaration that names the file's encoding",
                     "%s in a file that is %s", search->text.declared, search->text.encoding);
    cbc_cap_check_structure(&reader, element);
    cbc_cap_read_alert(&reader, element);
    search->items = reader.items;
    CBC_APPEND(search->file.arena, search->found, cap);
    return !reader.failed;
}

/* An envelope may carry the alert as a string: escaped, or in a CDATA section. */
static const char *escaped_alert(const Search *search, const CbcXmlElement *element)
{
    if (search->in_escaped || element->children || !element->size || element->text[0] != '<')
        return NULL;
    const char *text = cbc_cap_text(search->file.arena, element);
    return strstr(text, "msgType>") && strstr(text, "alert>") ? text : NULL;
}

static bool search_elements(Search *search, const CbcXmlElement *first);

static bool search_envelope(Search *search, const CbcXmlElement *element)
{
    search->has_cap_elements |= cbc_cap_is_namespace(element->space);
    const char *escaped = escaped_alert(search, element);
    if (!escaped)
        return search_elements(search, element->children);
    const CbcXmlText text = {.text = escaped, .size = element->size};
    const CbcXmlElement *roots = cbc_xml_parse(&search->file, &text, element->line);
    search->in_escaped = true;
    bool read = roots && search_elements(search, roots);
    search->in_escaped = false;
    return read;
}

static bool search_elements(Search *search, const CbcXmlElement *first)
{
    for (const CbcXmlElement *element = first; element; element = element->next)
        if (!(is_alert(element) ? read_alert : search_envelope)(search, element))
            return false;
    return true;
}

bool cbc_cap_parse(CbcArena *arena, const char *path, CbcBytes document, CbcCaps *caps,
                   GError **error)
{
    if (document.size > CBC_CAP_MAX_SIZE)
        return cbc_fail(error, path, 0, "larger than the limit of %d MiB for a CAP file",
                        CBC_CAP_MAX_SIZE >> 20);
    g_autoptr(CbcArena) scratch = cbc_arena_new();
    Search search = {.arena = arena, .file = {scratch, cbc_arena_strdup(arena, path), 0, error}};
    if (!cbc_xml_decode(scratch, path, document, &search.text, error))
        return false;
    const CbcXmlElement *roots = cbc_xml_parse(&search.file, &search.text, 1);
    if (!roots || !search_elements(&search, roots))
        return false;
    if (!search.found.count)
        return cbc_fail(error, path, roots->line, "no CAP <alert> in this <%s>%s", roots->name,
                        search.has_cap_elements
                            ? ", only single CAP elements; if it is an index, give the alerts "
                              "that it links to"
                            : "");
    CBC_FOR_EACH (cap, search.found)
        CBC_APPEND(arena, *caps, *cap);
    return true;
}
