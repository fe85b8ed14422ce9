#pragma once

// The work that both the reduction and approximants can do, over one field. The result is the same by either.

#include "engines/dense/approximants.hpp"
#include "engines/dense/forms.hpp"
#include "search/methods.hpp"

namespace polymat::dense {

/// Passes the rows to one of the two methods. Only GF(p) has the second, which must therefore be a generic function.
template <DenseField K, class Element, class Reduce, class Approximate>
auto by_faster_method(std::string_view table, Task task, const K& field, Rows<Element> rows, Context& context,
                      const Reduce& reduce, const Approximate& approximate) {
  if constexpr (std::same_as<K, Residues>) {
    return sure_answer<decltype(reduce(rows))>(
        table, context,
        {{"reduction", once(patience_before_approximants(field, rows, task)), [&] { return reduce(rows); }},
         {"approximants", to_the_end, [&] { return approximate(rows); }}});
  } else {
    return reduce(std::move(rows));
  }
}

template <DenseField K, class Element>
Image<Element> kernel_image(const K& field, Rows<Element> F, Context& context) {
  const auto reduce = [&](Rows<Element> rows) {
    append_identity(field, std::span(rows), rows.size());
    Rows<Element> vanished = drop_dependent(field, rows, context);
    for (Row<Element>& row : vanished) row.erase(row.begin());
    return vanished;
  };
  const auto approximate = [&](const auto& rows) { return kernel_by_approximants(field, rows, context); };
  Rows<Element> basis =
      by_faster_method("dense kernel", Task::kernel, field, std::move(F), context, reduce, approximate);
  return popov_rows(field, basis, context);
}

template <DenseField K, class Element>
Block<Element> determinant_image(const K& field, Rows<Element> A, Context& context) {
  const auto reduce = [&](Rows<Element> rows) { return determinant_of(field, std::move(rows), context); };
  const auto approximate = [&](const auto& rows) { return determinant_by_approximants(field, rows, context); };
  return by_faster_method("dense determinant", Task::determinant, field, std::move(A), context, reduce, approximate);
}

/// Cancels each wanted row by the first blocks of `rows`, and gives what that makes of their second blocks, which are
/// `width` wide. The image has no rows if one cannot be cancelled.
template <DenseField K, class Element>
Image<Element> cancelling_rows(const K& field, Rows<Element> rows, Rows<Element> wanted, std::size_t width,
                               Context& context) {
  Rows<Element> vanished = drop_dependent(field, rows, context);
  Basis<K> basis(field, rows, 0, context);
  Basis<K> kernel(field, vanished, 1, context);
  Image<Element> image;
  for (Row<Element>& row : wanted) {
    row.push_back({width});
    basis.reduce(row);
    if (!row[0].is_zero()) return {};
    kernel.reduce(row);
    image.rows.push_back({std::move(row[1])});
  }
  image.leads = {width};
  for (const Row<Element>* row : kernel.rows()) image.leads.push_back((*row)[1].lead());
  return image;
}

/// For the rows of A and then of B. The image has no rows if no X has X * A = B, and otherwise those of -X.
template <DenseField K, class Element>
Image<Element> solution_image(const K& field, Rows<Element> both, std::size_t rows_of_A, Context& context) {
  const auto reduce = [&](Rows<Element> rows) {
    const auto first_of_B = rows.begin() + static_cast<std::ptrdiff_t>(rows_of_A);
    Rows<Element> wanted(std::make_move_iterator(first_of_B), std::make_move_iterator(rows.end()));
    rows.erase(first_of_B, rows.end());
    append_identity(field, std::span(rows), rows_of_A);
    return cancelling_rows(field, std::move(rows), std::move(wanted), rows_of_A, context);
  };
  // The relation with Y = -I has the solution for its X.
  const auto approximate = [&](const auto& rows) {
    Rows<Element> wanted(rows.size() - rows_of_A);
    append_identity(field, std::span(wanted), wanted.size());
    for (Row<Element>& row : wanted) scale(field, row, field.negated(field.one()));
    return cancelling_rows(field, relations_by_approximants(field, rows, rows_of_A, context), std::move(wanted),
                           rows_of_A, context);
  };
  return by_faster_method("dense solution", Task::solution, field, std::move(both), context, reduce, approximate);
}

}  // namespace polymat::dense
