#pragma once

// What is known of a builtin without running it.

#include <string>
#include <vector>

#include "syntax/tree.hpp"

namespace polymat {

class Call;
class Value;

struct Parameter {
  std::string name;
  /// One of: any, matrix, square, polynomial, scalar, integer, text, list, ideal, module, variable.
  std::string kind;
  bool optional = false;
  bool repeats = false;
};

struct Builtin {
  /// A function, "minors(F: matrix, i: integer)"; a command, "factor <F: matrix> wrt <h: polynomial>"; or a constant,
  /// "yes". After a parameter's kind, "?" makes it optional and "..." repeats it.
  const char* signature;
  /// The kind of the result, for analysis/type.cpp. "matrix XY" gives rows and columns, as r or c for those of the
  /// first argument, a or b for the value of the first or second, or ? if not known. "integer X" gives a value
  /// likewise. "result" and "record" are followed by their fields, each perhaps with "=XY". "diagonal" and "factored"
  /// are what `diag` and `factor` give.
  const char* yields;
  const char* doc;
  /// A script that runs by itself.
  const char* example;
  Value (*run)(const Call&);
  /// Whether integer input would get another answer over the integers. A verdict says so in its reason instead.
  bool depends_on_units = false;

  /// "minors", or a command's words: "factor wrt".
  std::string name() const;
  /// "minors(F, i)", "factor F wrt h".
  std::string usage() const;
  bool is_command() const;
  bool is_constant() const;
  bool has_verdict() const {
    return std::string_view(yields).starts_with("result") || std::string_view(yields) == "factored";
  }
  std::vector<Parameter> parameters() const;
  /// Throws ScriptError.
  void require_argument_count(Span call, std::size_t given) const;
};

/// "f(a, b)" for the definition of a function.
std::string usage_of(const Node& definition);

}  // namespace polymat
