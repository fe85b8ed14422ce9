#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "host/watchdog.hpp"

namespace polymat {

enum class ExitStatus { done = 0, script_error = 1, wrong_usage = 2, limit_reached = 3 };

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Options {
  enum class Mode { run, check, format, serve, bridge, help, version, reference, other_systems, topic };

  Mode mode = Mode::run;
  std::vector<std::string> files;
  std::optional<std::string> text;
  bool json = false;
  /// For `fmt`.
  bool check_only = false;
  Limits limits;
  std::size_t threads = 1;
};

/// Throws UsageError.
Options parse_options(const std::vector<std::string>& arguments);
std::string usage_text();

}  // namespace polymat
