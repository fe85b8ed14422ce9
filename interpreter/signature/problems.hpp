#pragma once

// Errors that are found both by running a script and by reading it, worded once.

#include <string>
#include <vector>

#include "signature/similar_name.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/spelling.hpp"
#include "syntax/tree.hpp"

namespace polymat {

struct Shape {
  std::size_t rows;
  std::size_t cols;

  std::string to_string() const;
  bool operator==(const Shape&) const = default;
};

struct Operand {
  Span span;
  /// As in "a polynomial".
  std::string description;
  std::optional<Shape> shape = {};
};

/// `variables` is null if no ring is declared.
Diagnostic unknown_name(const Node& name, const std::optional<std::string>& similar,
                        const std::vector<std::string>* variables);
Diagnostic unknown_function(const Node& name, const std::optional<std::string>& similar);
Diagnostic unknown_field(const Node& label, const std::vector<std::string>& fields);
Diagnostic unknown_coefficient_field(const Node& field);
Diagnostic assigning_to_variable(const Node& name);
Diagnostic not_a_function(const Node& name, const std::string& description, bool is_scalar);
Diagnostic import_cycle(Span span, const std::string& path);

Diagnostic operands_do_not_fit(const Source& source, Operator operation, const Operand& left, const Operand& right);
Diagnostic wrong_kind(const Operand& given, const std::string& wanted);
Diagnostic no_truth_value(const Operand& given, bool is_verdict);
Diagnostic needs_two_indices(Span span, Shape shape);
Diagnostic index_out_of_range(Span index, long value, std::size_t count, const std::string& noun);

/// The shape of a literal from those of its blocks, row by row, with 1x1 for a scalar. Throws ScriptError if they do
/// not fit.
Shape literal_shape(const Node& literal, const std::vector<std::vector<Shape>>& blocks);

}  // namespace polymat
