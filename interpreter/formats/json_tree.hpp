#pragma once

// JSON as a tree, for the protocols of the editor and of Python.

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

namespace polymat {

/// Its members are sorted by name. Braces around a single Json make an array of it, so copy one with `=`.
using Json = nlohmann::json;

/// Throws std::invalid_argument for what is no JSON, or nests more deeply.
Json parse_json(std::string_view text, std::size_t deepest);
/// On one line. A byte that is no UTF-8 becomes U+FFFD.
std::string serialized(const Json& tree);

/// These throw a std::exception for a value of another type.
std::string text_of(const Json& string);
std::size_t natural_of(const Json& number);

}  // namespace polymat
