#pragma once

// The protocol's basic types, to and from ours. Malformed JSON makes these throw a std::exception.

#include <nlohmann/json.hpp>
#include <stdexcept>

#include "formats/json_tree.hpp"
#include "syntax/diagnostic.hpp"

namespace polymat::lsp {

enum class ErrorCode {
  parse_error = -32700,
  invalid_request = -32600,
  method_not_found = -32601,
  invalid_params = -32602,
  not_initialized = -32002,
  cancelled = -32800,
  request_failed = -32803,
};

struct ResponseError : std::runtime_error {
  ResponseError(ErrorCode code_in, const std::string& message) : std::runtime_error(message), code(code_in) {}
  ErrorCode code;
};

/// The member at a path of keys, or null.
const Json& member(const Json& value, std::initializer_list<const char*> keys);
/// Those of an array, and none for anything else.
const Json& elements(const Json& value);

/// Positions count UTF-16 code units. One past the end of its line or of the text stands for that end.
std::uint32_t offset_from(const Source& source, const Json& position);
Span span_from(const Source& source, const Json& range);
std::size_t utf16_length(std::string_view utf8);
Json position_of(const Source& source, std::uint32_t offset);
Json range_of(const Source& source, Span span);
Json encode(const Diagnostic& diagnostic);

/// A URI that names no file stays as it is.
std::string path_from(const std::string& uri);
std::string uri_of(const std::string& path);

}  // namespace polymat::lsp
