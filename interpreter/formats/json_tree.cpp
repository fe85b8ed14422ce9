#include "formats/json_tree.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace polymat {
namespace {

bool nests_within(const Json& tree, std::size_t levels) {
  const auto fits = [&](const Json& part) { return nests_within(part, levels - 1); };
  return !tree.is_structured() || (levels > 0 && std::all_of(tree.begin(), tree.end(), fits));
}

}  // namespace

// The library parses and destroys a tree without recursion, but copies, compares and prints it with.
Json parse_json(std::string_view text, std::size_t deepest) {
  Json tree = Json::parse(text, nullptr, false);
  if (tree.is_discarded()) throw std::invalid_argument("syntax error");
  if (!nests_within(tree, deepest))
    throw std::invalid_argument("it is nested more than " + std::to_string(deepest) + " deep");
  return tree;
}

std::string serialized(const Json& tree) { return tree.dump(-1, ' ', false, Json::error_handler_t::replace); }

std::string text_of(const Json& string) { return string.get<std::string>(); }

std::size_t natural_of(const Json& number) {
  if (!number.is_number_unsigned()) throw std::invalid_argument("a natural number was expected");
  return number.get<std::size_t>();
}

}  // namespace polymat
