#include "analysis/shared_rules.hpp"

#include <algorithm>
#include <charconv>

#include "syntax/spelling.hpp"

namespace polymat {

std::optional<long> small_integer(const Node& node) {
  if (node.kind != NodeKind::number) return std::nullopt;
  long value = 0;
  const char* end = node.text.data() + node.text.size();
  const auto [stop, error] = std::from_chars(node.text.data(), end, value);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

std::vector<std::string> glued_variables(const Node& name, const std::vector<std::string>* variables) {
  constexpr std::size_t longest_name = 100;
  if (name.text.size() > longest_name) return {};
  auto found = splits_of(name.text, [&](std::string_view written) {
    const std::string part = plain_name(written);
    return variables != nullptr ? is_in(part, *variables) : looks_like_variable(part) && is_digit(part.back());
  });
  for (auto& parts : found) std::ranges::transform(parts, parts.begin(), plain_name);
  if (found.size() > 1) throw ambiguous_name(name.span, "'" + name.text + "'", found);
  return found.empty() || found.front().size() < 2 ? std::vector<std::string>() : found.front();
}

bool may_be_product(const Source& source, const Node& call) {
  return call.size() == 2 && source.text()[call[0].span.end] == '(';
}

const Node* bare_divisor(const Node& factor) {
  if (factor.is_bracketed) return nullptr;
  if (factor.kind == NodeKind::name || factor.kind == NodeKind::call) return &factor;
  return factor.kind == NodeKind::negation || factor.kind == NodeKind::power ? bare_divisor(factor[0]) : nullptr;
}

}  // namespace polymat
