#include "platform/huge_pages.h"

#include <sys/mman.h>

#include "platform/system.h"

namespace dilator::detail {

void ask_for_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef DILATOR_LINUX
  madvise(memory, bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace dilator::detail
