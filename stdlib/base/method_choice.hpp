#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>

namespace polymat {

/// How tests and benchmarks steer the tables of search/methods.hpp. A method goes by "table/name".
struct MethodChoice {
  std::set<std::string> disabled;
  /// By table, the only method that it may use.
  std::map<std::string, std::string, std::less<>> forced;
  /// Told of each method of a table that is consulted, and of the one whose answer is taken.
  std::function<void(std::string_view table, std::string_view name)> on_offer, on_win;

  bool is_in_use() const { return !disabled.empty() || !forced.empty() || on_offer; }
  /// Whether the table may use the method.
  bool offers(std::string_view table, std::string_view name) const {
    if (on_offer) on_offer(table, name);
    if (const auto only = forced.find(table); only != forced.end()) return only->second == name;
    return disabled.empty() || !disabled.contains(std::string(table).append("/").append(name));
  }
  void note_win(std::string_view table, std::string_view name) const {
    if (on_win) on_win(table, name);
  }
};

}  // namespace polymat
