/* Twin(X) = X*X, with nothing optional. It is built against a copy of the first release's header,
 * which never changes, so its tables are shorter than the host's. */
#include "release_1/abi.h"

static int put_pair(dilator_call* call, int answer, const dilator_point* pair) {
  return answer == DILATOR_YES ? call->host->put(call, pair, 2) : answer;
}

static int read_term(const void* self, dilator_call* call, const dilator_term* term) {
  (void)self;
  dilator_point pair[2] = {0};
  if (term->kind != DILATOR_TERM_TUPLE || term->arity != 2) {
    return call->host->reject(call, term, "expected a pair");
  }
  call->host->read_point(call, &term->children[0], &pair[0]);
  return put_pair(call, call->host->read_point(call, &term->children[1], &pair[1]), pair);
}

static int write_term(const void* self, dilator_call* call, dilator_element e, dilator_term* out) {
  (void)self;
  dilator_term pair[2] = {{0}, {0}};
  call->host->write_point(call, e.words[0], &pair[0]);
  call->host->write_point(call, e.words[1], &pair[1]);
  *out = (dilator_term){.kind = DILATOR_TERM_TUPLE, .children = pair, .arity = 2};
  return call->host->make(call, out);
}

static int compare(const void* self, dilator_call* call, dilator_element a, dilator_element b) {
  (void)self;
  const size_t at = a.words[0] != b.words[0] ? 0 : 1;
  return call->host->compare(call, a.words[at], b.words[at]);
}

static int less_equal(const void* self, dilator_call* call, dilator_element a, dilator_element b) {
  (void)self;
  const int first = call->host->less_equal(call, a.words[0], b.words[0]);
  return first == DILATOR_YES ? call->host->less_equal(call, a.words[1], b.words[1]) : first;
}

static int map(const void* self, dilator_call* call, dilator_element e) {
  (void)self;
  dilator_point pair[2] = {0};
  call->host->image(call, e.words[0], &pair[0]);
  return put_pair(call, call->host->image(call, e.words[1], &pair[1]), pair);
}

static int support(const void* self, dilator_call* call, dilator_element e) {
  (void)self;
  return call->host->put(call, e.words, e.length);
}

static int generate(const void* self, dilator_call* call, uint32_t size) {
  (void)self;
  dilator_point pair[2] = {0};
  uint32_t first = 0;
  int answer = call->host->choose_size(call, size - 1, &first);
  if (answer == DILATOR_YES) answer = call->host->choose_point(call, first, &pair[0]);
  if (answer == DILATOR_YES) answer = call->host->choose_point(call, size - first, &pair[1]);
  return put_pair(call, answer, pair);
}

/* A host that looked past the end of a table would find these words, and call them. */
typedef struct {
  dilator_reading table;
  uintptr_t after[8];
} padded_reading;

#define READING(FLAGS, COMPARE)      \
  {{.size = sizeof(dilator_reading), \
    .flags = (FLAGS),                \
    .read = read_term,               \
    .write = write_term,             \
    .compare = (COMPARE),            \
    .map = map,                      \
    .support = support,              \
    .generate = generate},           \
   {1, 1, 1, 1, 1, 1, 1, 1}}

static const padded_reading linear = READING(0, compare);
static const padded_reading partial = READING(DILATOR_NORMAL, less_equal);
static const dilator_definition twin = {sizeof(dilator_definition), "Twin", "pairs", &linear.table,
                                        &partial.table};
static const dilator_definition* const definitions[] = {&twin, NULL};
static const dilator_plugin plugin = {DILATOR_ABI_VERSION, sizeof(dilator_plugin), "released",
                                      definitions, NULL};

const dilator_plugin* dilator_plugin_entry(void) { return &plugin; }
