#pragma once

// Private to eval/: expressions and statements in one frame of a program.

#include "base/errors.hpp"
#include "builtins/call.hpp"
#include "eval/interpreter.hpp"
#include "value/located.hpp"

namespace polymat {

class Evaluator {
 public:
  Evaluator(Interpreter& interpreter, ProgramPtr program)
      : interpreter_(interpreter),
        workspace_(interpreter.workspace_),
        context_(interpreter.context_),
        program_(std::move(program)) {}

  /// The value of a `return`, if one was reached.
  std::optional<Value> execute(const Node& statement);
  Value evaluate(const Node& node);

 private:
  const Source& source() const { return *program_->source; }

  // In statements.cpp.
  std::optional<Value> carry_out(const Node& statement);
  std::optional<Value> conditional(const Node& statement);
  std::optional<Value> loop(const Node& statement);
  void bind(const Node& name, Value value, Premises premises = {});
  void assign(const Node& statement);
  void print(const Node& statement);
  void check(const Node& statement);
  void import(const Node& statement);

  // In premises.cpp.
  Premises take_premises();
  /// What the work rests on. That is not added to the expression in hand.
  template <class Work>
  Premises traced(const Work& work) {
    if (!workspace_.may_have_premises()) {
      work();
      return workspace_.may_have_premises() ? take_premises() : Premises();
    }
    Premises outer = take_premises();
    work();
    Premises own = take_premises();
    interpreter_.premises_ = std::move(outer);
    return own;
  }
  /// Evaluates a condition, on which all that follows in its statement then rests.
  bool guard(const Node& condition);
  /// Ends a conditional or a loop, before which these were the guards.
  void end_guards(const Node& statement, const Premises& outer);
  Premises premises_of(const std::string& name) const;
  /// For an expression that reads a result without being one.
  void rely_on(const Value& value);
  /// Adds what the arguments of a builtin rest on to the expression in hand, and to the list in a result.
  Value resting_on(const std::vector<Premises>& given, const Value& value);

  // In expressions.cpp.
  bool truth(const Node& node);
  /// Throws ScriptError unless the value is a list.
  Value list(const Node& node);
  Value dispatch(const Node& node);
  List evaluate_all(std::span<const Node> nodes);
  /// The same with what each rests on, apart, once anything can.
  List evaluate_arguments(std::span<const Node> nodes, std::vector<Premises>& premises);
  void settle(List& values) const;

  const Value* find_binding(const std::string& name) const;
  std::vector<std::string> known_names(bool functions_only) const;
  std::optional<Function> find_function(const std::string& name) const;
  Value number(const Node& node) const;
  Value name(const Node& node);
  Value seen_on_locus(const Value& value);
  Value chain(const Node& node);
  Value power(const Node& node);
  Value comparison(const Node& node);
  /// The first and the last number of a range.
  std::pair<long, long> bounds(const Node& range);
  Value range(const Node& node);
  Value call(const Node& node);
  Value call_builtin(const Builtin& builtin, const Node& node, std::size_t first_argument);
  Value call_definition(const Function& function, const Node& node);
  Value explain(const Node& node);
  Value field(const Node& node);
  Value record(const Node& node);
  Value comprehension(const Node& node);

  // In deferred.cpp.
  class Deferred : public Expression {
   public:
    Deferred(Evaluator& evaluator, const Node& node) : evaluator_(evaluator), node_(node) {}
    std::optional<Value> within(double seconds) override;
    std::pair<Value, Premises> on(const Locus& locus) override;

   private:
    Evaluator& evaluator_;
    const Node& node_;
    std::uint64_t first_random_state_ = 0;
  };

  // In products.cpp.
  /// Whether a name or a call is a product, as z1z2 and z1(z1 - z2) are.
  bool is_implied_product(const Node& node) const;
  /// With only the last factor raised to the exponent.
  Value implied_product(const Node& node, long exponent);
  /// A term such as 3*x^2*y, built at once. Nothing for any other product.
  std::optional<Polynomial> plain_term(const Node& node) const;

  // In matrices.cpp.
  struct Selection;
  Value matrix(const Node& node);
  Value index(const Node& node);
  /// `container` with the part at the indices of `target` replaced.
  Value with_part(const Node& target, const Value& container, const Value& part);
  Selection select(const Node& index, std::size_t count, const std::string& noun);
  std::pair<Selection, Selection> select_block(const Node& node, Shape shape);

  Interpreter& interpreter_;
  Workspace& workspace_;
  Context& context_;
  ProgramPtr program_;
  bool in_function_ = false;
  /// Whether the locals were bound before the workspace entered its locus.
  bool has_general_locals_ = false;
  /// A function's parameters and bindings, and the names of running comprehensions.
  std::map<std::string, Value> locals_;
  std::map<std::string, Premises> local_premises_;
  /// What the conditions that led here rest on.
  Premises guards_;
};

/// Returns a remark, if it chose a polynomial and a name for the field.
std::optional<std::string> declare_ring(const Node& statement, Evaluator& evaluator, Workspace& workspace);

}  // namespace polymat
