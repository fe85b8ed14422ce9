#pragma once

// The base protocol: messages with a Content-Length header. It knows nothing of their content.

#include <optional>
#include <string>
#include <string_view>

namespace polymat::lsp {

class MessageReader {
 public:
  static constexpr std::size_t max_message_bytes = 64'000'000;

  void feed(std::string_view bytes) { buffer_ += bytes; }
  /// The next whole body. For a message with no usable length it is empty, which is no JSON.
  std::optional<std::string> next();

 private:
  std::string buffer_;
  /// Of the body that the buffer starts with, once its header is read.
  std::optional<std::size_t> length_;
  /// What is left of a message that is too long.
  std::size_t to_skip_ = 0;
};

std::string framed(const std::string& body);

}  // namespace polymat::lsp
