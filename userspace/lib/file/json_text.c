// SPDX-License-Identifier: MIT
/* Parses JSON with json-c, within limits, and says where a bad file goes wrong. */
#include "util/fail.h"

#ifdef HAVE_JSON
#include "json_text.h"
#include "util/util.h"

/* json-c makes an object of every value, so these bound its memory. */
#define MAX_VALUES (1 << 21)
#define MAX_OBJECTS (1 << 17)

static size_t count_of(const char *text, size_t size, char wanted)
{
	size_t count = 0;

	for (size_t i = 0; i < size; i++)
		count += text[i] == wanted;
	return count;
}

json_object *vgl_json_parse(const char *text, size_t size, int depth)
{
	enum json_tokener_error error;
	json_tokener *tokener;
	json_object *object;
	size_t end;

	if (count_of(text, size, ',') + count_of(text, size, '[') > MAX_VALUES ||
	    count_of(text, size, '{') > MAX_OBJECTS) {
		vgl_set_error(EFBIG, "over the limit of %d values or %d objects in JSON",
			      MAX_VALUES, MAX_OBJECTS);
		return NULL;
	}
	tokener = json_tokener_new_ex(depth);
	if (!tokener) {
		vgl_set_error(ENOMEM, "out of memory");
		return NULL;
	}
	object = json_tokener_parse_ex(tokener, text, size);
	error = json_tokener_get_error(tokener);
	end = json_tokener_get_parse_end(tokener);
	json_tokener_free(tokener);
	if (object && end >= size)
		return object;

	vgl_set_error(EINVAL, "line %zu: bad JSON: %s", count_of(text, MIN(end, size), '\n') + 1,
		      object			     ? "there is more after its end" :
		      error == json_tokener_continue ? "the file is cut short" :
						       json_tokener_error_desc(error));
	json_object_put(object);
	return NULL;
}
#endif
