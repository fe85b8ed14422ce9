#pragma once

// How a function or a command is written, and what it takes.

#include <optional>
#include <string>
#include <vector>

#include "signature/type.hpp"

namespace polymat {

/// `module` is whatever spans one: a matrix, a module, an ideal, a list or a scalar. An `expression` comes last, and is
/// not evaluated before the call.
enum class Takes { any, matrix, square, polynomial, integer, text, list, module, variable, expression };
/// Only the last parameter may be given repeatedly, and then at least once.
enum class Given { once, optionally, repeatedly };

struct Parameter {
  std::string name;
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
  bool takes_expression() const { return !parameters.empty() && parameters.back().takes == Takes::expression; }
  /// The name, or a command's first word.
  std::string verb() const { return name.substr(0, name.find(' ')); }
  /// "minors(F, i)", "factor F wrt d exactly".
  std::string usage() const;
  /// Throws ScriptError.
  void require_argument_count(Span call, std::size_t given) const;
};

Signature function(const char* name, std::initializer_list<Parameter> parameters);
Signature command(const char* words, std::initializer_list<Parameter> operands);
Signature constant(const char* name);
/// Of a function that a script defines.
Signature signature_of(const Node& definition);

/// What a parameter wants, as in "a matrix", if the argument cannot be that.
std::optional<std::string> unmet_by(Takes wanted, const Type& argument);

}  // namespace polymat
