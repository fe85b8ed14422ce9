#include "analysis/shared_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "syntax/spelling.hpp"

namespace polymat {

std::vector<std::string> glued_variables(const Node& name, const std::vector<std::string>* variables) {
  constexpr std::size_t longest_name = 100;
  const std::string& text = name.text;
  if (text.size() > longest_name) return {};
  const auto is_variable = [&](const std::string& part) {
    return variables != nullptr ? std::count(variables->begin(), variables->end(), part) > 0
                                : looks_like_variable(part) && is_digit(part.back());
  };
  // Up to two ways to split each beginning of the name.
  std::vector<std::vector<std::vector<std::string>>> ways(text.size() + 1);
  ways.front().emplace_back();
  for (std::size_t start = 0; start < text.size(); ++start) {
    for (std::size_t end = start + 1; end <= text.size() && !ways[start].empty(); ++end) {
      const std::string part = plain_name(text.substr(start, end - start));
      for (std::size_t k = 0; k < ways[start].size() && ways[end].size() < 2 && is_variable(part); ++k)
        ways[end].emplace_back(ways[start][k]).push_back(part);
    }
  }
  const auto& found = ways.back();
  if (found.size() > 1)
    throw ScriptError(name.span, fmt::format("'{}' could be {} or {}", text, join(found[0], "*"), join(found[1], "*")),
                      "write the product with '*'");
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
