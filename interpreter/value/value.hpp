#pragma once

#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "linear/elimination.hpp"
#include "module/judgement.hpp"
#include "signature/problems.hpp"
#include "syntax/parse.hpp"
#include "value/number.hpp"

namespace polymat {

struct Builtin;
class Value;

/// A rational function. In a Value it is in lowest terms, with a denominator that is normalized and not constant.
struct Fraction {
  Polynomial numerator;
  Polynomial denominator;
};

struct Ideal {
  /// One column.
  Matrix generators;
};

struct Module {
  Matrix generators;
};

using List = std::vector<Value>;

struct Fields {
  enum class Style { plain, verdict, factored, criteria };

  std::vector<std::string> names;
  List values;
  Style style = Style::plain;

  void add(std::string name, Value value);
  const Value* find(const std::string& name) const;
};

/// A builtin, or a definition in a program.
struct Function {
  const Builtin* builtin = nullptr;
  ProgramPtr program = {};
  const Node* definition = nullptr;

  std::string name() const;
  std::string usage() const;
};

/// What an expression evaluates to. Immutable, and cheap to copy.
class Value {
 public:
  /// Nothing: what a function without `return` gives.
  Value() = default;
  // NOLINTBEGIN(google-explicit-constructor): anything that a script can hold is a Value.
  Value(bool truth) : data_(truth) {}
  Value(Verdict verdict) : data_(verdict) {}
  Value(Number number) : data_(std::move(number)) {}
  Value(Polynomial polynomial) : data_(std::move(polynomial)) {}
  Value(const char* text) : Value(std::string(text)) {}
  Value(std::string text) : data_(box(std::move(text))) {}
  Value(Matrix matrix) : data_(box(std::move(matrix))) {}
  Value(Ideal ideal) : data_(box(std::move(ideal))) {}
  Value(Module module) : data_(box(std::move(module))) {}
  Value(List list) : data_(box(std::move(list))) { measure(*get<List>()); }
  Value(Fields fields) : data_(box(std::move(fields))) { measure(get<Fields>()->values); }
  Value(Function function) : data_(box(std::move(function))) {}
  Value(const Polynomials& polynomials) : Value(List(polynomials.begin(), polynomials.end())) {}
  /// These two cancel common factors, and become polynomial when they can.
  Value(const Fraction& fraction);
  Value(const MatrixFraction& fraction);
  // NOLINTEND(google-explicit-constructor)

  /// A polynomial that prints as a product of its factors.
  static Value factored(Polynomial polynomial);
  bool prints_factored() const { return prints_factored_; }

  template <class T>
  const T* get() const {
    if constexpr (is_inline<T>) {
      return std::get_if<T>(&data_);
    } else {
      const auto* boxed = std::get_if<Box<T>>(&data_);
      return boxed != nullptr ? boxed->get() : nullptr;
    }
  }
  template <class T>
  bool is() const {
    return get<T>() != nullptr;
  }
  bool is_nothing() const { return data_.index() == 0; }
  bool is_scalar() const { return is<Number>() || is<Polynomial>() || is<Fraction>(); }
  /// Whether it is a fraction, or a matrix of them, over a monomial in a Laurent ring.
  bool is_laurent() const;
  /// Set for a matrix of either kind.
  std::optional<Shape> shape() const;
  /// The ring of the first polynomial in it, if there is one.
  const Ring* ring() const;
  /// As in "a 2x4 matrix".
  std::string description() const;
  Operand at(Span span) const { return {span, description(), shape()}; }

 private:
  /// Throws LimitError for a value that could not be walked through.
  void measure(const List& parts);

  template <class T>
  using Box = std::shared_ptr<const T>;
  template <class T>
  static constexpr bool is_inline = std::is_scalar_v<T> || std::is_same_v<T, Number> || std::is_same_v<T, Polynomial>;
  template <class T>
  static Box<T> box(T value) {
    return std::make_shared<const T>(std::move(value));
  }

  std::variant<std::monostate, bool, Verdict, Number, Polynomial, Box<std::string>, Box<Fraction>, Box<Matrix>,
               Box<MatrixFraction>, Box<Ideal>, Box<Module>, Box<List>, Box<Fields>, Box<Function>>
      data_;
  bool prints_factored_ = false;
  std::uint8_t depth_ = 0;
  std::uint32_t parts_ = 1;
};

std::string to_string(Verdict verdict);

/// The value must be a scalar, and `ring` is where a number goes.
Fraction as_fraction(const Value& scalar, const Ring& ring);
/// The value must be a matrix of either kind.
MatrixFraction as_matrix_fraction(const Value& matrix);
Value entry_of(const MatrixFraction& matrix, std::size_t i, std::size_t j);
/// The entries, row by row, must be scalars.
Value matrix_of(const Ring& ring, Shape shape, const List& entries);
/// A number, or a constant polynomial over QQ.
std::optional<Number> as_number(const Value& value);

/// Applies `function` to every scalar in a value, at any depth. Its results must lie in `ring`.
Value map_scalars(const Value& value, const Ring& ring, const std::function<Value(const Value&)>& function);
/// The value in another ring, with variables matched by name.
Value transfer(const Value& value, const Ring& ring);

}  // namespace polymat
