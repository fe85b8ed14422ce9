#pragma once

// The work that both the reduction and approximants can do, over one field. The result is the same by either.

#include "engines/dense/from_kernels.hpp"
#include "search/methods.hpp"

namespace polymat::dense {

/// Passes the rows to `reduce`, or over GF(p) perhaps to the member `fast` of `FromKernels`, with the arguments.
template <DenseField K, class Element, class Reduce, class Fast, class... Arguments>
auto by_faster_method(std::string_view table, Task task, const K& field, Rows<Element> rows, Context& context,
                      const Reduce& reduce, Fast fast, Arguments... arguments) {
  if constexpr (std::same_as<K, Residues>) {
    return sure_answer<decltype(reduce(rows))>(
        table, context,
        {{"reduction", once(patience_before_approximants(field, rows, task)), [&] { return reduce(rows); }},
         {"approximants", to_the_end, [&] { return (FromKernels(field, context).*fast)(rows, arguments...); }}});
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
    return popov_rows(field, vanished, context);
  };
  return by_faster_method("dense kernel", Task::kernel, field, std::move(F), context, reduce, &FromKernels::kernel);
}

template <DenseField K, class Element>
std::size_t rank_image(const K& field, Rows<Element> F, Context& context) {
  const auto reduce = [&](Rows<Element> rows) {
    drop_dependent(field, rows, context);
    return rows.size();
  };
  return by_faster_method("dense rank", Task::rank, field, std::move(F), context, reduce, &FromKernels::rank);
}

template <DenseField K, class Element>
Block<Element> determinant_image(const K& field, Rows<Element> A, Context& context) {
  const auto reduce = [&](Rows<Element> rows) { return determinant_of(field, std::move(rows), context); };
  return by_faster_method("dense determinant", Task::determinant, field, std::move(A), context, reduce,
                          &FromKernels::determinant);
}

/// For the rows of A and then of B. The image has no rows if no X has X * A = B, and otherwise those of -X.
template <DenseField K, class Element>
Image<Element> solution_image(const K& field, Rows<Element> both, std::size_t rows_of_A, Context& context) {
  const auto reduce = [&](Rows<Element> rows) {
    Rows<Element> wanted = take_from(rows, rows_of_A);
    append_identity(field, std::span(rows), rows_of_A);
    Rows<Element> vanished = drop_dependent(field, rows, context);
    Basis<K> basis(field, rows, 0, context);
    Basis<K> kernel(field, vanished, 1, context);
    Image<Element> image{{}, {rows_of_A}};
    for (Row<Element>& row : wanted) {
      row.push_back({rows_of_A});
      basis.reduce(row);
      if (!row[0].is_zero()) return Image<Element>();
      kernel.reduce(row);
      image.rows.push_back({std::move(row[1])});
    }
    for (const Row<Element>* row : kernel.rows()) image.leads.push_back((*row)[1].lead());
    return image;
  };
  return by_faster_method("dense solution", Task::solution, field, std::move(both), context, reduce,
                          &FromKernels::solution, rows_of_A);
}

/// A Hermite form starts as a Popov form does. Where that start is long, the minors cancel, and it is most of the work.
template <DenseField K, class Element>
Task task_of(Form form, const K& field, const Rows<Element>& F, Context& context) {
  if (form == Form::popov) return Task::popov;
  if constexpr (std::same_as<K, Residues>) {
    const Budgets::Work patience = patience_before_approximants(field, F, Task::hermite);
    if (patience >= patience_before_approximants(field, F, Task::popov)) return Task::hermite;
    const auto start = [&] {
      Rows<Element> rows = F;
      return drop_dependent(field, rows, context).size();
    };
    // Rows that are nearly reduced need little of it.
    constexpr Budgets::Work parts = 4;
    if (!context.within_budget(patience / parts, start)) return Task::popov;
  }
  return Task::hermite;
}

/// The rows of the form that are not 0, and then with a multiplier those that are.
template <DenseField K, class Element>
Image<Element> form_image(const K& field, Rows<Element> F, Form form, Multiplier multiplier, Context& context) {
  const auto reduce = [&](Rows<Element> rows) {
    const std::size_t cols = rows.empty() ? 0 : rows[0][0].width;
    if (multiplier == Multiplier::wanted) append_identity(field, std::span(rows), rows.size());
    Rows<Element> vanished = drop_dependent(field, rows, context);
    if (multiplier == Multiplier::unwanted) vanished.clear();
    Image<Element> image =
        form == Form::popov ? popov_rows(field, rows, context) : hermite_rows(field, std::move(rows), cols, context);
    return with_kernel(field, std::move(image), std::move(vanished), context);
  };
  const Task task = task_of(form, field, F, context);
  return by_faster_method("dense form", task, field, std::move(F), context, reduce, &FromKernels::form, form,
                          multiplier);
}

/// For the rows of a P in Popov form and then of B, the rows of the remainder B - Q * P. Unless `width` is 0, those of
/// -Q follow as blocks of that width.
template <DenseField K, class Element>
Rows<Element> division_image(const K& field, Rows<Element> both, std::size_t rows_of_P, std::size_t width,
                             Context& context) {
  const auto reduce = [&](Rows<Element> P) {
    Rows<Element> rows = take_from(P, rows_of_P);
    if (width > 0) append_identity(field, std::span(P), width);
    Basis<K> basis(field, P, 0, context);
    for (Row<Element>& row : rows) {
      if (width > 0) row.push_back({width});
      basis.reduce(row);
    }
    return rows;
  };
  return by_faster_method("dense division", Task::division, field, std::move(both), context, reduce,
                          &FromKernels::division, rows_of_P, width);
}

}  // namespace polymat::dense
