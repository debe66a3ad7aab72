/* Goes wrong while it loads, in the way that DILATOR_TEST_LOADING names. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

__attribute__((constructor)) static void start(void) {
  const char* way = getenv("DILATOR_TEST_LOADING");
  if (way == NULL) return;
  (void)fputs("last words\n", stderr);
  if (strcmp(way, "crash") == 0) abort();
  if (strcmp(way, "exit") == 0) _exit(0);
  for (;;) pause();
}
