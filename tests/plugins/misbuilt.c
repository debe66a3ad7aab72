/* Libraries with a mistake in their tables, one for each value of FAULT. */
#include <dilator/abi.h>

#if FAULT == 0
DILATOR_EXPORT int is_no_plugin(void) { return 1; }
#elif FAULT == 3
static const dilator_bridge stray = {.size = sizeof(dilator_bridge), .name = "Nowhere"};
static const dilator_bridge* const bridges[] = {&stray, NULL};
static const dilator_definition* const definitions[] = {NULL};
static const dilator_plugin plugin = {DILATOR_ABI_VERSION, sizeof(dilator_plugin), "misbuilt",
                                      definitions, bridges};

const dilator_plugin* dilator_plugin_entry(void) { return &plugin; }
#else
static const dilator_reading hollow = {.size = sizeof(dilator_reading)};
static const dilator_definition definition = {sizeof(dilator_definition), "Hollow", "", &hollow,
                                              NULL};
static const dilator_definition* const definitions[] = {&definition, NULL};
static const dilator_plugin plugin = {FAULT == 1 ? DILATOR_ABI_VERSION + 1 : DILATOR_ABI_VERSION,
                                      sizeof(dilator_plugin), "misbuilt", definitions, NULL};

const dilator_plugin* dilator_plugin_entry(void) { return &plugin; }
#endif
