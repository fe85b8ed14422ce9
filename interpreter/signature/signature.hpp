#pragma once

// How a builtin is written, and what it takes.

#include <optional>
#include <string>
#include <vector>

#include "signature/type.hpp"

namespace polymat {

/// `module` is whatever spans one: a matrix, a module, an ideal, a list or a scalar.
enum class Takes { any, matrix, square, polynomial, integer, text, list, module, variable };
/// Only the last parameter may be given repeatedly, and then at least once.
enum class Given { once, optionally, repeatedly };

struct Parameter {
  const char* name;
  Takes takes;
  Given given = Given::once;
};

struct Signature {
  enum class Form { function, command, constant };

  Form form;
  /// "minors", or a command's words: "factor wrt exactly". A command's operands follow its first words, one each.
  std::string name;
  std::vector<Parameter> parameters = {};

  bool is_command() const { return form == Form::command; }
  bool is_constant() const { return form == Form::constant; }
  /// "minors(F, i)", "factor F wrt d exactly".
  std::string usage() const;
  /// Throws ScriptError.
  void require_argument_count(Span call, std::size_t given) const;
};

Signature function(const char* name, std::initializer_list<Parameter> parameters);
Signature command(const char* words, std::initializer_list<Parameter> operands);
Signature constant(const char* name);

/// "f(a, b)" for the definition of a function.
std::string usage_of(const Node& definition);

/// What a parameter wants, as in "a matrix", if the argument cannot be that.
std::optional<std::string> unmet_by(Takes wanted, const Type& argument);

}  // namespace polymat
