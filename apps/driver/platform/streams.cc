#include "platform/streams.h"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>

namespace dilator::driver {
namespace {

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) != 0; }

std::error_code write_all(Stream stream, std::string_view bytes) {
  pollfd writable{static_cast<int>(stream), POLLOUT, 0};
  while (!bytes.empty()) {
    const ssize_t written = write(writable.fd, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EAGAIN || poll(&writable, 1, -1) < 0) {
      return last_error();
    }
  }
  return {};
}

ByteSource::~ByteSource() {
  if (descriptor_ > STDIN_FILENO) close(descriptor_);
}

std::error_code ByteSource::open(const std::string& path) {
  descriptor_ = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  return descriptor_ < 0 ? last_error() : std::error_code();
}

bool ByteSource::is_ready() const {
  pollfd readable{descriptor_, POLLIN, 0};
  return poll(&readable, 1, 0) > 0;
}

std::error_code ByteSource::read_some(std::string& bytes, std::size_t most) const {
  pollfd readable{descriptor_, POLLIN, 0};
  if (poll(&readable, 1, -1) < 0) return last_error();
  const std::size_t kept = bytes.size();
  bytes.resize(kept + most);
  const ssize_t count = read(descriptor_, bytes.data() + kept, most);
  const std::error_code error = count < 0 ? last_error() : std::error_code();
  bytes.resize(kept + (count < 0 ? 0 : static_cast<std::size_t>(count)));
  return error;
}

}  // namespace dilator::driver
