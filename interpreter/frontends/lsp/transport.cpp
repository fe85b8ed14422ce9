#include "frontends/lsp/transport.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "syntax/words.hpp"

namespace polymat::lsp {
namespace {

/// Takes the last Content-Length in the header, so that stray bytes before a message do not lose that message.
std::optional<std::size_t> content_length(const std::string& header) {
  constexpr std::string_view key = "content-length:";
  const std::size_t place = in_lower_case(header).rfind(key);
  if (place == std::string::npos) return std::nullopt;
  const std::size_t digits = std::min(header.find_first_not_of(" \t", place + key.size()), header.size());
  std::size_t length = 0;
  if (std::from_chars(header.data() + digits, header.data() + header.size(), length).ec != std::errc())
    return std::nullopt;
  return length;
}

}  // namespace

std::optional<std::string> MessageReader::next() {
  constexpr std::string_view blank_line = "\r\n\r\n";
  constexpr std::size_t longest_header = 8192;
  const std::size_t skipped = std::min(to_skip_, buffer_.size());
  buffer_.erase(0, skipped);
  to_skip_ -= skipped;
  if (!length_) {
    const std::size_t end = buffer_.find(blank_line);
    if (end == std::string::npos) {
      if (buffer_.size() > longest_header) buffer_.erase(0, buffer_.size() - longest_header);
      return std::nullopt;
    }
    length_ = content_length(buffer_.substr(0, end)).value_or(0);
    buffer_.erase(0, end + blank_line.size());
    if (*length_ > max_message_bytes) std::swap(to_skip_, *length_);
  }
  if (buffer_.size() < *length_) return std::nullopt;
  std::string body = buffer_.substr(0, *length_);
  buffer_.erase(0, *length_);
  length_.reset();
  return body;
}

std::string framed(const std::string& body) { return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body); }

}  // namespace polymat::lsp
