// The two forms of a list, a matrix or a text: whole, and as a rope of its parts.

#include <fmt/format.h>

#include "base/errors.hpp"
#include "value/maps.hpp"

namespace polymat {
namespace {

/// Of a list or a record. Throws LimitError for one that could not be walked through.
Summary enclosing(Summary elements) {
  constexpr std::size_t deepest = 200;
  constexpr std::size_t most_parts = 20'000'000;
  if (elements.count > 0) ++elements.depth;
  ++elements.count;
  if (elements.depth > deepest) throw LimitError(fmt::format("lists and records nest at most {} deep", deepest));
  if (elements.count > most_parts)
    throw LimitError(fmt::format("a list has at most {} elements, with those inside them", most_parts));
  return elements;
}

Summary summary_of_one(const std::string& text) { return {.count = 1, .bytes_of_text = text.size()}; }
Summary summary_of_one(const Fraction& f) { return {.count = 1, .ring = &f.numerator.ring(), .has_fractions = true}; }
Summary summary_of_one(const Matrix& A) { return {.count = 1, .ring = &A.ring()}; }
Summary summary_of_one(const MatrixFraction& A) { return summary_of_one(A.numerator); }
Summary summary_of_one(const Ideal& ideal) { return summary_of_one(ideal.generators); }
Summary summary_of_one(const Module& module) { return summary_of_one(module.generators); }
Summary summary_of_one(const List& list) { return enclosing(summary_of(list)); }
Summary summary_of_one(const Fields& fields) { return summary_of_one(fields.values); }
Summary summary_of_one(const Typed& typed) {
  Summary summary = summary_of_one(typed.fields);
  if (typed.ring) summary.ring = &*typed.ring;
  summary.has_approximations = std::holds_alternative<std::shared_ptr<const ApproximateScalar>>(typed.content);
  return summary;
}
Summary summary_of_one(const Function& /*function*/) { return {.count = 1}; }

}  // namespace

Value::Shared Value::box(Whole whole) {
  auto made = std::make_shared<Box>();
  made->whole = std::move(whole);
  made->summary = std::visit([](const auto& content) { return summary_of_one(*content); }, made->whole);
  if (const auto* A = std::get_if<std::optional<Matrix>>(&made->whole)) made->shape = {(*A)->rows(), (*A)->cols()};
  if (const auto* A = std::get_if<std::optional<MatrixFraction>>(&made->whole))
    made->shape = {(*A)->numerator.rows(), (*A)->numerator.cols()};
  return made;
}

template <class T>
Value Value::in_parts(const Rope& parts, const Summary& summary, std::optional<Shape> shape) {
  Value value;
  value.data_ = std::make_shared<Box>(Box{std::optional<T>(), parts, summary, shape});
  return value;
}

Value Value::list(const Rope& elements) { return in_parts<List>(elements, enclosing(elements.summary())); }

Value Value::matrix(const Ring& ring, Shape shape, const Rope& entries) {
  constexpr std::size_t most_to_assemble_at_once = 64;
  const Summary all = entries.summary();
  // Mixed rings are an error, which matrix_of words.
  if (entries.size() <= most_to_assemble_at_once || all.mixes_rings || all.has_approximations)
    return matrix_of(all.ring != nullptr ? *all.ring : ring, shape, entries.to_list());
  const Summary summary{.count = 1, .ring = all.ring};
  return all.has_fractions ? in_parts<MatrixFraction>(entries, summary, shape)
                           : in_parts<Matrix>(entries, summary, shape);
}

Value Value::joined_texts(const Value& a, const Value& b) {
  constexpr std::size_t most_bytes = 1'000'000'000;
  constexpr std::size_t cheap_to_copy = 256;
  const std::size_t first = a.summary().bytes_of_text;
  const std::size_t second = b.summary().bytes_of_text;
  if (first + second > most_bytes) throw LimitError("a text has at most 1 GB");
  if (first == 0 || second == 0) return first == 0 ? b : a;
  // Only a text that is much longer than what is added to it is worth sharing.
  if (std::max(first, second) <= std::min(first, second) + cheap_to_copy)
    return *a.get<std::string>() + *b.get<std::string>();
  return in_parts<std::string>(a.parts() + b.parts(), {.count = 1, .bytes_of_text = first + second});
}

void Value::assemble() const {
  Box& shared = *boxed();
  List parts = shared.parts.to_list();
  if (is<List>()) {
    shared.whole = std::optional(std::move(parts));
  } else if (shared.shape) {
    shared.whole = std::move(matrix_of(*ring(), *shared.shape, parts).boxed()->whole);
  } else {
    std::string text;
    text.reserve(shared.summary.bytes_of_text);
    for (const Value& piece : parts) text += *piece.get<std::string>();
    shared.whole = std::optional(std::move(text));
  }
}

std::size_t Value::size() const {
  if (const auto size = any_shape()) return size->rows * size->cols;
  return boxed()->parts.size() > 0 ? boxed()->parts.size() : get<List>()->size();
}

Value Value::part(std::size_t k) const {
  if (boxed()->parts.size() > 0) return boxed()->parts[k];
  if (const auto* list = get<List>()) return (*list)[k];
  if (const auto* A = typed<ApproximateMatrix>()) return A->entries[k];
  if (const auto* A = get<Matrix>()) return (*A)(k / A->cols(), k % A->cols());
  return Fraction{get<MatrixFraction>()->numerator.entries()[k], get<MatrixFraction>()->denominator};
}

Rope Value::parts() const {
  Rope& parts = boxed()->parts;
  if (parts.size() > 0) return parts;
  // A box that held this rope would hold itself.
  if (is<std::string>()) return Rope(List{*this});
  if (is<List>()) return parts = Rope(*get<List>());
  List entries;
  entries.reserve(size());
  for (std::size_t k = 0; k < size(); ++k) entries.push_back(part(k));
  return parts = Rope(entries);
}

Summary Value::summary() const {
  if (const Box* shared = boxed()) return shared->summary;
  return {.count = 1, .ring = is<Polynomial>() ? &get<Polynomial>()->ring() : nullptr};
}

Value Value::moved_to(const Ring& ring) const {
  const Summary all = summary();
  if (all.ring == nullptr || (!all.mixes_rings && *all.ring == ring)) return *this;
  if (boxed() == nullptr) return transfer(*this, ring);
  Value& moved = boxed()->moved;
  if (moved.ring() == nullptr || *moved.ring() != ring) moved = transfer(*this, ring);
  return moved;
}

}  // namespace polymat
