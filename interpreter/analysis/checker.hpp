#pragma once

// Private to analysis/: the walk over a program. Statements are in analysis.cpp, and expressions in expressions.cpp.

#include <map>
#include <set>

#include "analysis/analysis.hpp"
#include "value/scope.hpp"

namespace polymat {

struct Known {
  std::size_t symbol;
  Type type;
  std::optional<Span> origin = {};
};

class Checker {
 public:
  Checker(Analysis& result, const FileSystem& files)
      : result_(result), files_(files), source_(result.program->source) {}

  void check_program();

 private:
  void statement(const Node& node);
  void conditional(const Node& node);
  /// What holds after either of two branches. A name that only one binds is taken as that one has it.
  std::optional<Known> joined(const std::optional<Known>& a, const std::optional<Known>& b) const;
  void loop(const Node& node);
  void assignment(const Node& node);
  void ring(const Node& node);
  void import(const Node& node);
  void statements_of(const Program& program);
  void note_writes(const Node& node);
  void function_body(const Node& definition);
  void bind(const Node& name, const Type& type, Span extent);
  void bind_local(const Node& name, Symbol::Role role, Span extent);
  /// Forgets the types of the names that a block binds, and declares those that are new.
  void loosen(const Node& block);
  /// Of all global bindings, after an import that is not known.
  void forget_types();
  std::size_t symbol_for(const Node& name, Symbol::Role role, Span extent);

  Type expression(const Node& node);
  Type name(const Node& node);
  /// As the evaluator decides it, where that is certain. Throws ScriptError as glued_variables does.
  bool is_implied_product(const Node& node) const;
  Type implied_product(const Node& node);
  Type chain(const Node& node);
  Type power(const Node& node);
  Type call(const Node& node);
  /// Reports it if not.
  bool takes_as_many(const Signature& signature, const Node& call, std::size_t given);
  Type builtin(const Builtin& called, const Node& node, std::size_t first_argument);
  Type matrix(const Node& node);
  Type index(const Node& node);
  Type field(const Node& node);
  Type record(const Node& node);
  Type comprehension(const Node& node);
  std::vector<Type> all(const Node& parent, std::size_t first);
  Type expect(const Node& node, Type::Kind kind, const std::string& wanted);
  Type selection(const Node& node, Type::Size count, const std::string& noun);

  Scope<Known>& scope() { return in_function_ ? locals_ : globals_; }
  const Known* find(const std::string& name) const;
  bool is_variable(const Known* known) const;
  void declare_variable(const std::string& name, const Known& known);
  std::optional<std::string> similar_to(const std::string& unknown);
  void note(const Node& name, const Known& known, bool binds = false);
  void note(Span span, const LibraryEntry& entry);
  /// Returns the type `any`, so that one mistake gives one error.
  Type report(Diagnostic problem);

  Analysis& result_;
  const FileSystem& files_;
  SourcePtr source_;
  Scope<Known> globals_;
  Scope<Known> locals_;
  /// By name, and whether it is a variable. All branches that bind a name share its symbol.
  using Symbols = std::map<std::pair<std::string, bool>, std::size_t>;
  Symbols global_symbols_;
  Symbols local_symbols_;
  /// Every global that may be a variable now, for the next ring to remove.
  std::set<std::string> possible_variables_;
  /// How many more names the searches for suggestions may look at. Each search adds its share.
  std::size_t suggestion_budget_ = 200'000;
  /// Set once a ring is declared.
  std::optional<std::vector<std::string>> variables_;
  /// After a ring or an import that could not be read, any name may be meant.
  bool names_are_open_ = false;
  bool in_function_ = false;
  /// Inside a branch or a loop, which may not run.
  std::size_t uncertain_ = 0;
  /// Bodies are checked last, since they see the globals of the time of the call.
  std::vector<std::pair<const Node*, SourcePtr>> definitions_;
  /// The real paths of the files that the statements so far may write, and whether they may write others.
  std::set<std::string> written_;
  bool may_write_anywhere_ = false;
  std::vector<std::string> importing_;
  Span outermost_import_;
};

}  // namespace polymat
