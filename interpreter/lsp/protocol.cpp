#include "lsp/protocol.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "formats/diagnostics.hpp"

namespace polymat::lsp {
namespace {

constexpr std::string_view file_scheme = "file://";

}  // namespace

std::string text_of(const json::value& value) { return std::string(value.as_string()); }

const json::value& member(const json::value& value, std::initializer_list<const char*> keys) {
  static const json::value null;
  const json::value* inner = &value;
  for (const char* key : keys) {
    inner = inner->is_object() ? inner->get_object().if_contains(key) : nullptr;
    if (inner == nullptr) return null;
  }
  return *inner;
}

const json::array& elements(const json::value& value) {
  static const json::array none;
  return value.is_array() ? value.get_array() : none;
}

std::uint32_t offset_from(const Source& source, const json::value& position) {
  const auto line = position.at("line").to_number<std::size_t>();
  const auto character = position.at("character").to_number<std::size_t>();
  const std::string& text = source.text();
  if (line >= source.line_count()) return static_cast<std::uint32_t>(text.size());
  auto [offset, end] = source.line(line + 1);
  for (std::size_t units = 0; offset < end && (units += utf16_units_of(text[offset])) <= character;) ++offset;
  return offset;
}

Span span_from(const Source& source, const json::value& range) {
  const std::uint32_t start = offset_from(source, range.at("start"));
  const std::uint32_t end = offset_from(source, range.at("end"));
  return {std::min(start, end), std::max(start, end)};
}

std::size_t utf16_length(std::string_view utf8) {
  std::size_t units = 0;
  for (const char byte : utf8) units += utf16_units_of(byte);
  return units;
}

json::object position_of(const Source& source, std::uint32_t offset) {
  return {{"line", source.line_of(offset) - 1}, {"character", source.utf16_column_of(offset) - 1}};
}

json::object range_of(const Source& source, Span span) {
  return {{"start", position_of(source, span.begin)}, {"end", position_of(source, span.end)}};
}

json::object encode(const Diagnostic& diagnostic) {
  constexpr int error = 1;
  return {
      {"range", range_of(*diagnostic.source, diagnostic.span)},
      {"severity", error},
      {"source", "polymat"},
      {"message", printable(diagnostic.message) + (diagnostic.help.empty() ? "" : "\n" + printable(diagnostic.help))}};
}

std::string path_from(const std::string& uri) {
  if (!uri.starts_with("file:/")) return uri;
  const std::size_t start = uri.starts_with(file_scheme) ? uri.find('/', file_scheme.size()) : uri.find('/');
  std::string path;
  for (std::size_t i = start; i < uri.size(); ++i) {
    unsigned char byte = 0;
    const char* digits = uri.data() + i + 1;
    const bool is_escape =
        uri[i] == '%' && i + 2 < uri.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    path += is_escape ? static_cast<char>(byte) : uri[i];
    if (is_escape) i += 2;
  }
  return normal_path(path);
}

std::string uri_of(const std::string& path) {
  std::error_code ignored;
  std::string uri(file_scheme);
  for (const char c : std::filesystem::absolute(path, ignored).string()) {
    const bool is_plain = is_letter(c) || is_digit(c) || is_in(c, "/-._~");
    uri += is_plain ? std::string{c} : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

}  // namespace polymat::lsp
