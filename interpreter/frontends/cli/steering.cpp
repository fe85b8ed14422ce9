#include "frontends/cli/steering.hpp"

#include <cstdlib>
#include <sstream>

#include "frontends/cli/options.hpp"
#include "host/terminal.hpp"

namespace polymat {
namespace {

/// Each line is written at once, and once a statement, so that a run that is killed has still told what it did.
auto method_log(const char* event) {
  return [event, told = std::set<std::string>()](std::string_view table, std::string_view name) mutable {
    const std::string line = std::string(event).append(table).append("/").append(name);
    if (told.insert(line).second) write_error(line);
  };
}

}  // namespace

MethodChoice steering() {
  const char* setting = std::getenv("POLYMAT_METHODS");
  std::istringstream items(setting != nullptr ? setting : "");
  MethodChoice choice;
  for (std::string item; std::getline(items, item, ',');) {
    const std::size_t slash = item.find('/');
    if (item == "log") {
      choice.on_offer = method_log("offered ");
      choice.on_win = method_log("won ");
    } else if (item.starts_with('-') && slash != std::string::npos) {
      choice.disabled.insert(item.substr(1));
    } else if (item.starts_with('+') && slash != std::string::npos) {
      choice.forced[item.substr(1, slash - 1)] = item.substr(slash + 1);
    } else {
      throw UsageError("POLYMAT_METHODS takes log, -TABLE/METHOD and +TABLE/METHOD, not '" + item + "'");
    }
  }
  return choice;
}

}  // namespace polymat
