/* SPDX-License-Identifier: MIT */
/* For the readers of JSON. It may be included only if HAVE_JSON is defined. */
#ifndef VGL_JSON_TEXT_H
#define VGL_JSON_TEXT_H

#include <json.h>

/*
 * Returns the value that a whole file holds, which the caller frees with json_object_put().
 * @depth is how deep its arrays and objects may nest. EFBIG means that it has too many values.
 */
json_object *vgl_json_parse(const char *text, size_t size, int depth);

#endif
